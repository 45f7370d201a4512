// Planted templates of many shapes, and measures of how good a table is. Benchmarks use them too.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <string>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/template.h>

namespace regula::internal {

struct NamedShape {
  std::string name;
  Template shape;
};

// From the cells on and above the diagonal, by rows, in hundredths.
inline Template FourParts(const std::array<int, 10>& upper) {
  Template shape{.density = std::vector(4, std::vector<Rational>(4))};
  const int* next = upper.data();
  for (int a = 0; a < 4; ++a) {
    for (int b = a; b < 4; ++b) shape.density[a][b] = shape.density[b][a] = {*next++, 100};
  }
  return shape;
}

// The least, over relabellings of `found`, of the sum over cells of loss(a, b, density).
template <typename Loss>
double LeastOverLabels(const Template& found, const Loss& loss) {
  const int k = found.parts();
  std::vector<int> label(k);
  std::iota(label.begin(), label.end(), 0);
  double least = INFINITY;
  do {
    double sum = 0;
    for (int a = 0; a < k; ++a) {
      for (int b = 0; b < k; ++b)
        sum += loss(a, b, found.density[label[a]][label[b]].mpq().get_d());
    }
    least = std::min(least, sum);
  } while (std::ranges::next_permutation(label).found);
  return least;
}

inline std::vector<NamedShape> FourPartShapes() {
  return {
      {"communities", FourParts({60, 10, 10, 10, 60, 10, 10, 60, 10, 60})},
      {"faint communities", FourParts({30, 10, 10, 10, 30, 10, 10, 30, 10, 30})},
      {"unequal communities", FourParts({80, 5, 20, 10, 60, 10, 5, 45, 15, 30})},
      {"cliques", FourParts({100, 0, 0, 0, 100, 0, 0, 100, 0, 100})},
      {"colouring", FourParts({0, 50, 50, 50, 0, 50, 50, 0, 50, 0})},
      {"core and periphery", FourParts({90, 60, 40, 20, 40, 25, 10, 15, 5, 2})},
      {"one core", FourParts({80, 30, 30, 30, 5, 5, 5, 5, 5, 5})},
      {"ring", FourParts({70, 35, 5, 35, 70, 35, 5, 70, 35, 70})},
      {"nested", FourParts({70, 40, 10, 10, 70, 10, 10, 70, 40, 70})},
      {"matching", FourParts({10, 70, 10, 10, 10, 10, 10, 10, 70, 10})},
      {"path", FourParts({10, 60, 10, 10, 10, 60, 10, 10, 60, 10})},
      {"equal degrees", FourParts({70, 10, 10, 10, 10, 70, 10, 10, 10, 70})},
      {"random graph", FourParts({50, 50, 50, 50, 50, 50, 50, 50, 50, 50})},
  };
}

// Each density uniform among the hundredths from 0.05 to 0.95.
inline Template RandomShape(int parts, uint64_t seed) {
  FastRandom random(seed);
  Template shape{.density = std::vector(parts, std::vector<Rational>(parts))};
  for (int a = 0; a < parts; ++a) {
    for (int b = 0; b <= a; ++b)
      shape.density[a][b] = shape.density[b][a] = {5 + random.Below(91), 100};
  }
  return shape;
}

// The mean absolute difference of the k^2 cells, after the best of the k! relabellings.
inline double MeanCellError(const Template& found, const Template& truth) {
  const auto error = [&](int a, int b, double density) {
    return std::abs(density - truth.density[a][b].mpq().get_d());
  };
  return LeastOverLabels(found, error) / (truth.parts() * truth.parts());
}

// What `found` explains of a graph when it is laid on the partition of `best`, after the best
// relabelling, as a share of what that partition's own densities explain.
inline double ShareExplained(const Template& found, const BlockCounts& best) {
  const auto ordered_pairs = [&](int a, int b) {
    return (a == b ? 2.0 : 1.0) * best.capacity(a, b);
  };
  const auto extra_error = [&](int a, int b, double density) {
    return ordered_pairs(a, b) * std::pow(density - best.density(a, b), 2);
  };
  double ends = 0;
  double pairs = 0;
  for (int a = 0; a < best.parts(); ++a) {
    for (int b = 0; b < best.parts(); ++b) {
      ends += ordered_pairs(a, b) * best.density(a, b);
      pairs += ordered_pairs(a, b);
    }
  }
  return 1 - LeastOverLabels(found, extra_error) / (best.Explained() * ends * (1 - ends / pairs));
}

}  // namespace regula::internal
