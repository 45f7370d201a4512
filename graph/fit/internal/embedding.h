// Points for the vertices, such that those with like rows of the adjacency matrix land together.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// One cache line of coordinates.
struct alignas(64) Point : std::array<float, 16> {};

// Half a point, which is one register where the processor has AVX2.
using HalfPoint = float __attribute__((vector_size(sizeof(Point) / 2), may_alias));

inline const HalfPoint* HalvesOf(const Point& point) {
  return reinterpret_cast<const HalfPoint*>(&point);
}
inline HalfPoint* HalvesOf(Point& point) { return reinterpret_cast<HalfPoint*>(&point); }

[[gnu::always_inline]] inline float Dot(const Point& a, const Point& b) {
  const HalfPoint sums = HalvesOf(a)[0] * HalvesOf(b)[0] + HalvesOf(a)[1] * HalvesOf(b)[1];
  return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

[[gnu::always_inline]] inline void AddScaled(float factor, const Point& point, Point& sum) {
  HalvesOf(sum)[0] += factor * HalvesOf(point)[0];
  HalvesOf(sum)[1] += factor * HalvesOf(point)[1];
}

[[gnu::always_inline]] inline void Rescale(float factor, Point& point) {
  HalvesOf(point)[0] *= factor;
  HalvesOf(point)[1] *= factor;
}

// Leaves the origin as it is.
[[gnu::always_inline]] inline void Normalize(Point& point) {
  if (const float square = Dot(point, point); square > 0) Rescale(1 / std::sqrt(square), point);
}

std::vector<Point> RandomPoints(uint64_t count, uint64_t seed);

// Subspace iteration, for so many passes over the edges. Each vertex's point becomes its row as
// seen in roughly the leading eigenvectors.
void Embed(const Graph& graph, int passes, std::vector<Point>& points);

// The same for what a partition leaves unexplained: each pass takes off the mean of a vertex's
// part. One pass shows which members are joined to different parts, and more show structure inside
// parts. With `degree_corrected`, rows that are multiples of each other count as alike.
std::vector<Point> ResidualPoints(const Graph& graph, const Partition& partition, int passes,
                                  bool degree_corrected, uint64_t seed);

}  // namespace regula::internal
