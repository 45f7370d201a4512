// Reads a Boost graph: in place as an edge oracle, or once into a regula::Graph.
// <regula/graph/boost_graph.h> includes this.
#pragma once

#include <concepts>
#include <iterator>
#include <span>
#include <vector>

#include <absl/container/flat_hash_map.h>
#include <absl/strings/str_cat.h>
#include <boost/container_hash/hash.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/range/iterator_range.hpp>

#include <regula/graph/boost_concepts.h>
#include <regula/graph/edge_oracle.h>
#include <regula/graph/graph.h>

namespace regula {

// A type that models Boost's VertexListGraph and IncidenceGraph.
template <typename G>
concept BoostGraph = requires(const G& graph) {
  target(*out_edges(*vertices(graph).first, graph).first, graph);
};

namespace internal {

template <typename G>
using BoostVertex = typename boost::graph_traits<G>::vertex_descriptor;

// Such a graph finds an edge from its ends without listing their others.
template <typename G>
concept BoostMatrix = std::convertible_to<typename boost::graph_traits<G>::traversal_category,
                                          boost::adjacency_matrix_tag>;

template <typename G>
std::vector<BoostVertex<G>> ListVertices(const G& graph) {
  return std::vector<BoostVertex<G>>(vertices(graph).first, vertices(graph).second);
}

// The descriptors by number. They are listed only if the graph's iterator is not random-access.
template <typename G>
class NumberedVertices {
 public:
  explicit NumberedVertices(const G& graph) : graph_(graph) {
    if constexpr (!kRandomAccess) listed_ = ListVertices(graph);
  }

  const G& graph() const { return graph_; }

  uint64_t size() const {
    if constexpr (kRandomAccess) {
      return vertices(graph_).second - vertices(graph_).first;
    } else {
      return listed_.size();
    }
  }

  BoostVertex<G> operator[](Vertex v) const {
    if constexpr (kRandomAccess) {
      return *(vertices(graph_).first + static_cast<std::ptrdiff_t>(v));
    } else {
      return listed_[v];
    }
  }

 private:
  static constexpr bool kRandomAccess = std::convertible_to<
      typename boost::iterator_traversal<typename boost::graph_traits<G>::vertex_iterator>::type,
      boost::random_access_traversal_tag>;

  const G& graph_;
  std::vector<BoostVertex<G>> listed_;
};

// Finds where a descriptor is in a list of distinct ones. It needs no vertex_index.
template <typename Descriptor>
class VertexPositions {
 public:
  explicit VertexPositions(const std::vector<Descriptor>& list) : size_(list.size()) {
    if constexpr (std::integral<Descriptor>) {
      size_t i = 0;
      while (i < size_ && static_cast<size_t>(list[i]) == i) ++i;
      if (i == size_) return;
    }
    positions_.reserve(size_);
    for (size_t i = 0; i < size_; ++i) positions_.emplace(list[i], i);
  }

  // At least the list's size if `v` is not in it.
  size_t operator[](const Descriptor& v) const {
    if constexpr (std::integral<Descriptor>) {
      if (positions_.empty()) return static_cast<size_t>(v);
    }
    const auto found = positions_.find(v);
    return found == positions_.end() ? size_ : found->second;
  }

 private:
  // Boost can hash any descriptor, but Abseil's table needs the bits mixed as well.
  struct Hash {
    size_t operator()(const Descriptor& v) const {
      return absl::Hash<size_t>()(boost::hash<Descriptor>()(v));
    }
  };

  size_t size_;
  absl::flat_hash_map<Descriptor, size_t, Hash> positions_;  // Empty if the list is 0, 1, 2, ...
};

// Calls visit(i, j) for each arc from list[i] to list[j].
template <typename G, typename Visit>
void ForEachArcAmong(const G& graph, const std::vector<BoostVertex<G>>& list, const Visit& visit) {
  const VertexPositions positions(list);
  for (size_t i = 0; i < list.size(); ++i) {
    for (const auto& arc : boost::make_iterator_range(out_edges(list[i], graph))) {
      if (const size_t j = positions[target(arc, graph)]; j < list.size()) visit(i, j);
    }
  }
}

}  // namespace internal

// The graph as regula stores one, in time linear in its vertices and edges. Each call that reads a
// whole Boost graph begins with this, so make the copy yourself to share it among several.
template <BoostGraph G>
absl::StatusOr<Graph> ToGraph(const G& graph) {
  if constexpr (std::same_as<G, Graph>) {
    return graph;
  } else {
    // A computed graph, such as a grid, may be too large even to list.
    const uint64_t count = internal::NumberedVertices(graph).size();
    std::vector<Edge> arcs;
    if (count <= Graph::kMaxVertices) {
      internal::ForEachArcAmong(graph, internal::ListVertices(graph), [&](size_t i, size_t j) {
        arcs.push_back({static_cast<uint32_t>(i), static_cast<uint32_t>(j)});
      });
    }
    return Graph::FromEdges(count, arcs);
  }
}

// The descriptors of vertices that regula names by number, such as the two sides of a witness.
template <BoostGraph G>
absl::StatusOr<std::vector<internal::BoostVertex<G>>> Descriptors(const G& graph,
                                                                  std::span<const Vertex> list) {
  const internal::NumberedVertices all(graph);
  std::vector<internal::BoostVertex<G>> descriptors;
  descriptors.reserve(list.size());
  for (const Vertex v : list) {
    if (v >= all.size()) {
      return absl::InvalidArgumentError(
          absl::StrCat("there is no vertex ", v, " among the graph's ", all.size()));
    }
    descriptors.push_back(all[v]);
  }
  return descriptors;
}

// A Boost graph as an edge oracle. The graph must outlive this and not change meanwhile.
//
// Induced takes time in proportion to the listed vertices' edges. Where the graph's vertex iterator
// is not random-access, construction lists the vertices, in O(n) time and memory.
template <BoostGraph G>
class BoostOracle {
 public:
  explicit BoostOracle(const G& graph) : vertices_(graph) {}

  uint64_t vertex_count() const { return vertices_.size(); }

  BitMatrix Induced(std::span<const Vertex> list) const {
    const G& graph = vertices_.graph();
    std::vector<internal::BoostVertex<G>> chosen;
    chosen.reserve(list.size());
    for (const Vertex v : list) chosen.push_back(vertices_[v]);
    BitMatrix matrix(list.size(), list.size());
    if constexpr (internal::BoostMatrix<G>) {
      for (size_t i = 0; i < list.size(); ++i) {
        for (size_t j = 0; j < list.size(); ++j) {
          if (edge(chosen[i], chosen[j], graph).second) matrix.Set(i, j);
        }
      }
    } else {
      internal::ForEachArcAmong(graph, chosen, [&](size_t i, size_t j) { matrix.Set(i, j); });
    }
    matrix.Symmetrize();
    return matrix;
  }

  absl::StatusOr<Graph> Store() const { return ToGraph(vertices_.graph()); }

 private:
  internal::NumberedVertices<G> vertices_;
};

template <BoostGraph G>
struct OracleAdapter<G> {
  using type = BoostOracle<G>;
};

}  // namespace regula
