// The product of sets S_1 x ... x S_m on which a table without labels has its largest sum in size:
// the cut norm of a tensor, by exhaustion.

#pragma once

#include <vector>

#include <regula/core/rational.h>
#include <regula/functions/testing/internal/tester_table.h>

namespace regula::fn::internal {

struct HeaviestProduct {
  std::vector<Labeling> sets;
  Rational upper;  // At least the largest sum, and within 2^-30 of the sum on `sets`.
};

// Takes O(points * 2^(points * (m - 1))) steps. The values must sum to at most 1 in size.
HeaviestProduct FindHeaviestProduct(const TesterTable& table);

}  // namespace regula::fn::internal
