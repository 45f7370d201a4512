// Which part of one table of densities plays the role of which part of another.
#pragma once

#include <cstddef>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/template.h>

namespace regula::internal {

// A template's densities and sizes, in floating point.
struct SizedTable {
  // The template must be valid.
  static SizedTable Of(const Template& shape);

  int parts() const { return static_cast<int>(size.size()); }
  double at(size_t i, size_t j) const { return density[i * size.size() + j]; }

  std::vector<double> size;     // In any unit; all 1 for equal parts.
  std::vector<double> density;  // Row by row.
};

// For each part of `have`, a different part of `wanted`, such that their sizes and their cells'
// edges nearly agree. The tables must have equally many parts. This is a heuristic, which past 256
// parts takes time linear in the cells.
std::vector<int> MatchRows(const SizedTable& have, const SizedTable& wanted, FastRandom& random);

}  // namespace regula::internal
