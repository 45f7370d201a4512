#include <algorithm>
#include <map>
#include <set>
#include <span>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/layout.h>
#include <regula/core/internal/text/separator.h>
#include <regula/core/internal/text/text_stream.h>

namespace regula::internal {
namespace {

constexpr size_t kSampleRows = 100;
constexpr size_t kMaxTitleRows = 10;

// The fields that hold something. A spreadsheet pads a title with empty cells.
size_t FilledWidth(const SampleRow& row) {
  return row.fields.size() - std::ranges::count(row.fields, "");
}

size_t Commonest(const std::vector<SampleRow>& rows, size_t (*width_of)(const SampleRow&)) {
  std::map<size_t, size_t> counts;
  for (const SampleRow& row : rows) ++counts[width_of(row)];
  size_t commonest = 0;
  for (size_t most = 0; const auto& [width, count] : counts) {
    if (count >= most) commonest = width;
    most = std::max(most, count);
  }
  return commonest;
}

bool HasNumber(const SampleRow& row) { return std::ranges::any_of(row.fields, IsNumber); }

// Fills in the rows from `layout.offset` on. A malformed row ends the sample: whoever reads the
// table reports it.
void SampleRows(std::string_view head, Layout& layout) {
  std::string_view rest = head.substr(layout.offset);
  Row row;
  bool gap = false;
  while (!rest.empty() && layout.rows.size() < kSampleRows) {
    const size_t offset = head.size() - rest.size();
    const RowKind kind = TakeRow(rest, layout.dialect, row);
    if (kind == RowKind::kOpenQuote || kind == RowKind::kBadQuote) break;
    if (kind == RowKind::kFields) {
      layout.rows.push_back(
          {{row.fields.begin(), row.fields.end()}, layout.line, offset, gap, head[offset] == '"'});
    } else if (kind == RowKind::kComment && layout.rows.empty()) {
      layout.last_comment = row.fields[0];
      layout.last_comment_line = layout.line;
    }
    if (kind == RowKind::kComment && layout.comments.size() < kMaxSampledComments) {
      layout.comments.emplace_back(row.fields[0]);
      layout.comments_above += layout.rows.empty() ? 1 : 0;
    }
    gap = kind == RowKind::kEmpty || (gap && kind == RowKind::kComment);
    layout.line += row.line_count;
    layout.offset = head.size() - rest.size();
  }
}

// Whether `rows[0]` is the last row of a title. It must differ in shape from the table, and be set
// off by an empty row, a header or a change from words to numbers, so that a short first row is not
// lost.
bool EndsTitle(std::span<const SampleRow> rows, size_t usual_width, char separator) {
  const SampleRow& row = rows[0];
  const SampleRow& next = rows[1];
  const size_t width = FilledWidth(row);
  const bool header_follows =
      GuessHeader({rows.begin() + 1, rows.end()}).value_or(false) || HasColumnWords(next.fields);
  const bool numbers_follow = IsNumber(next.fields[0]);
  if (width == 1 && usual_width > 1) {
    const bool heads_an_index = row.fields.size() == 2 && row.fields[0].empty();
    return next.after_gap || header_follows || (numbers_follow && !heads_an_index);
  }
  if (header_follows && !HasColumnWords(row.fields)) {
    return next.after_gap || (width != usual_width && (separator == kBlanks || !HasNumber(row)));
  }
  return separator == kBlanks && width > usual_width && next.after_gap && numbers_follow &&
         !IsNumber(row.fields[0]);
}

size_t CountTitleRows(const std::vector<SampleRow>& rows, char separator) {
  const size_t usual = Commonest(rows, FilledWidth);
  const auto has_words = [](const std::string& field) {
    return !field.empty() && !IsNumber(field);
  };
  size_t title = 0;
  for (size_t i = 0; i + 1 < rows.size() && i < kMaxTitleRows; ++i) {
    const std::vector<std::string>& fields = rows[i].fields;
    const bool two_numbers = fields.size() > 1 && IsNumber(fields[0]) && IsNumber(fields[1]);
    if (two_numbers || std::ranges::none_of(fields, has_words)) break;
    if (EndsTitle(std::span(rows).subspan(i), usual, separator)) {
      title = i + 1;
    } else if (FilledWidth(rows[i]) == usual) {
      break;
    }
  }
  return title;
}

}  // namespace

TableOptions TableOptions::From(const TextOptions& text, std::string_view default_comments) {
  return {.separator = text.separator,
          .header = text.header,
          .skip_lines = text.skip_lines,
          .comments = text.comments.value_or(std::string(default_comments)),
          .encoding = text.encoding,
          .quotes = text.quotes};
}

absl::StatusOr<Layout> DetectLayout(std::string_view name, std::string_view head,
                                    const TableOptions& options, uint64_t first_line) {
  Layout layout;
  layout.line = first_line;
  std::string_view rest = head;
  for (; layout.line <= options.skip_lines.value_or(0) && !rest.empty(); ++layout.line) {
    TakeLine(rest);
  }
  std::optional<char> separator = options.separator;
  std::string_view after_hint = rest;
  if (const std::string_view hint = TakeLine(after_hint);
      hint.size() == 5 && hint.starts_with("sep=") &&
      hint.substr(0, 4).find(separator.value_or(kBlanks)) == std::string_view::npos) {
    separator = separator.value_or(hint.back());  // Excel's way to state it.
    rest = after_hint;
    ++layout.line;
  }
  if (!separator) {
    const absl::StatusOr<char> detected = DetectSeparator(rest, options.comments, options.quotes);
    if (!detected.ok()) return ErrorAt(name, layout.line, ToStd(detected.status().message()));
    separator = *detected;
  }
  layout.dialect = {*separator, options.comments, options.quotes};
  layout.offset = head.size() - rest.size();
  SampleRows(head, layout);
  if (layout.rows.empty()) return layout;

  if (const size_t title = options.skip_lines ? 0 : CountTitleRows(layout.rows, *separator)) {
    layout.title_line = layout.rows[0].line;
    layout.rows.erase(layout.rows.begin(), layout.rows.begin() + title);
  }
  layout.offset = layout.rows[0].offset;
  layout.line = layout.rows[0].line;
  return layout;
}

size_t UsualWidth(const std::vector<SampleRow>& rows) {
  return Commonest(rows, [](const SampleRow& row) {
    size_t width = row.fields.size();
    while (width > 0 && row.fields[width - 1].empty()) --width;
    return width;
  });
}

CellKind KindOfCell(std::string_view cell) {
  return IsMissingValue(cell) ? CellKind::kMissing
         : IsNumber(cell)     ? CellKind::kValue
                              : CellKind::kWord;
}

bool NumbersItsColumns(const std::vector<std::string>& row) {
  if (row.size() < 3) return false;  // 0,1 is as likely to be data.
  const size_t first = row[0].empty() ? 1 : 0;
  for (size_t column = first; column < row.size(); ++column) {
    if (row[column] != Cat(column - first)) return false;
  }
  return true;
}

std::optional<bool> GuessHeader(const std::vector<SampleRow>& rows,
                                absl::FunctionRef<CellKind(std::string_view)> kind_of) {
  if (rows.size() < 2) return std::nullopt;
  const std::vector<std::string>& first = rows[0].fields;
  size_t new_values = 0;
  bool like_data = false;
  for (size_t column = 0; column < first.size(); ++column) {
    std::set<std::string_view> values;
    size_t cells = 0;
    size_t numbers = 0;
    for (const SampleRow& row : std::span(rows).subspan(1)) {
      if (column >= row.fields.size()) continue;
      const CellKind kind = kind_of(row.fields[column]);
      if (kind == CellKind::kMissing) continue;
      values.insert(row.fields[column]);
      ++cells;
      numbers += kind == CellKind::kValue ? 1 : 0;
    }
    const bool numeric = cells > 0 && numbers * 10 >= cells * 9;
    // pandas leaves the header of its index column empty.
    if (column == 0 && first[0].empty() && numeric && cells + 1 == rows.size()) return true;
    const CellKind kind = kind_of(first[column]);
    if (kind == CellKind::kMissing) continue;
    const bool like_its_column = kind == CellKind::kValue || values.contains(first[column]);
    if (numeric && !like_its_column) return true;
    like_data = like_data || like_its_column;
    new_values += cells >= 4 && values.size() * 2 <= cells ? 1 : 0;
  }
  if (like_data) return false;
  if (new_values * 2 > first.size() && first.size() > 2) return true;
  return std::nullopt;
}

}  // namespace regula::internal
