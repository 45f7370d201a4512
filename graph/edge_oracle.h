// The edge oracle: all that a sublinear algorithm sees of a graph.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include <absl/status/statusor.h>

#include <regula/core/bit_matrix.h>
#include <regula/graph/provenance.h>

namespace regula {

// Vertices are numbered from 0 to vertex_count() - 1.
using Vertex = uint64_t;

// A simple undirected graph that can give the subgraph induced by a list of distinct vertices.
//
// Induced(vertices) returns a BitMatrix, or a StatusOr of one, that is symmetric, has a zero
// diagonal, and has bit (i, j) set when vertices[i] and vertices[j] are joined. It must give the
// same answer for a pair every time, and may be called from several threads at once.
//
// An oracle may also have Between(rows, columns), the same for two lists that may overlap. Without
// it such blocks are cut out of induced subgraphs, at up to four times the cost.
template <typename G>
concept EdgeOracle = requires(const G& graph, std::span<const Vertex> vertices) {
  { graph.vertex_count() } -> std::convertible_to<uint64_t>;
  { graph.Induced(vertices) } -> std::convertible_to<absl::StatusOr<BitMatrix>>;
};

// Specialise this to let a type that you cannot change serve as a graph: `type` is an EdgeOracle
// that can be constructed from a const G&. <regula/graph/boost_graph.h> does so for Boost.Graph.
template <typename G>
struct OracleAdapter {};

// An oracle's adapter is never looked up, so headers that add adapters may come in any order.
template <typename G>
concept AdaptedOracle = !EdgeOracle<G> && requires {
  typename OracleAdapter<G>::type;
};

// A reference to any edge oracle, and itself one. Like std::string_view it is made implicitly and
// copies nothing, so the graph must outlive it.
class GraphRef {
 public:
  // NOLINTBEGIN(google-explicit-constructor)
  template <typename G>
  requires(!std::same_as<G, GraphRef> && EdgeOracle<G>) GraphRef(const G& graph) { Bind(&graph); }

  template <typename G>
  requires(!std::same_as<G, GraphRef> && AdaptedOracle<G>) GraphRef(const G& graph) {
    Bind(std::make_shared<const typename OracleAdapter<G>::type>(graph));
  }
  // NOLINTEND(google-explicit-constructor)

  uint64_t vertex_count() const { return vertex_count_; }
  // The oracle's own provenance(), or kGiven if it has none.
  Provenance provenance() const { return provenance_; }

  // Both fail if a vertex is out of range, or if the oracle fails or answers in the wrong shape.
  absl::StatusOr<BitMatrix> Induced(std::span<const Vertex> vertices) const;
  absl::StatusOr<BitMatrix> Between(std::span<const Vertex> rows,
                                    std::span<const Vertex> columns) const;

 private:
  using List = std::span<const Vertex>;

  template <typename Pointer>
  void Bind(const Pointer& graph) {
    vertex_count_ = graph->vertex_count();
    if constexpr (requires { Provenance{graph->provenance()}; }) provenance_ = graph->provenance();
    induced_ = [graph](List vertices) { return graph->Induced(vertices); };
    if constexpr (requires(List list) { graph->Between(list, list); }) {
      between_ = [graph](List rows, List columns) { return graph->Between(rows, columns); };
    }
  }

  uint64_t vertex_count_ = 0;
  Provenance provenance_ = Provenance::kGiven;
  std::function<absl::StatusOr<BitMatrix>(List)> induced_;
  std::function<absl::StatusOr<BitMatrix>(List, List)> between_;
};

}  // namespace regula
