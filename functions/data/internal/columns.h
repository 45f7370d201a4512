// One column of a table into bits: choosing how, and doing it.

#pragma once

#include <cstdint>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/inputs.h>
#include <regula/functions/data/table.h>

namespace regula::fn::internal {

Column ChooseColumn(const Table::Series& series);

// The code of each cell, or for a kBit column, its bit. `table` is for messages.
absl::StatusOr<std::vector<uint8_t>> EncodeCells(const Table& table, const Table::Series& series,
                                                 const Column& column);

// Each cell as a number, NaN if it is missing. A word is an error, but for true and false.
absl::StatusOr<Table::Numbers> NumbersOf(const Table& table, const Table::Series& series);

// Each cell as text.
Table::Texts TextsOf(const Table::Series& series);

}  // namespace regula::fn::internal
