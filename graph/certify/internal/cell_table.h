#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include <regula/core/rational.h>

namespace regula::internal {

// For every cell of one small shape and every edge count, the fewest edits that make the cell
// gamma-regular with that count. A cell is a mask in which pair (i, j) is bit i * columns + j.
class CellTable {
 public:
  static constexpr uint64_t kMaxPairs = 16;
  static constexpr uint8_t kNoRegularCell = 255;
  using Distances = std::array<uint8_t, kMaxPairs + 1>;  // By edge count.

  // Needs 1 <= rows * columns <= kMaxPairs. Takes about 50 ms at the limit.
  CellTable(uint64_t rows, uint64_t columns, const Rational& gamma);

  const Distances& distances(uint32_t cell) const { return distances_[cell]; }
  bool Satisfiable(uint64_t edges) const { return distances_[0][edges] != kNoRegularCell; }
  // A nearest regular cell with that many edges, if any exists.
  std::optional<uint32_t> Nearest(uint32_t cell, uint64_t edges) const;

 private:
  uint64_t pairs_;
  std::vector<Distances> distances_;
};

}  // namespace regula::internal
