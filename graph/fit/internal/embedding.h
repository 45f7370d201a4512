#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <regula/graph/graph.h>

namespace regula::internal {

// One cache line of coordinates.
struct alignas(64) Point : std::array<float, 16> {};

inline float Dot(const Point& a, const Point& b) {
  float sum = 0;
  for (size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

inline void AddScaled(float factor, const Point& point, Point& sum) {
  for (size_t i = 0; i < sum.size(); ++i) sum[i] += factor * point[i];
}

std::vector<Point> RandomPoints(uint64_t count, uint64_t seed);

// Subspace iteration, for so many passes over the edges. Each vertex's point becomes its row of the
// adjacency matrix as seen in roughly the leading eigenvectors, so like vertices land together.
void Embed(const Graph& graph, int passes, std::vector<Point>& points);

}  // namespace regula::internal
