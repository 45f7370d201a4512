#include <algorithm>
#include <set>
#include <utility>

#include <regula/core/internal/text/text_stream.h>
#include <regula/functions/data/internal/cells.h>
#include <regula/functions/data/internal/table_rows.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

using regula::internal::CellKind;
using regula::internal::Dialect;
using regula::internal::ErrorAt;
using regula::internal::RowKind;
using regula::internal::SampleRow;
using regula::internal::TakeRow;

CellKind KindOfTableCell(std::string_view cell) {
  return IsMissingAmongNumbers(cell) ? CellKind::kMissing
         : IsQuantity(cell)          ? CellKind::kValue
                                     : CellKind::kWord;
}

bool IsValueCell(std::string_view cell) { return KindOfTableCell(cell) == CellKind::kValue; }

// Splits one line as if nothing were a comment.
RowKind SplitLine(std::string_view line, Dialect dialect, TableRows::Row& row) {
  dialect.comments.clear();
  row.fields.assign(1, {});
  return line.empty() ? RowKind::kEmpty : TakeRow(line, dialect, row);
}

// Below the first row, since that may be a header.
std::vector<bool> ValuedColumns(std::span<const SampleRow> rows, size_t width) {
  std::vector<bool> valued(width);
  for (size_t c = 0; c < width; ++c) {
    std::set<CellKind> kinds;
    for (const SampleRow& row : rows.subspan(1)) {
      if (c < row.fields.size()) kinds.insert(KindOfTableCell(row.fields[c]));
    }
    valued[c] = kinds.contains(CellKind::kValue) && !kinds.contains(CellKind::kWord);
  }
  return valued;
}

// Most tables have a header, so a first row of words is one unless something says otherwise.
bool StartsWithNames(const std::vector<SampleRow>& rows) {
  const std::vector<std::string>& first = rows.front().fields;
  return regula::internal::NumbersItsColumns(first) ||
         regula::internal::GuessHeader(rows, KindOfTableCell)
             .value_or(std::ranges::none_of(first, IsValueCell));
}

}  // namespace

absl::StatusOr<TableRows> TableRows::Find(const std::string& name, std::string_view text,
                                          const TextOptions& options, Notes& notes) {
  auto detect = regula::internal::TableOptions::From(options, "#");
  REGULA_ASSIGN_OR_RETURN(auto layout, regula::internal::DetectLayout(name, text, detect));
  if (layout.rows.empty() && !options.comments && !layout.last_comment.starts_with("# ")) {
    detect.comments.clear();  // Every line starts with #.
    REGULA_ASSIGN_OR_RETURN(layout, regula::internal::DetectLayout(name, text, detect));
  }
  if (layout.rows.empty()) return Invalid(name, ": there are no rows");
  if (layout.title_line != 0) {
    notes.push_back(Cat(name, ":", layout.title_line, ": skipped as a title"));
  }
  TableRows rows(name, text, std::move(layout));
  const std::vector<SampleRow>& sample = rows.layout_.rows;
  const bool row_names = options.header != false && rows.HasRowNames();
  rows.width_ = sample.front().fields.size() + (row_names ? 1 : 0);
  rows.hash_rows_ = !options.comments;
  rows.valued_ = ValuedColumns(sample, rows.width_);
  const uint64_t first_line = options.skip_lines.value_or(0) + 1;
  const bool may_start_above =
      rows.layout_.title_line == 0 && !row_names &&
      !regula::internal::GuessHeader(sample, KindOfTableCell).value_or(false);
  if (may_start_above) rows.TakeRowsAbove(first_line, /*empty_rows=*/false);
  rows.Resample();
  if (options.header.value_or(row_names || StartsWithNames(sample))) {
    rows.header_ = sample.front().fields;
  } else if (may_start_above) {
    rows.TakeRowsAbove(first_line, /*empty_rows=*/true);
  }
  if (row_names) rows.header_.insert(rows.header_.begin(), "");
  if (row_names && !sample.front().starts_quoted) {
    notes.push_back(Cat(name, ":", sample.front().line, ": the header is one name short, so the ",
                        "first column is taken for row names, and left out"));
  }
  return rows;
}

// R's write.table gives its first column, of row names, no place in the header.
bool TableRows::HasRowNames() const {
  const std::vector<std::string>& first = layout_.rows.front().fields;
  std::set<std::string_view> names;
  bool last_is_used = false;
  for (const SampleRow& row : std::span(layout_.rows).subspan(1)) {
    if (row.fields.size() != first.size() + 1 || !names.insert(row.fields[0]).second) return false;
    last_is_used |= !row.fields.back().empty();
  }
  return last_is_used && std::ranges::none_of(first, IsValueCell);
}

