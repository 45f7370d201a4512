// A column of categories as bits. One with more categories than a Column holds becomes several.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/functions/data/inputs.h>
#include <regula/functions/data/internal/series.h>

namespace regula::fn::internal {

// The pieces of the column, as SplitCategories makes them.
std::vector<Column> ChooseCategoryColumn(const Table& table, const Table::Series& series,
                                         Notes& notes);

// The code of each cell in each piece.
std::vector<std::vector<uint8_t>> EncodeCategories(const Table& table, const Table::Series& series,
                                                   std::span<const Column> pieces, Notes& notes);

}  // namespace regula::fn::internal
