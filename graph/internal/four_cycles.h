#pragma once

#include <span>

#include <regula/core/bit_matrix.h>

namespace regula::internal {

// Estimates the density of 4-cycles in the cell between parts a and b of a sample, after the cell's
// density is subtracted from every pair. Cycles with a repeated vertex are left out, so on a random
// cell the estimate is near 0, on either side. 0 if a part has fewer than two vertices.
//
// A cell in which this density is t has no singular value above t^(1/4) of its size, and so is
// t^(1/8)-regular.
double CentredFourCycles(const BitMatrix& adjacency, std::span<const int> part_of, int a, int b);

}  // namespace regula::internal
