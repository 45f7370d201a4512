// A Column holds at most 254 categories, so that a code is one byte. A table's column that has more
// is cut into pieces: adjacent Columns of one name, of which a row sets a bit in at most one.

#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <regula/functions/data/inputs.h>

namespace regula::fn::internal {

// Each piece takes a byte a row, so this many cost as much as 128 ordinary columns.
inline constexpr size_t kMaxCategories = 128 * Column::kMaxValues;

// Pieces of nearly equal size, the last of which has the bit for missing values.
inline std::vector<Column> SplitCategories(Column whole) {
  const size_t total = whole.categories.size();
  if (total <= Column::kMaxValues) return {std::move(whole)};
  std::vector<Column> pieces((total - 1) / Column::kMaxValues + 1,
                             {.name = whole.name, .kind = whole.kind});
  for (size_t i = 0; i < total; ++i) {
    pieces[i * pieces.size() / total].categories.push_back(std::move(whole.categories[i]));
  }
  pieces.back().missing = whole.missing;
  return pieces;
}

// The Columns of each column of the table, in order.
inline std::vector<std::span<const Column>> GroupPieces(std::span<const Column> columns) {
  std::vector<std::span<const Column>> groups;
  while (!columns.empty()) {
    const auto continues = [&first = columns.front()](const Column& next) {
      return first.kind == Column::Kind::kCategory && next.kind == first.kind &&
             next.name == first.name;
    };
    const auto end = std::ranges::find_if_not(columns.subspan(1), continues);
    groups.emplace_back(columns.begin(), end);
    columns = columns.subspan(groups.back().size());
  }
  return groups;
}

// Whether a column is one of several pieces.
inline bool IsPiece(std::span<const Column> columns, size_t c) {
  return columns[c].kind == Column::Kind::kCategory &&
         ((c > 0 && columns[c - 1].name == columns[c].name) ||
          (c + 1 < columns.size() && columns[c + 1].name == columns[c].name));
}

}  // namespace regula::fn::internal