// A line that starts with # is a row if it has the table's width, and no word where the table has
// numbers, as a row that was commented out has. After "# ", only such a number shows it to be one.
bool TableRows::SplitHashRow(std::string_view line, Row& row) const {
  if (SplitLine(line, layout_.dialect, row) != RowKind::kFields) return false;
  if (!hash_rows_ || row.fields.size() != width_) return false;
  bool has_value = false;
  for (size_t c = 0; c < width_; ++c) {
    const CellKind kind = KindOfTableCell(row.fields[c]);
    if (valued_[c] && kind == CellKind::kWord) return false;
    has_value |= kind == CellKind::kValue;
  }
  if (layout_.dialect.separator == regula::internal::kBlanks && row.fields[0] == "#") return false;
  return has_value || !(row.fields[0].starts_with("# ") || row.fields[0].starts_with("##"));
}

// Moves the start of the table up, over the rows that finding its layout passed over.
void TableRows::TakeRowsAbove(uint64_t first_line, bool empty_rows) {
  Row row;
  while (layout_.line > first_line && layout_.offset > 1) {
    const size_t start = text_.rfind('\n', layout_.offset - 2) + 1;
    const std::string_view line = text_.substr(start, layout_.offset - 1 - start);
    const bool is_row = line.starts_with('#')
                            ? SplitHashRow(line, row)
                            : empty_rows && !regula::internal::Trim(line).empty() &&
                                  SplitLine(line, layout_.dialect, row) == RowKind::kEmpty &&
                                  row.fields.size() == width_;
    if (!is_row) return;
    layout_.offset = start;
    --layout_.line;
  }
}

// Takes the first rows again, this time with those that start with #.
void TableRows::Resample() {
  constexpr size_t kSampleRows = 100;
  const bool starts_quoted = layout_.rows.front().starts_quoted;
  std::vector<SampleRow> sample;
  std::string_view rest = text_.substr(layout_.offset);
  Row row;
  for (uint64_t line = layout_.line; !rest.empty() && sample.size() < kSampleRows;
       line += row.line_count) {
    const RowKind kind = TakeRow(rest, layout_.dialect, row);
    if (kind == RowKind::kOpenQuote || kind == RowKind::kBadQuote) break;
    if (kind == RowKind::kFields ||
        (kind == RowKind::kComment && SplitHashRow(row.fields[0], row))) {
      sample.push_back({.fields = {row.fields.begin(), row.fields.end()},
                        .line = line,
                        .starts_quoted = starts_quoted && sample.empty()});
    }
  }
  layout_.rows = std::move(sample);
}

absl::Status TableRows::ForEach(absl::FunctionRef<void(const Row&)> visit, Notes& notes) const {
  // Blank lines at the end are no rows, even of a table of one column.
  std::string_view rest = text_.substr(layout_.offset);
  rest = rest.substr(0, rest.find_last_not_of(" \r\n") + 1);
  bool in_header = !header_.empty();
  std::vector<uint64_t> doubtful;
  Row row;
  for (row.line = layout_.line; !rest.empty(); row.line += row.line_count) {
    const RowKind kind = TakeRow(rest, layout_.dialect, row);
    if (kind == RowKind::kOpenQuote || kind == RowKind::kBadQuote) {
      return ErrorAt(name_, row.line, regula::internal::kUnclosedQuote);
    }
    if (kind == RowKind::kComment) {
      const std::string_view line = row.fields[0];
      if (!SplitHashRow(line, row)) {
        const bool like_row =
            !line.starts_with("# ") || (width_ > 1 && row.fields.size() == width_);
        if (hash_rows_ && like_row) doubtful.push_back(row.line);
        continue;
      }
    } else if (kind == RowKind::kEmpty) {
      if (width_ > 1 && row.fields.size() < width_) continue;
      row.fields.assign(width_, {});
    }
    if (std::exchange(in_header, false)) continue;
    size_t count = row.fields.size();
    while (count > width_ && row.fields[count - 1].empty()) --count;
    if (count != width_) {
      return ErrorAt(name_, row.line,
                     Cat("expected ", width_, " fields as in the first row, found ", count));
    }
    visit(row);
  }
  if (!doubtful.empty()) {
    notes.push_back(Cat(name_, ":", doubtful.front(), ": skipped as a comment (",
                        Counted(doubtful.size(), "such line"), "); to read it as a row, use ",
                        Option("text.comments = \"\"", "--comments none")));
  }
  return absl::OkStatus();
}

}  // namespace regula::fn::internal
