#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>

#include <regula/graph/blocks/internal/links.h>
#include <regula/graph/blocks/internal/slices.h>
#include <regula/graph/blocks/internal/weighted_graph.h>
#include <regula/graph/internal/graph_arrays.h>

namespace regula::internal {
namespace {

// The vertices in order of their cluster. Cluster c has those from starts[c] to starts[c + 1].
std::vector<uint32_t> ByCluster(const Partition& clusters, std::vector<uint32_t>& starts) {
  starts.assign(clusters.parts + 2, 0);
  for (const int cluster : clusters.part_of) ++starts[cluster + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<uint32_t> order(clusters.part_of.size());
  for (uint32_t v = 0; v < order.size(); ++v) order[starts[clusters.part_of[v] + 1]++] = v;
  return order;
}

}  // namespace

WeightedGraph WeightedGraph::Contract(const Partition& clusters) const {
  const size_t count = clusters.parts;
  std::vector<uint32_t> starts;
  const std::vector<uint32_t> order = ByCluster(clusters, starts);
  const auto arrays = std::make_shared<Arrays>();
  arrays->offsets.resize(count + 1);
  arrays->sizes.resize(count);
  arrays->inner.resize(count);

  // The lists of each slice, under its first cluster, until their lengths are known.
  std::map<size_t, std::vector<std::pair<uint32_t, int32_t>>> lists;
  std::mutex mutex;
  PerThread<Links> scratch(clusters.parts);
  scratch.ForSlices(count, [&](size_t first, size_t last, Links& links) {
    std::vector<std::pair<uint32_t, int32_t>> list;
    for (size_t c = first; c < last; ++c) {
      links.Clear();
      for (uint32_t i = starts[c]; i < starts[c + 1]; ++i) {
        links.AddVertex(*this, order[i], clusters.part_of.data());
      }
      arrays->sizes[c] = links.size;
      arrays->inner[c] = links.inner + links[c] / 2;
      for (const size_t other : links.parts()) {
        if (other != c) list.emplace_back(other, links[other]);
      }
      arrays->offsets[c + 1] = links.parts().size() - (links[c] != 0 ? 1 : 0);
    }
    const std::scoped_lock lock(mutex);
    lists[first] = std::move(list);
  });
  std::partial_sum(arrays->offsets.begin(), arrays->offsets.end(), arrays->offsets.begin());
  arrays->targets.resize(arrays->offsets.back());
  arrays->edges.resize(arrays->offsets.back());
  ParallelForSlices(count, [&](size_t first, size_t /*last*/) {
    for (uint64_t at = arrays->offsets[first]; const auto& [other, edges] : lists.at(first)) {
      arrays->targets[at] = other;
      arrays->edges[at++] = edges;
    }
  });

  WeightedGraph coarse(GraphArrays{count, arrays, arrays->offsets, arrays->targets}.ToGraph());
  coarse.weights_ = arrays;
  return coarse;
}

int64_t WeightedGraph::Joining(uint32_t u, uint32_t v) const {
  if (!contracted()) return lists_.HasEdge(u, v) ? 1 : 0;
  const std::span<const uint32_t> list = neighbors(u);
  const auto found = std::ranges::find(list, v);
  return found == list.end() ? 0 : weights_->edges[weights_->offsets[u] + (found - list.begin())];
}

}  // namespace regula::internal
