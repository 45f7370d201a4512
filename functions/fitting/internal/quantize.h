// Sorts scores into a few levels that lose little.

#pragma once

#include <vector>

#include <regula/functions/internal/dense.h>

namespace regula::fn::internal {

struct LevelSum {
  double mass = 0;
  double sum = 0;

  double Mean() const { return mass > 0 ? sum / mass : 0; }
};

// The mass of each level of `scores`, and the sum of mass * value on it.
std::vector<LevelSum> SumByLevel(Doubles cuts, Doubles scores, Doubles masses, Doubles values);

// Cuts for at most 24 levels, each with some mass. Starts from a fine grid, and merges the
// neighbours that cost the least squared error, for as long as there are too many or the cost is
// below `negligible`.
std::vector<double> Quantize(Doubles scores, Doubles masses, double negligible);

}  // namespace regula::fn::internal
