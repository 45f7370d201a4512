#include <algorithm>
#include <cmath>
#include <span>

#include <Eigen/Cholesky>

#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/fast_random.h>
#include <regula/graph/fit/internal/embedding.h>
#include <regula/graph/internal/vertex_ranges.h>

namespace regula::internal {
namespace {

constexpr int kRank = Point().size();
using Gram16 = Eigen::Matrix<double, kRank, kRank>;

// Sums over the vertices are kept for this many fixed shares of them, whatever the threads.
constexpr size_t kShares = 16;

template <typename Body>
void ForEachShare(size_t count, const Body& body) {
  ParallelFor(kShares, [&](size_t i) { body(i, count * i / kShares, count * (i + 1) / kShares); });
}

REGULA_VECTORIZED void SumInRange(const Graph& graph, const Point* points, uint32_t first,
                                  uint32_t last, Point* sums) {
  for (uint32_t v = first; v < last; ++v) {
    PrefetchNeighbors(graph, v + 2, points);
    HalfPoint low = {};
    HalfPoint high = {};
    for (const uint32_t u : graph.neighbors(v)) {
      low += HalvesOf(points[u])[0];
      high += HalvesOf(points[u])[1];
    }
    HalvesOf(sums[v])[0] = low;
    HalvesOf(sums[v])[1] = high;
  }
}

void SumNeighbors(const Graph& graph, std::span<const Point> points, std::span<Point> sums) {
  ParallelForVertices(graph, [&](uint32_t first, uint32_t last) {
    SumInRange(graph, points.data(), first, last, sums.data());
  });
}

// Adds to the lower triangle, and to some entries above it. A block of points stays in the cache
// while each tile of four by four entries is summed in registers.
REGULA_VECTORIZED void AddGram(std::span<const Point> points, Gram16& gram) {
  constexpr size_t kBlock = 128;
  constexpr int kTile = 4;
  using Doubles = double __attribute__((vector_size(kTile * sizeof(double)), may_alias));
  alignas(Doubles) std::array<std::array<double, kRank>, kBlock> wide;
  for (size_t first = 0; first < points.size(); first += kBlock) {
    const size_t count = std::min(kBlock, points.size() - first);
    for (size_t p = 0; p < count; ++p) {
      for (int i = 0; i < kRank; ++i) wide[p][i] = points[first + p][i];
    }
    for (int i = 0; i < kRank; i += kTile) {
      for (int j = 0; j <= i; j += kTile) {
        Doubles sums[kTile] = {};  // NOLINT(modernize-avoid-c-arrays): a template drops attributes.
        for (size_t p = 0; p < count; ++p) {
          const Doubles columns = *reinterpret_cast<const Doubles*>(&wide[p][j]);
#pragma GCC unroll 4
          for (int row = 0; row < kTile; ++row) sums[row] += wide[p][i + row] * columns;
        }
        for (int at = 0; at < kTile * kTile; ++at) {
          gram(i + at / kTile, j + at % kTile) += sums[at / kTile][at % kTile];
        }
      }
    }
  }
}

// `image` has where each coordinate's unit vector goes.
REGULA_VECTORIZED void Transform(std::span<const Point> image, std::span<Point> points) {
  for (Point& point : points) {
    HalfPoint low = {};
    HalfPoint high = {};
#pragma GCC unroll 16
    for (int j = 0; j < kRank; ++j) {
      low += point[j] * HalvesOf(image[j])[0];
      high += point[j] * HalvesOf(image[j])[1];
    }
    HalvesOf(point)[0] = low;
    HalvesOf(point)[1] = high;
  }
}

// Makes the coordinates orthonormal, through the Cholesky factor of their Gram matrix.
void Orthonormalize(std::span<Point> points) {
  // Added to the diagonal, as a share of its sum: a coordinate that adds nothing new stays small.
  constexpr double kRidge = 1e-11;
  std::vector<Gram16> shares(kShares, Gram16::Zero());
  ForEachShare(points.size(), [&](size_t share, size_t first, size_t last) {
    AddGram(points.subspan(first, last - first), shares[share]);
  });
  Gram16 gram = Gram16::Zero();
  for (const Gram16& share : shares) gram += share;
  if (gram.trace() == 0) return;
  gram.diagonal().array() += kRidge * gram.trace();
  const Eigen::LLT<Gram16> factor(gram);
  std::array<Point, kRank> image;
  for (int j = 0; j < kRank; ++j) {
    Eigen::Vector<double, kRank> column = Eigen::Vector<double, kRank>::Unit(j);
    factor.matrixL().solveInPlace(column);
    for (int i = 0; i < kRank; ++i) image[j][i] = static_cast<float>(column[i]);
  }
  ForEachShare(points.size(), [&](size_t /*share*/, size_t first, size_t last) {
    Transform(image, points.subspan(first, last - first));
  });
}

// For each part, the sum of its points over the sum of their weights.
template <typename Weight>
std::vector<Point> PartMeans(std::span<const Point> points, const Partition& partition,
                             const Weight& weight) {
  const size_t k = partition.parts;
  std::vector<Point> sums(kShares * k);
  std::vector<double> weights(kShares * k);
  ForEachShare(points.size(), [&](size_t share, size_t first, size_t last) {
    for (size_t v = first; v < last; ++v) {
      AddScaled(1, points[v], sums[share * k + partition.part_of[v]]);
      weights[share * k + partition.part_of[v]] += weight(v);
    }
  });
  for (size_t i = k; i < sums.size(); ++i) {
    AddScaled(1, sums[i], sums[i % k]);
    weights[i % k] += weights[i];
  }
  sums.resize(k);
  for (size_t i = 0; i < k; ++i)
    Rescale(static_cast<float>(1 / std::max(weights[i], 1.0)), sums[i]);
  return sums;
}

}  // namespace

std::vector<Point> RandomPoints(uint64_t count, uint64_t seed) {
  std::vector<Point> points(count);
  ForEachShare(count, [&](size_t share, size_t first, size_t last) {
    FastRandom random(seed, share);
    for (size_t v = first; v < last; ++v) {
      for (int i = 0; i < kRank; i += sizeof(uint64_t)) {  // A byte is enough for a coordinate.
        const uint64_t bits = random.Next();
        for (size_t j = 0; j < sizeof(bits); ++j) {
          points[v][i + j] = (static_cast<float>(bits >> 8 * j & 0xFF) - 127.5F) / 256;
        }
      }
    }
  });
  return points;
}

void Embed(const Graph& graph, int passes, std::vector<Point>& points) {
  std::vector<Point> sums(points.size());
  for (int pass = 0; pass < passes; ++pass) {
    // Random points are nearly orthogonal, and single precision lasts for two passes.
    if (pass % 2 != passes % 2) Orthonormalize(points);
    SumNeighbors(graph, points, sums);
    points.swap(sums);
  }
}

std::vector<Point> ResidualPoints(const Graph& graph, const Partition& partition, int passes,
                                  bool degree_corrected, uint64_t seed) {
  const auto weight = [&](size_t v) {
    return degree_corrected ? static_cast<float>(graph.degree(v)) : 1;
  };
  std::vector<Point> points = RandomPoints(graph.vertex_count(), seed);
  const std::vector<Point> of_part = RandomPoints(partition.parts, ~seed);
  ForEachShare(points.size(), [&](size_t /*share*/, size_t first, size_t last) {
    for (size_t v = first; v < last; ++v) AddScaled(1, of_part[partition.part_of[v]], points[v]);
  });
  std::vector<Point> sums(points.size());
  for (int pass = 1; pass <= passes; ++pass) {
    SumNeighbors(graph, points, sums);
    points.swap(sums);
    const std::vector<Point> means = PartMeans(points, partition, weight);
    ForEachShare(points.size(), [&](size_t /*share*/, size_t first, size_t last) {
      for (size_t v = first; v < last; ++v) {
        AddScaled(-weight(v), means[partition.part_of[v]], points[v]);
        // At unit length, neither hubs nor the part with most structure drown the rest. At the
        // end, every vertex is left with about the same noise.
        pass < passes ? Normalize(points[v])
                      : Rescale(1 / std::sqrt(std::max(weight(v), 1.0F)), points[v]);
      }
    });
  }
  return points;
}

}  // namespace regula::internal
