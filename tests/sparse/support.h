// Sparse templates, stated by degrees rather than by densities.
#pragma once

#include <cstdint>
#include <vector>

#include <regula/graph/template.h>

namespace regula::test {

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

}  // namespace regula::test
