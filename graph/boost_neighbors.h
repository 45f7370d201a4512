// A Boost graph as a neighbour oracle, so that it can be passed where regula takes a NeighborRef.
// <regula/graph/boost_graph.h> includes this.
//
// A vertex's edges are read when it is first asked about, and with vecS vertices nothing else is.
// Other vertex lists are numbered once, in O(n). A directed graph that has no in_edges cannot give
// a vertex's neighbours by itself, so it is copied once, in O(n + m).
#pragma once

#include <concepts>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include <regula/graph/boost_oracle.h>
#include <regula/graph/neighbor_oracle.h>

namespace regula {
namespace internal {

// Lists a vertex's neighbours by number, with any loops and repeats. Thread-safe.
template <typename G>
class BoostLister {
 public:
  explicit BoostLister(const G& graph) : vertices_(graph) {}

  uint64_t vertex_count() const { return vertices_.size(); }

  absl::StatusOr<std::vector<Vertex>> List(Vertex v) {
    const G& graph = vertices_.graph();
    constexpr bool kDirected = boost::is_directed_graph<G>::value;
    if constexpr (kDirected && !boost::is_bidirectional_graph<G>::value) {
      std::call_once(once_, [&] { copy_ = ToGraph(graph); });
      if (!copy_.ok()) return copy_.status();
      return std::vector<Vertex>(copy_->neighbors(v).begin(), copy_->neighbors(v).end());
    } else {
      std::vector<Vertex> list;
      for (const auto& arc : boost::make_iterator_range(out_edges(vertices_[v], graph))) {
        list.push_back(NumberOf(target(arc, graph)));
      }
      if constexpr (kDirected) {
        for (const auto& arc : boost::make_iterator_range(in_edges(vertices_[v], graph))) {
          list.push_back(NumberOf(source(arc, graph)));
        }
      }
      return list;
    }
  }

 private:
  Vertex NumberOf(const BoostVertex<G>& v) {
    if constexpr (std::integral<BoostVertex<G>>) {
      const auto number = static_cast<Vertex>(v);
      if (number < vertices_.size() && vertices_[number] == v) return number;
    }
    std::call_once(once_, [&] { positions_.emplace(ListVertices(vertices_.graph())); });
    return (*positions_)[v];  // NOLINT(bugprone-unchecked-optional-access): set just above.
  }

  NumberedVertices<G> vertices_;
  std::once_flag once_;  // Guards whichever of these two the graph needs.
  std::optional<VertexPositions<BoostVertex<G>>> positions_;
  absl::StatusOr<Graph> copy_;
};

template <typename G>
class BoostLists : public ListGraph {
 public:
  explicit BoostLists(const G& graph) : BoostLists(std::make_shared<BoostLister<G>>(graph)) {}

 private:
  explicit BoostLists(const std::shared_ptr<BoostLister<G>>& lister)
      : ListGraph(lister->vertex_count(), [lister](Vertex v) { return lister->List(v); }) {}
};

}  // namespace internal

template <BoostGraph G>
struct NeighborAdapter<G> {
  using type = internal::BoostLists<G>;
};

}  // namespace regula
