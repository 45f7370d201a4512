#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/graph.h>

namespace regula::internal {

// The inside of a Graph, for the code that builds, stores and maps one.
struct GraphArrays {
  static GraphArrays Of(const Graph& graph) {
    return {graph.vertex_count_, graph.storage_, graph.offsets_, graph.targets_, graph.provenance_};
  }

  // Checks nothing.
  Graph ToGraph() const {
    Graph graph;
    graph.vertex_count_ = vertex_count;
    graph.listed_count_ = listed_count();
    graph.storage_ = storage;
    graph.offsets_ = offsets;
    graph.targets_ = targets;
    graph.provenance_ = provenance;
    return graph;
  }

  // The vertices that have a list. Those after them are isolated.
  uint64_t listed_count() const { return offsets.empty() ? 0 : offsets.size() - 1; }

  uint64_t vertex_count = 0;
  std::shared_ptr<const void> storage;
  std::span<const uint64_t> offsets;  // Where each list starts in `targets`, and the last one ends.
  std::span<const uint32_t> targets;
  Provenance provenance = Provenance::kGiven;
};

// The same graph, sharing its storage, with another provenance.
inline Graph WithProvenance(const Graph& graph, Provenance provenance) {
  GraphArrays arrays = GraphArrays::Of(graph);
  arrays.provenance = provenance;
  return arrays.ToGraph();
}

// A hash of two distinct vertices that changes sign when they are swapped. Over neighbour lists it
// sums to zero if each edge is listed at both ends, and otherwise only by a chance of about 2^-64.
inline uint64_t SignedPairHash(Vertex u, Vertex v) {
  const uint64_t hash = Mix64(std::min(u, v) << 32 | std::max(u, v));
  return u < v ? hash : -hash;
}

// Fails, naming the limit, if a Graph cannot have this many vertices.
absl::Status CheckVertexCount(uint64_t vertex_count);

}  // namespace regula::internal
