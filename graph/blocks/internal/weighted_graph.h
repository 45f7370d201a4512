#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// A graph whose vertices may stand for clusters of another's. Copies share their storage.
class WeightedGraph {
 public:
  // So that a weight fits in 32 bits. Only contraction needs it.
  static constexpr uint64_t kMaxEdges = 2'000'000'000;

  WeightedGraph() = default;
  // Every vertex stands for itself.
  WeightedGraph(Graph graph) : lists_(std::move(graph)) {}  // NOLINT(google-explicit-constructor)

  // One vertex for each of the clusters, of which none may be empty.
  WeightedGraph Contract(const Partition& clusters) const;

  bool contracted() const { return weights_ != nullptr; }
  uint32_t vertex_count() const { return lists_.vertex_count(); }
  // The length of all neighbour lists together: what a pass over the graph costs.
  uint64_t entries() const { return 2 * lists_.edge_count(); }
  // Once contracted, they are in no order.
  std::span<const uint32_t> neighbors(uint32_t v) const { return lists_.neighbors(v); }

  // The original vertices that v stands for, and the edges among them.
  int64_t size(uint32_t v) const { return contracted() ? weights_->sizes[v] : 1; }
  int64_t inner(uint32_t v) const { return contracted() ? weights_->inner[v] : 0; }
  // The original edges between two different vertices.
  int64_t Joining(uint32_t u, uint32_t v) const;

  // Calls visit(u, edges) for each neighbour u.
  template <typename Visit>
  [[gnu::always_inline]] void ForEachNeighbor(uint32_t v, const Visit& visit) const {
    const std::span<const uint32_t> list = neighbors(v);
    if (!contracted()) {
      for (const uint32_t u : list) visit(u, int32_t{1});
      return;
    }
    const int32_t* const edges = weights_->edges.data() + weights_->offsets[v];
    for (size_t i = 0; i < list.size(); ++i) visit(list[i], edges[i]);
  }

 private:
  struct Arrays {
    std::vector<uint64_t> offsets;
    std::vector<uint32_t> targets;
    std::vector<int32_t> edges;  // Beside each target.
    std::vector<int32_t> sizes;
    std::vector<int32_t> inner;
  };

  Graph lists_;
  std::shared_ptr<const Arrays> weights_;
};

}  // namespace regula::internal
