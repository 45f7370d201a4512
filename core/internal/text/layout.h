// Works out how a table is laid out from its first lines.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include <regula/core/internal/text/column_names.h>
#include <regula/core/internal/text/row.h>

namespace regula::internal {

// What is not set is detected.
struct TableOptions {
  static TableOptions From(const TextOptions& text, std::string_view default_comments);

  std::optional<char> separator = std::nullopt;  // Detected among tab ; , | and kBlanks.
  std::optional<bool> header = std::nullopt;
  std::optional<uint64_t> skip_lines = std::nullopt;  // Lines above the table, such as a title.
  std::string comments = "#";
  std::string encoding = {};
  std::optional<Quotes> quotes = std::nullopt;
};

struct SampleRow {
  std::vector<std::string> fields;
  uint64_t line = 0;
  size_t offset = 0;       // Of its first byte in the text.
  bool after_gap = false;  // An empty row lies between it and the row before.
  bool starts_quoted = false;
};

inline constexpr size_t kMaxSampledComments = 1000;  // Far more than any real heading has.

struct Layout {
  Dialect dialect;
  std::vector<SampleRow> rows;  // The table's first rows, up to 100, from the header if it has one.
  size_t offset = 0;            // Where the first of them starts, or the size of the text.
  uint64_t line = 1;
  uint64_t title_line = 0;   // The first line that was taken for a title, or 0.
  std::string last_comment;  // The comment nearest above the table.
  uint64_t last_comment_line = 0;
  std::vector<std::string> comments;  // The first ones, above and among `rows`.
  size_t comments_above = 0;
};

// `head` holds whole lines of the text, from `first_line` on. Fails if two separators fit equally
// well.
absl::StatusOr<Layout> DetectLayout(std::string_view name, std::string_view head,
                                    const TableOptions& options, uint64_t first_line = 1);

// The commonest number of fields, counted up to the last that is not empty.
size_t UsualWidth(const std::vector<SampleRow>& rows);

// A value is what no header would be, such as a number or a date.
enum class CellKind { kMissing, kValue, kWord };
CellKind KindOfCell(std::string_view cell);  // For it, the values are the numbers.

// Whether the first of `rows` is a header: yes if it has a word above a column of values, or new
// words above columns that repeat theirs; no if it looks like the rows below; else unknown.
std::optional<bool> GuessHeader(const std::vector<SampleRow>& rows,
                                absl::FunctionRef<CellKind(std::string_view)> kind_of = KindOfCell);

// Whether `row` is 0, 1, 2, ..., perhaps after an empty cell, as pandas heads unnamed columns.
bool NumbersItsColumns(const std::vector<std::string>& row);

}  // namespace regula::internal
