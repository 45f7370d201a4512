#include <algorithm>
#include <limits>
#include <numeric>
#include <optional>

#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/blocks/internal/slices.h>
#include <regula/graph/fit/internal/communities.h>

namespace regula::internal {
namespace {

class LabelPropagation {
 public:
  LabelPropagation(const WeightedGraph& graph, int64_t largest)
      : graph_(graph),
        largest_(largest),
        label_(graph.vertex_count()),
        ends_(label_.size()),
        clusters_(label_.size()),
        scratch_(static_cast<int>(label_.size())) {
    ParallelForSlices(label_.size(), [&](size_t first, size_t last) {
      for (uint32_t v = first; v < last; ++v) {
        uint32_t ends = 2 * graph.inner(v);
        graph.ForEachNeighbor(v, [&](uint32_t /*u*/, int32_t edges) { ends += edges; });
        label_[v] = static_cast<int>(v);
        ends_[v] = ends;
        clusters_[v] = {static_cast<int32_t>(graph.size(v)), ends};
      }
    });
    per_end_ =
        1 /
        std::max(1.0F, static_cast<float>(std::reduce(ends_.begin(), ends_.end(), uint64_t{0})));
  }

  // Returns how many vertices moved.
  size_t Pass() {
    constexpr uint64_t kEntriesPerBatch = 1 << 14;
    const Batches batches(label_.size(), graph_.entries() / kEntriesPerBatch);
    const auto propose = [&](uint32_t v, Links& links) { return Propose(v, links); };
    std::vector<Proposal> proposals;
    size_t moved = 0;
    for (size_t batch = 0; batch < batches.count(); ++batch) {
      if (graph_.entries() < kEntriesPerBatch * Batches::kFewest) {
        if (!links_) links_.emplace(static_cast<int>(label_.size()));
        batches.ForEach(batch, [&](uint32_t v) {
          if (const std::optional<Proposal> proposal = Propose(v, *links_))
            moved += Commit(*proposal);
        });
        continue;
      }
      batches.Collect(batch, scratch_, propose, proposals);
      for (const Proposal& proposal : proposals) moved += Commit(proposal);
    }
    return moved;
  }

  Partition Finish() && {
    constexpr int64_t kLeastTogether = 4;
    const size_t n = label_.size();
    std::vector<int> gathering(n + 1, -1);  // By the cluster wanted, or none.
    for (uint32_t v = 0; v < n; ++v) {
      const int64_t size = graph_.size(v);
      if (clusters_[label_[v]].size != size || size * kLeastTogether > largest_) continue;
      int32_t most = 0;
      size_t wanted = n;
      graph_.ForEachNeighbor(v, [&](uint32_t u, int32_t edges) {
        if (edges <= most) return;
        most = edges;
        wanted = label_[u];
      });
      // One that chose to be alone is a community of its own.
      if (wanted < n ? clusters_[wanted].size + size <= largest_ : graph_.inner(v) >= size)
        continue;
      int& open = gathering[wanted];
      if (open < 0 || Commit({v, open, static_cast<int32_t>(size)}) == 0) open = label_[v];
    }
    return WithoutEmptyParts({static_cast<int>(n), std::move(label_)});
  }

 private:
  struct Cluster {
    int32_t size;
    uint32_t ends;
  };
  struct Proposal {
    uint32_t vertex;
    int to;
    int32_t size_left;  // Of its own cluster at the time, with it.
  };

  std::optional<Proposal> Propose(uint32_t v, Links& links) const {
    links.Clear();
    links.AddVertex(graph_, v, label_.data());
    const int from = label_[v];
    const float expected = static_cast<float>(ends_[v]) * per_end_;
    const auto rating = [&](uint32_t cluster, uint32_t ends) {
      return static_cast<float>(links[cluster]) - expected * static_cast<float>(ends);
    };
    float best = rating(from, clusters_[from].ends - ends_[v]);
    int to = from;
    for (const int cluster : links.parts()) {
      const float value = rating(cluster, clusters_[cluster].ends);
      const bool better = value > best && clusters_[cluster].size + links.size <= largest_;
      best = better ? value : best;
      to = better ? cluster : to;
    }
    if (to == from) return std::nullopt;
    return Proposal{v, to, clusters_[from].size};
  }

  // Two lone vertices that chose each other must not just change places.
  size_t Commit(const Proposal& proposal) {
    const uint32_t v = proposal.vertex;
    const auto size = static_cast<int32_t>(graph_.size(v));
    Cluster& from = clusters_[label_[v]];
    Cluster& to = clusters_[proposal.to];
    const bool was_joined = proposal.size_left == size && from.size > size;
    if (was_joined || to.size == 0 || to.size + size > largest_) return 0;
    from = {from.size - size, from.ends - ends_[v]};
    to = {to.size + size, to.ends + ends_[v]};
    label_[v] = proposal.to;
    return 1;
  }

  const WeightedGraph& graph_;
  int64_t largest_;
  std::vector<int> label_;
  std::vector<uint32_t> ends_;  // Of each vertex's edges, with both of an inner one.
  std::vector<Cluster> clusters_;
  float per_end_ = 0;
  PerThread<Links> scratch_;
  std::optional<Links> links_;
};

}  // namespace

Partition PropagateLabels(const WeightedGraph& graph, int64_t largest, int passes) {
  constexpr size_t kOneMovesIn = 50;  // Fewer are not worth another pass.
  LabelPropagation propagation(graph, largest);
  while (passes-- > 0 && propagation.Pass() * kOneMovesIn > graph.vertex_count()) {
  }
  return std::move(propagation).Finish();
}

Partition Communities(const Graph& graph, int most) {
  constexpr int kPasses = 3;
  WeightedGraph level = graph;
  Partition communities;
  do {
    const Partition clusters = PropagateLabels(level, std::numeric_limits<int32_t>::max(), kPasses);
    if (level.contracted() && clusters.parts == communities.parts) break;
    communities = level.contracted() ? Project(clusters, std::move(communities)) : clusters;
    level = level.Contract(clusters);
  } while (communities.parts > most);
  if (communities.parts <= most) return communities;

  std::vector<int> order(communities.parts);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](int c) { return level.inner(c); });
  Partition kept{most, std::vector<int>(order.size())};
  for (int rank = 0; rank < std::ssize(order); ++rank)
    kept.part_of[order[rank]] = std::min(rank, most - 1);
  return Project(kept, std::move(communities));
}

}  // namespace regula::internal
