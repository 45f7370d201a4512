#include <algorithm>
#include <cmath>
#include <span>

#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/fast_random.h>
#include <regula/graph/fit/internal/embedding.h>
#include <regula/graph/internal/vertex_ranges.h>

namespace regula::internal {
namespace {

constexpr size_t kRank = Point().size();
using Square = std::array<std::array<double, kRank>, kRank>;

REGULA_VECTORIZED void SumPoints(std::span<const uint32_t> vertices, const Point* points,
                                 Point& sum) {
  using Half = float __attribute__((vector_size(sizeof(Point) / 2)));
  const Half* const halves = reinterpret_cast<const Half*>(points);
  Half low = {};
  Half high = {};
  for (const size_t v : vertices) {
    low += halves[2 * v];
    high += halves[2 * v + 1];
  }
  reinterpret_cast<Half*>(&sum)[0] = low;
  reinterpret_cast<Half*>(&sum)[1] = high;
}

REGULA_VECTORIZED Square GramOfCoordinates(std::span<const Point> points) {
  Square gram{};
  for (const Point& point : points) {
    for (size_t i = 0; i < kRank; ++i) {
      for (size_t j = 0; j < kRank; ++j) gram[i][j] += static_cast<double>(point[i]) * point[j];
    }
  }
  return gram;
}

// Gram-Schmidt, carried out on the Gram matrix. A coordinate that adds nothing new becomes zero.
void Orthonormalize(std::span<Point> points) {
  constexpr double kDependent = 1e-10;
  const Square gram = GramOfCoordinates(points);
  Square basis{};  // Row i writes new coordinate i in the old ones.
  const auto inner = [&](size_t a, size_t b) {
    double sum = 0;
    for (size_t i = 0; i <= a; ++i) {
      for (size_t j = 0; j <= b; ++j) sum += basis[a][i] * gram[i][j] * basis[b][j];
    }
    return sum;
  };
  std::array<Point, kRank> image{};  // Of each old coordinate.
  for (size_t i = 0; i < kRank; ++i) {
    basis[i][i] = 1;
    for (size_t earlier = 0; earlier < i; ++earlier) {
      const double overlap = inner(i, earlier);
      for (size_t j = 0; j <= earlier; ++j) basis[i][j] -= overlap * basis[earlier][j];
    }
    const double norm = inner(i, i);
    for (size_t j = 0; j <= i; ++j) {
      basis[i][j] = norm > kDependent * gram[i][i] ? basis[i][j] / std::sqrt(norm) : 0;
      image[j][i] = static_cast<float>(basis[i][j]);
    }
  }
  for (Point& point : points) {
    Point turned{};
    for (size_t j = 0; j < kRank; ++j) AddScaled(point[j], image[j], turned);
    point = turned;
  }
}

}  // namespace

std::vector<Point> RandomPoints(uint64_t count, uint64_t seed) {
  FastRandom random(seed);
  std::vector<Point> points(count);
  for (Point& point : points) {
    for (float& coordinate : point) coordinate = static_cast<float>(random.Unit() - 0.5);
  }
  return points;
}

void Embed(const Graph& graph, int passes, std::vector<Point>& points) {
  std::vector<Point> sums(points.size());
  for (int pass = 0; pass < passes; ++pass) {
    Orthonormalize(points);
    ParallelForVertices(graph, [&](uint32_t first, uint32_t last) {
      for (uint32_t v = first; v < last; ++v) {
        PrefetchNeighbors(graph, v + 1, points.data());
        SumPoints(graph.neighbors(v), points.data(), sums[v]);
      }
    });
    points.swap(sums);
  }
}

}  // namespace regula::internal
