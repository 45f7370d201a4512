// The meaning of one cell of a table, and the building of columns from cells.

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <absl/container/flat_hash_map.h>
#include <absl/status/status.h>

#include <regula/functions/data/table.h>

namespace regula::fn::internal {

// Empty, or a mark such as ? or NA. "-" and "none" may be real categories, so they mean missing
// only in a column whose other cells are numbers.
bool IsMissing(std::string_view cell);

// The mark that groups thousands where a number has just one mark, as in 1,234 and 1.234.
enum class Grouping : uint8_t { kComma, kPoint, kNeither };

// A finite decimal number, which may use a comma in place of the point, group its thousands or have
// a percent sign.
std::optional<double> ParseNumber(std::string_view cell, Grouping grouping = Grouping::kComma);

// A column is numeric until its first cell that is not. In a column of text, a cell that is a
// number is respelt in its shortest form, so "1.0" is one category however its file reads.
class SeriesBuilder {
 public:
  explicit SeriesBuilder(Grouping grouping = Grouping::kComma) : grouping_(grouping) {}

  void Add(std::string_view cell);
  void Add(const Table::Series& series);
  Table::Series Finish(std::string name) &&;

 private:
  void AddNumber(double number);
  uint32_t Intern(const std::string& text);

  Grouping grouping_;
  bool numeric_ = true;
  Table::Numbers numbers_;
  Table::Texts texts_;
  absl::flat_hash_map<std::string, uint32_t> index_of_;
  absl::flat_hash_map<std::string, uint32_t> index_of_spelling_;
};

size_t RowsOf(const Table::Series& series);

// Checks that the columns are equally long and their indices in range.
absl::Status CheckTable(const Table& table);

// The error "file:line: cause", as far as the table knows them.
absl::Status RowError(const Table& table, size_t row, std::string_view cause);
absl::Status TableError(const Table& table, std::string_view cause);

// The column with this name, or failing that, with this name in another case.
const Table::Series* FindSeries(const Table& table, std::string_view name);

// `a, b, c and 12 more`.
std::string ColumnNames(const Table& table);

}  // namespace regula::fn::internal
