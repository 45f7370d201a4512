// The user's data before it is turned into bits: named columns, read from a file or built in code.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/text_options.h>

namespace regula::fn {

struct Table {
  using Flags = std::vector<bool>;
  using Numbers = std::vector<double>;  // NaN is a missing value.
  struct Texts {
    static constexpr uint32_t kMissing = UINT32_MAX;
    std::vector<std::string> values;  // Distinct.
    std::vector<uint32_t> indices;    // For each row, an index into `values` or kMissing.
  };
  struct Series {
    std::string name;
    std::variant<Flags, Numbers, Texts> cells;
  };

  std::vector<Series> columns;
  bool named = true;      // False if the file gave no names, so that only positions mean anything.
  size_t outputs = 0;     // How many of the last columns a PLA or truth table declares as outputs.
  bool complete = false;  // Whether the rows are every point at which the function is defined.

  // For error messages: the file, and the line of each row. Both may be empty.
  std::string source = {};
  std::vector<uint32_t> lines = {};
  // What the reader decided that the user may not expect.
  std::vector<std::string> notes = {};

  size_t rows() const;
};

// Columns from memory, which mean what the same cells would in a file. So NaN, an empty text and NA
// are missing, and text may hold numbers, dates or Booleans.
Table::Series NumberColumn(std::string name, std::span<const double> numbers);
Table::Series TextColumn(std::string name, std::span<const std::string> cells);

// Fails unless the columns are equally long and have different names.
absl::StatusOr<Table> MakeTable(std::vector<Table::Series> columns);

struct ReadTableOptions {
  // Whether the first row of a delimited file holds names. Detected if absent.
  std::optional<bool> header = std::nullopt;
  // The encoding of any file, and the dialect of a delimited one. `header` overrides its own.
  TextOptions text = {};
};

// Reads an Espresso PLA, a `.truth` file, JSON Lines or delimited text, compressed or not; "-" is
// standard input. docs/functions.md describes the formats.
absl::StatusOr<Table> ReadTable(const std::string& path, const ReadTableOptions& options = {});

// The rows of `top`, then those of `bottom`. Columns are matched by name if both tables have
// names, and otherwise by position; one that has no match is an error.
absl::StatusOr<Table> Stack(const Table& top, const Table& bottom);

}  // namespace regula::fn
