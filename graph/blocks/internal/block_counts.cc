#include <algorithm>
#include <mutex>
#include <numeric>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/blocks/internal/slices.h>

namespace regula::internal {
namespace {

// A short decimal at or just above edges / capacity, from which flooring gives `edges` back, in
// exact arithmetic and in doubles alike.
Rational DecimalDensity(uint64_t edges, uint64_t capacity) {
  if (edges == 0) return 0;
  mpz_class scale = 1'000'000;
  while (scale < mpz_class(capacity) * 10) scale *= 10;
  const Rational density((Rational(edges) / capacity * Rational(scale, 1)).Ceil(), scale);
  // In doubles, 0.29 * 100 is just below 29.
  return density.ToDouble() * capacity < edges ? density + Rational(1, scale) : density;
}

}  // namespace

BlockCounts::BlockCounts(const WeightedGraph& graph, const Partition& partition)
    : BlockCounts(std::vector<uint64_t>(partition.parts)) {
  // Threads pay once a table for each of their slices is small beside the pass over the edges.
  constexpr size_t kEntriesPerCell = 32;
  constexpr size_t kLeastEntries = 1 << 16;
  const size_t k = parts();
  const int* const part_of = partition.part_of.data();
  const auto count = [&](size_t first, size_t last, BlockCounts& ends) {
    for (uint32_t v = first; v < last; ++v) {
      int64_t* const own = &ends.edges_[part_of[v] * k];
      graph.ForEachNeighbor(v, [&](uint32_t u, int32_t edges) { own[part_of[u]] += edges; });
      own[part_of[v]] += 2 * graph.inner(v);
      ends.sizes_[part_of[v]] += graph.size(v);
    }
  };
  if (graph.entries() < kLeastEntries + kEntriesPerCell * k * k * ThreadCount()) {
    count(0, graph.vertex_count(), *this);
  } else {
    std::mutex mutex;
    ParallelForSlices(graph.vertex_count(), [&](size_t first, size_t last) {
      BlockCounts ends{std::vector<uint64_t>(k)};
      count(first, last, ends);
      const std::scoped_lock lock(mutex);
      std::ranges::transform(edges_, ends.edges_, edges_.begin(), std::plus());
      std::ranges::transform(sizes_, ends.sizes_, sizes_.begin(), std::plus());
    });
  }
  for (size_t i = 0; i < k; ++i) edges_[i * k + i] /= 2;
}

BlockCounts::BlockCounts(const BitMatrix& adjacency, const Partition& partition)
    : BlockCounts(PartSizes(partition)) {
  for (size_t u = 0; u < adjacency.rows(); ++u) {
    ForEachBit(adjacency.row(u), [&](size_t v) {
      if (u < v) AddEdges(partition.part_of[u], partition.part_of[v], 1);
    });
  }
}

void BlockCounts::Gather(int part, Links& links) const {
  links.Clear();
  for (int j = 0; j < parts(); ++j) {
    if (j != part && edges(part, j) != 0) links.Add(j, edges(part, j));
  }
  links.size = static_cast<int64_t>(sizes_[part]);
  links.inner = edges(part, part);
  links.vertex = Links::kWholePart;
}

std::vector<double> BlockCounts::Densities() const {
  std::vector<double> densities;
  densities.reserve(edges_.size());
  for (int i = 0; i < parts(); ++i) {
    for (int j = 0; j < parts(); ++j) densities.push_back(density(i, j));
  }
  return densities;
}

double BlockCounts::Explained() const {
  uint64_t all_edges = 0;
  uint64_t all_pairs = 0;
  double squared_error = 0;
  for (int i = 0; i < parts(); ++i) {
    for (int j = i; j < parts(); ++j) {
      all_edges += edges(i, j);
      all_pairs += capacity(i, j);
      squared_error += static_cast<double>(edges(i, j)) * (1 - density(i, j));
    }
  }
  if (all_edges == 0 || all_edges == all_pairs) return 0;
  const auto total = static_cast<double>(all_edges);
  return std::max(0.0, 1 - squared_error / (total * (1 - total / static_cast<double>(all_pairs))));
}

Template BlockCounts::ToTemplate() const {
  Template shape;
  shape.vertices = std::reduce(sizes_.begin(), sizes_.end());
  const auto [smallest, largest] = std::ranges::minmax(sizes_);
  if (largest - smallest > 1) shape.sizes = sizes_;
  shape.density.resize(parts());
  for (int i = 0; i < parts(); ++i) {
    shape.density[i].reserve(parts());
    for (int j = 0; j < parts(); ++j) {
      shape.density[i].push_back(j < i ? shape.density[j][i]
                                       : DecimalDensity(edges(i, j), capacity(i, j)));
    }
  }
  return shape;
}

std::vector<uint64_t> PartSizes(const Partition& partition) {
  std::vector<uint64_t> sizes(partition.parts);
  for (const int part : partition.part_of) ++sizes[part];
  return sizes;
}

std::vector<std::vector<uint32_t>> Members(const Partition& partition) {
  std::vector<std::vector<uint32_t>> members(partition.parts);
  for (uint32_t v = 0; v < partition.part_of.size(); ++v) {
    members[partition.part_of[v]].push_back(v);
  }
  return members;
}

Partition WithoutEmptyParts(Partition partition) {
  std::vector<int> number(partition.parts);
  for (const int part : partition.part_of) number[part] = 1;
  partition.parts = std::reduce(number.begin(), number.end());
  for (int next = 0; int& used : number) next += std::exchange(used, next);
  for (int& part : partition.part_of) part = number[part];
  return partition;
}

Partition Project(const Partition& of_clusters, Partition clusters) {
  for (int& cluster : clusters.part_of) cluster = of_clusters.part_of[cluster];
  clusters.parts = of_clusters.parts;
  return clusters;
}

std::vector<uint64_t> EqualSizes(uint64_t vertices, int parts) {
  std::vector<uint64_t> sizes(parts, vertices / parts);
  for (uint64_t i = 0; i < vertices % parts; ++i) ++sizes[i];
  return sizes;
}

std::vector<uint64_t> EvenedSizes(std::vector<uint64_t> sizes) {
  const auto parts = static_cast<int>(sizes.size());
  std::vector<int> largest_first(parts);
  std::iota(largest_first.begin(), largest_first.end(), 0);
  std::ranges::stable_sort(largest_first, std::greater(), [&](int part) { return sizes[part]; });
  const std::vector<uint64_t> equal = EqualSizes(std::reduce(sizes.begin(), sizes.end()), parts);
  for (int rank = 0; rank < parts; ++rank) sizes[largest_first[rank]] = equal[rank];
  return sizes;
}

}  // namespace regula::internal
