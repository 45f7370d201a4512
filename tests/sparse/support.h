// Sparse templates, stated by degrees rather than by densities.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include <regula/datasets/planted_graph.h>
#include <regula/graph/template.h>

namespace regula::test {

// The template must be valid, and state its size.
inline PlantedGraph Planted(const Template& shape, uint64_t seed = 0) {
  return PlantedGraph::Create(shape, shape.vertices.value_or(0), seed).value();
}

// Equal parts of mean degree `degree`, with the share `inside` of the edges inside them.
inline Template Communities(uint64_t vertices, int parts, double degree, double inside) {
  const double size = static_cast<double>(vertices) / parts;
  const double between = parts == 1 ? 0 : degree * (1 - inside) / (size * (parts - 1));
  Template shape = {.density = std::vector(parts, std::vector<Rational>(parts, between)),
                    .vertices = vertices};
  for (int a = 0; a < parts; ++a) shape.density[a][a] = degree * inside / size;
  return shape;
}

inline Template RandomGraph(uint64_t vertices, double degree) {
  return Communities(vertices, 1, degree, 1);
}

// Parts of these sizes, with `shares[a][b]` of the edges in the cell of parts a and b <= a.
inline Template ByEdgeShares(const std::vector<uint64_t>& sizes, double degree,
                             const std::vector<std::vector<double>>& shares) {
  uint64_t vertices = 0;
  for (const uint64_t size : sizes) vertices += size;
  Template shape = {.density = std::vector(sizes.size(), std::vector<Rational>(sizes.size())),
                    .vertices = vertices,
                    .sizes = sizes};
  for (size_t a = 0; a < sizes.size(); ++a) {
    for (size_t b = 0; b <= a; ++b) {
      const auto size = static_cast<double>(sizes[a]);
      const double pairs = a == b ? size * (size - 1) / 2 : size * static_cast<double>(sizes[b]);
      const double edges = shares[a][b] * degree * static_cast<double>(vertices) / 2;
      shape.density[a][b] = shape.density[b][a] = edges == 0 ? 0 : edges / pairs;
    }
  }
  return shape;
}

// Two blocks with the share `inside` of the edges inside them. In each, the degrees follow a power
// law in steps: a tenth as many vertices have five times the degree, up to 125 times the least.
inline Template HeavyTailed(uint64_t vertices, double degree, double inside) {
  constexpr int kSteps = 4;
  Template shape = {.vertices = vertices};
  std::vector<double> weights;
  double total = 0;
  for (int part = 0; part < 2 * kSteps; ++part) {
    const int step = part % kSteps;
    const auto from_here =
        static_cast<uint64_t>(static_cast<double>(vertices) / 2 / std::pow(10, step));
    shape.sizes.push_back(from_here - (step + 1 < kSteps ? from_here / 10 : 0));
    weights.push_back(std::pow(5, step));
    total += weights.back() * static_cast<double>(shape.sizes.back());
  }
  const double unit = degree * static_cast<double>(vertices) / (total * total);
  for (int a = 0; a < 2 * kSteps; ++a) {
    std::vector<Rational>& row = shape.density.emplace_back();
    for (int b = 0; b < 2 * kSteps; ++b) {
      const double mixing = 2 * (a / kSteps == b / kSteps ? inside : 1 - inside);
      row.emplace_back(std::min(1.0, weights[a] * weights[b] * mixing * unit));
    }
  }
  return shape;
}

}  // namespace regula::test
