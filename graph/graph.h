#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include <absl/status/statusor.h>

#include <regula/core/bit_matrix.h>
#include <regula/graph/edge_oracle.h>

namespace regula {

namespace internal {
struct GraphArrays;
}

// An unordered pair of vertices of a stored graph.
struct Edge {
  uint32_t u;
  uint32_t v;

  friend bool operator==(const Edge&, const Edge&) = default;
};

// A simple undirected graph on the vertices 0 to n - 1, held as sorted neighbour lists: 8 bytes a
// vertex and 8 an edge. It is an EdgeOracle. It never changes, so copies share their storage and
// any number of threads may read it.
//
//   const absl::StatusOr<Graph> path = Graph::FromEdges(3, std::vector<Edge>{{0, 1}, {1, 2}});
class Graph {
 public:
  static constexpr uint64_t kMaxVertices = 2'000'000'000;

  // The graph with no vertices.
  Graph() = default;

  // Builds in parallel and in linear time. Drops loops and repeats, in either direction. Fails if
  // an end is not below `vertex_count`, or if the graph does not fit in memory.
  static absl::StatusOr<Graph> FromEdges(uint64_t vertex_count, std::span<const Edge> edges);

  // Stores an oracle whole by asking for every pair. Refuses more than `max_vertices` vertices
  // before asking for any, since the time is quadratic.
  static absl::StatusOr<Graph> FromOracle(const GraphRef& oracle, uint64_t max_vertices = 200'000);

  uint64_t vertex_count() const { return vertex_count_; }
  uint64_t edge_count() const { return targets_.size() / 2; }
  // kGiven, unless the graph was read from a file or stored from an oracle that says otherwise.
  Provenance provenance() const { return provenance_; }

  // Below, a vertex past the last has no edges. Neighbours come in increasing order.
  std::span<const uint32_t> neighbors(Vertex v) const {
    if (v >= listed_count_) return {};
    return targets_.subspan(offsets_[v], offsets_[v + 1] - offsets_[v]);
  }
  uint64_t degree(Vertex v) const { return neighbors(v).size(); }

  bool HasEdge(Vertex u, Vertex v) const;

  // The lists may be in any order, with repeats.
  BitMatrix Induced(std::span<const Vertex> vertices) const { return Between(vertices, vertices); }
  BitMatrix Between(std::span<const Vertex> rows, std::span<const Vertex> columns) const;

 private:
  friend struct internal::GraphArrays;

  uint64_t vertex_count_ = 0;
  uint64_t listed_count_ = 0;  // The vertices after these are isolated, and take no memory.
  std::shared_ptr<const void> storage_;  // Owns what the spans see: memory, or a mapped file.
  std::span<const uint64_t> offsets_;
  std::span<const uint32_t> targets_;
  Provenance provenance_ = Provenance::kGiven;
};

}  // namespace regula
