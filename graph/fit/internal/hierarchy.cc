#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/blocks/internal/slices.h>
#include <regula/graph/fit/internal/clusters.h>
#include <regula/graph/fit/internal/communities.h>
#include <regula/graph/fit/internal/hierarchy.h>

namespace regula::internal {
namespace {

std::vector<uint32_t> EveryVertex(const WeightedGraph& graph) {
  std::vector<uint32_t> order(graph.vertex_count());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

// First fit, from the highest inner degree down. What fits nowhere goes where there is most room.
Partition PackDensestFirst(const WeightedGraph& graph, int parts, int64_t part_size) {
  std::vector<uint32_t> order = EveryVertex(graph);
  std::ranges::stable_sort(order, [&](uint32_t u, uint32_t v) {
    return graph.inner(u) * graph.size(v) > graph.inner(v) * graph.size(u);
  });
  Partition packed{parts, std::vector<int>(order.size())};
  std::vector<int64_t> room(parts, part_size);
  auto open = room.begin();
  for (const uint32_t v : order) {
    while (open != room.end() && *open <= 0) ++open;
    auto part = std::find_if(open, room.end(), [&](int64_t left) { return left >= graph.size(v); });
    if (part == room.end()) part = std::ranges::max_element(room);
    *part -= graph.size(v);
    packed.part_of[v] = static_cast<int>(part - room.begin());
  }
  return packed;
}

// Shortens each point to the root of its length, so that hubs do not crowd out the other vertices.
void CompressLengths(std::span<Point> points) {
  ParallelForSlices(points.size(), [&](size_t first, size_t last) {
    for (Point& point : points.subspan(first, last - first)) {
      const float length = std::sqrt(Dot(point, point));
      if (length > 0) Rescale(1 / std::sqrt(length), point);
    }
  });
}

}  // namespace

Partition CutInOrder(const WeightedGraph& graph, std::span<const uint32_t> order, int parts) {
  int64_t total = 0;
  for (const uint32_t v : order) total += graph.size(v);
  Partition partition{parts, std::vector<int>(order.size())};
  for (int64_t before = 0; const uint32_t v : order) {
    partition.part_of[v] = static_cast<int>((2 * before + graph.size(v)) * parts / (2 * total));
    before += graph.size(v);
  }
  return partition;
}

Partition ByDepth(const Graph& graph, int parts) {
  // Each round takes a vertex's depth from its degree nearer its core number.
  constexpr int kRounds = 2;
  // Depths that differ by 1% share a shell, which saves a sort.
  constexpr float kShellsPerDoubling = 64;
  const size_t n = graph.vertex_count();
  std::vector<float> depth(n);
  for (size_t v = 0; v < n; ++v) depth[v] = static_cast<float>(graph.degree(v));
  std::vector<float> next(n);
  Partition shells{0, std::vector<int>(n)};
  for (int round = 1; round <= kRounds; ++round, depth.swap(next)) {
    ParallelForSlices(n, [&](size_t first, size_t last) {
      for (size_t v = first; v < last; ++v) {
        float sum = 0;
        for (const uint32_t u : graph.neighbors(v)) sum += std::min(depth[u], depth[v]);
        next[v] = std::sqrt(sum);
        if (round == kRounds)
          shells.part_of[v] = static_cast<int>(kShellsPerDoubling * std::log2(1 + next[v]));
      }
    });
  }
  shells.parts = std::ranges::max(shells.part_of) + 1;
  std::vector<uint64_t> rank = PartSizes(shells);
  for (uint64_t before = 0; uint64_t & size : rank) before += std::exchange(size, before);
  for (int& shell : shells.part_of) shell = static_cast<int>(rank[shell]++ * parts / n);
  shells.parts = parts;
  return shells;
}

std::optional<Hierarchy> ByCommunities(const Graph& graph, int parts, bool only_if_tight) {
  // The most vertices in a cluster of the first level, and how that grows from level to level.
  constexpr int64_t kFirstLimit = 32;
  constexpr int64_t kGrowth = 6;
  // A first level that keeps more of the lists than this has found no local structure.
  constexpr double kTight = 0.7;
  constexpr uint64_t kCheapEntries = 100'000;  // Up to these, a pass costs next to nothing.
  const auto part_size = static_cast<int64_t>((graph.vertex_count() + parts - 1) / parts);
  // Equal parts of such a graph could hold only some of its edges.
  if (only_if_tight && 2 * graph.edge_count() > graph.vertex_count() * part_size / 2)
    return std::nullopt;
  Hierarchy hierarchy{{graph}, {}, {}};
  for (int64_t limit = kFirstLimit;; limit *= kGrowth) {
    // A limit just under the size of a part would cut parts into pieces that do not fit together.
    const bool last = 2 * limit > part_size;
    const WeightedGraph& level = hierarchy.levels.back();
    const int passes = level.entries() > kCheapEntries ? 2 : 5;
    Partition clusters = PropagateLabels(level, last ? part_size : limit, passes);
    const bool shrank =
        10 * static_cast<uint64_t>(clusters.parts) < 9 * uint64_t{level.vertex_count()};
    if (shrank) {
      hierarchy.levels.push_back(level.Contract(clusters));
      hierarchy.clusters.push_back(std::move(clusters));
    }
    if (only_if_tight && hierarchy.levels.back().entries() > kTight * hierarchy.levels[0].entries())
      return std::nullopt;
    if (last && !shrank) break;
    if (last) limit = part_size;
  }
  hierarchy.start = PackDensestFirst(hierarchy.levels.back(), parts, part_size);
  return hierarchy;
}

std::vector<Hierarchy> ByLikeRows(const Graph& graph, int parts, bool both, uint64_t seed) {
  // Few enough that a run of annealing takes a millisecond, and enough to share out.
  constexpr size_t kClusters = 256;
  constexpr size_t kLeastPerPart = 4;
  constexpr int kPasses = 4;
  const size_t n = graph.vertex_count();
  const size_t count = std::max(kClusters, kLeastPerPart * parts);
  std::vector<Point> points = RandomPoints(n, seed);
  std::vector<Hierarchy> hierarchies;
  for (const bool compress : {false, true}) {
    Embed(graph, kPasses, points);
    if (!compress && !both) continue;
    if (compress) CompressLengths(points);
    // Pieces come out at about two thirds of the limit.
    const size_t largest = n <= 2 * count ? 1 : 3 * n / (2 * count);
    Partition clusters = Bisect(points, {1, std::vector<int>(n)}, n, largest);
    const WeightedGraph coarse = WeightedGraph(graph).Contract(clusters);
    hierarchies.push_back(
        {{graph, coarse}, {std::move(clusters)}, CutInOrder(coarse, EveryVertex(coarse), parts)});
  }
  return hierarchies;
}

}  // namespace regula::internal
