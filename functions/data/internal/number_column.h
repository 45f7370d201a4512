// A column whose values are in order, as bits: numbers, sums of money, dates and times.

#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/inputs.h>
#include <regula/functions/data/internal/series.h>

namespace regula::fn::internal {

// Nothing if the cells are categories. `day_first` is EncodingOptions::day_first.
std::optional<Column> ChooseNumberColumn(const Table& table, const Table::Series& series,
                                         std::optional<bool> day_first, Notes& notes);

// The code of each cell, or for a kBit column, its bit.
absl::StatusOr<std::vector<uint8_t>> EncodeNumbers(const Table& table, const Table::Series& series,
                                                   const Column& column, Notes& notes);

}  // namespace regula::fn::internal
