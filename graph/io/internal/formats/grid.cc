#include <algorithm>
#include <utility>

#include <absl/strings/numbers.h>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/core/interrupt.h>
#include <regula/graph/io/internal/formats/grid.h>

namespace regula::internal {
namespace {

// Excel's way to state the separator.
bool IsSeparatorHint(std::string_view line) { return line.size() == 5 && line.starts_with("sep="); }

// Splits lines into rows, and drops the empty cell after a separator that ends each line.
class GridSplitter {
 public:
  explicit GridSplitter(Dialect dialect) : dialect_(std::move(dialect)) {}

  // Null for a blank line or a comment. A line such as ",," is a row of empty cells, unless
  // the grid has names.
  Row* Split(std::string_view line) {
    if (Trim(line).empty() || IsSeparatorHint(line)) return nullptr;
    std::string_view rest = line;
    const RowKind kind = TakeRow(rest, dialect_, row_);
    if (kind == RowKind::kComment) return nullptr;
    // A quote that never closes leaves the line as one cell, which is no entry.
    if (row_.fields.empty() || kind == RowKind::kOpenQuote) row_.fields = {line};
    if (kind == RowKind::kEmpty && starts_with_words_) return nullptr;
    if (!trailing_) {
      trailing_ = row_.fields.back().empty();
      starts_with_words_ = !std::ranges::all_of(
          row_.fields, [](std::string_view cell) { return ParseMatrixEntry(cell).has_value(); });
    }
    if (*trailing_ && row_.fields.back().empty()) row_.fields.pop_back();
    return &row_;
  }

 private:
  Dialect dialect_;
  Row row_;
  std::optional<bool> trailing_;
  bool starts_with_words_ = false;
};

std::string_view AfterSkippedLines(std::string_view head, const ReadOptions& options) {
  for (uint64_t i = 0; i < options.skip_lines.value_or(0) && !head.empty(); ++i) TakeLine(head);
  return head;
}

}  // namespace

std::optional<double> ParseMatrixEntry(std::string_view cell) {
  if (cell.size() == 1 && cell[0] >= '0' && cell[0] <= '9') return cell[0] - '0';
  if (cell == "0.0") return 0;
  if (IsNumber(cell)) {
    std::string number(cell);
    std::ranges::replace(number, ',', '.');
    double value = 0;
    return absl::SimpleAtod(number, &value) ? std::optional(value) : std::nullopt;
  }
  if (IsOneOf(cell, "True TRUE true")) return 1;
  if (IsMissingValue(cell) || IsOneOf(cell, "False FALSE false . -")) return 0;
  return std::nullopt;
}

Dialect GridDialect(std::string_view head, const ReadOptions& options) {
  Dialect best = {options.separator.value_or(kBlanks), options.comments.value_or("#%")};
  if (options.separator) return best;
  std::string_view second;
  head = AfterSkippedLines(head, options);
  for (int rows = 0; rows < 2 && !head.empty();) {
    const std::string_view line = TakeLine(head);
    if (Trim(line).empty() || best.comments.find(Trim(line)[0]) != std::string::npos) continue;
    if (IsSeparatorHint(line)) return {line.back(), best.comments};
    second = line;
    ++rows;
  }
  // On a tie the earlier wins: between blanks, "1," is a number with a decimal comma.
  std::pair<size_t, size_t> most = {0, 1};
  for (const char separator : {'\t', ';', ',', '|', kBlanks}) {
    std::string_view line = second;
    Row row;
    if (!line.empty()) TakeRow(line, {separator, ""}, row);
    const auto is_entry = [](std::string_view cell) { return ParseMatrixEntry(cell).has_value(); };
    const std::pair<size_t, size_t> found = {std::ranges::count_if(row.fields, is_entry),
                                             row.fields.size()};
    if (found.first > most.first || (most.first == 0 && found > most)) {
      most = found;
      best.separator = separator;
    }
  }
  return best;
}

absl::Status ForEachGridRow(TextStream& text, const ReadOptions& options,
                            absl::FunctionRef<absl::Status(const Row&)> visit) {
  GridSplitter splitter(GridDialect(text.head(), options));
  for (std::string line; !text.head().empty();) {
    CheckInterrupt();
    const uint64_t number = text.line();
    REGULA_RETURN_IF_ERROR(text.NextLine(line).status());
    if (Row* const row = number > options.skip_lines.value_or(0) ? splitter.Split(line) : nullptr) {
      row->line = number;
      REGULA_RETURN_IF_ERROR(visit(*row));
    }
  }
  return absl::OkStatus();
}

std::vector<std::vector<std::string>> SampleGrid(std::string_view head, const ReadOptions& options,
                                                 size_t max_rows) {
  GridSplitter splitter(GridDialect(head, options));
  std::vector<std::vector<std::string>> rows;
  for (head = AfterSkippedLines(head, options); !head.empty() && rows.size() < max_rows;) {
    if (const Row* const row = splitter.Split(TakeLine(head))) {
      rows.emplace_back(row->fields.begin(), row->fields.end());
    }
  }
  return rows;
}

}  // namespace regula::internal
