// Building the columns of a table from cells, and naming places in it.

#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <absl/container/flat_hash_map.h>
#include <absl/status/status.h>

#include <regula/functions/data/internal/cells.h>
#include <regula/functions/data/table.h>

namespace regula::fn::internal {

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

bool IsEmptyRow(const Table& table, size_t row);

// Each cell as text.
Table::Texts TextsOf(const Table::Series& series);

// The given rows of a checked table, which keep their places in messages.
Table SelectRows(const Table& table, std::span<const uint32_t> rows);

// Checks that the columns are equally long and their indices in range.
absl::Status CheckTable(const Table& table);

// "file: " and "file:line: ", as far as the table knows them.
std::string TablePlace(const Table& table);
std::string RowPlace(const Table& table, size_t row);

// Errors at those places.
absl::Status RowError(const Table& table, size_t row, std::string_view cause);
absl::Status TableError(const Table& table, std::string_view cause);

using Notes = std::vector<std::string>;

// `file: column "name" remark`.
std::string ColumnNote(const Table& table, const Table::Series& series, std::string_view remark);

// Appends the first few notes of a table's columns, and a count of the rest.
void AppendColumnNotes(const Table& table, std::span<const Notes> of_column, Notes& notes);

// The column with this name, or failing that, with this name in another case.
const Table::Series* FindSeries(const Table& table, std::string_view name);

// `a, b, c and 12 more`.
std::string ColumnNames(const Table& table);

}  // namespace regula::fn::internal
