#include <algorithm>
#include <numeric>
#include <tuple>

#include <regula/graph/internal/placement.h>
#include <regula/graph/repair/internal/resize.h>

namespace regula::internal {

std::vector<uint64_t> NearestEqualSizes(const Partition& partition) {
  std::vector<uint64_t> sizes = PartSizes(partition);
  std::vector<int> largest_first(partition.parts);
  std::iota(largest_first.begin(), largest_first.end(), 0);
  std::ranges::stable_sort(largest_first, std::greater(), [&](int part) { return sizes[part]; });
  const std::vector<uint64_t> equal = EqualSizes(partition.part_of.size(), partition.parts);
  for (int rank = 0; rank < partition.parts; ++rank) sizes[largest_first[rank]] = equal[rank];
  return sizes;
}

Partition Resize(const Graph& graph, Partition partition, const std::vector<uint64_t>& sizes) {
  std::vector<uint64_t> held = PartSizes(partition);
  if (held == sizes) return partition;
  const Placement placement(graph, partition);
  // The squared error of a vertex's row against the densities of a part, less a constant.
  const auto misfit = [&](uint32_t v, int part) {
    double error = 0;
    for (int j = 0; j < partition.parts; ++j) {
      const double density = placement.counts().density(part, j);
      error += density * (density * held[j] - 2 * placement.links(v)[j]);
    }
    return error;
  };
  std::vector<std::tuple<float, uint32_t, int>> moves;  // The cost, the vertex, the new part.
  for (uint32_t v = 0; v < graph.vertex_count(); ++v) {
    const int from = partition.part_of[v];
    if (held[from] <= sizes[from]) continue;
    const double staying = misfit(v, from);
    for (int to = 0; to < partition.parts; ++to) {
      if (held[to] < sizes[to]) moves.emplace_back(misfit(v, to) - staying, v, to);
    }
  }
  std::ranges::sort(moves);
  for (const auto& [cost, v, to] : moves) {
    const int from = partition.part_of[v];
    if (held[from] <= sizes[from] || held[to] >= sizes[to]) continue;
    --held[from];
    ++held[to];
    partition.part_of[v] = to;
  }
  return partition;
}

}  // namespace regula::internal
