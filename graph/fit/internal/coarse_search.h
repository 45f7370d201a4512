#pragma once

#include <cstdint>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/blocks/internal/block_counts.h>

namespace regula::internal {

// A graph with its vertices merged into clusters of nearly equal size.
class CoarseGraph {
 public:
  explicit CoarseGraph(const BlockCounts& clusters);

  int size() const { return static_cast<int>(inner_.size()); }
  uint64_t vertex_count() const { return vertex_count_; }
  // The edges from cluster u to each other cluster, and those inside it.
  std::span<const int32_t> edges(int u) const {
    return {&edges_[u * inner_.size()], inner_.size()};
  }
  int64_t inner(int u) const { return inner_[u]; }

 private:
  uint64_t vertex_count_;
  std::vector<int32_t> edges_;
  std::vector<int64_t> inner_;
};

struct CoarseFit {
  std::vector<int> part_of;  // By cluster.
  double explained = 0;
};

// Deals the clusters evenly into parts at random, and anneals by swapping two at a time, for
// `sweeps` proposals a cluster. A proposal costs O(parts).
CoarseFit AnnealClusters(const CoarseGraph& graph, int parts, int sweeps, FastRandom& random);

}  // namespace regula::internal
