// Exact regularity of one cell: the bit matrix of the edges between two parts.
//
// A cell of a x b pairs and density d is gamma-regular if every rectangle of at least gamma a rows
// and gamma b columns has a density within gamma of d. A rectangle's density is the mean over its
// smaller rectangles, so only the least admissible size need be looked at.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <regula/core/bit_matrix.h>
#include <regula/core/rational.h>

namespace regula::internal {

// Regularity in integers: every rectangle of rows x columns holds `fewest` to `most` edges.
struct RegularBand {
  uint64_t rows = 0;
  uint64_t columns = 0;
  uint64_t fewest = 0;
  uint64_t most = 0;

  bool Allows(uint64_t edges) const { return fewest <= edges && edges <= most; }
};

// The band of a cell that is not empty, for gamma in (0, 1].
RegularBand BandOf(uint64_t rows, uint64_t columns, uint64_t edges, const Rational& gamma);

// Positions within a cell.
struct Rectangle {
  std::vector<uint32_t> rows;
  std::vector<uint32_t> columns;
};

// About how many steps FindViolation takes on a regular cell of this shape.
double ExhaustiveWork(uint64_t rows, uint64_t columns, const RegularBand& band);

// A rectangle outside the band, if there is one. Tries every subset of the cheaper side.
std::optional<Rectangle> FindViolation(const BitMatrix& cell, const RegularBand& band);

// Takes about a tenth of a second at 24 x 24, and exponentially longer beyond.
bool IsRegular(const BitMatrix& cell, const Rational& gamma);

}  // namespace regula::internal
