// Boost.Graph, both ways. With this header any Boost graph can be passed where regula takes a
// GraphRef, without a copy, and Boost's algorithms run on a regula::Graph.
#pragma once

#include <concepts>
#include <iterator>
#include <vector>

#include <absl/container/flat_hash_map.h>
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

// A Boost graph as an edge oracle. Vertex i is the i-th that vertices(graph) gives. Directions,
// loops and parallel edges are ignored. The graph must outlive this and not change meanwhile.
//
// Induced takes time in proportion to the listed vertices' edges. Where the graph's vertex iterator
// is not random-access, construction lists the vertices, in O(n) time and memory.
template <BoostGraph G>
class BoostOracle {
 public:
  explicit BoostOracle(const G& graph) : graph_(graph) {
    if constexpr (!kRandomAccess) listed_.assign(vertices(graph).first, vertices(graph).second);
  }

  uint64_t vertex_count() const {
    if constexpr (kRandomAccess) {
      return vertices(graph_).second - vertices(graph_).first;
    } else {
      return listed_.size();
    }
  }

  BitMatrix Induced(std::span<const Vertex> list) const {
    BitMatrix matrix(list.size(), list.size());
    ForEachArc(
        list.size(), [&](size_t i) { return list[i]; },
        [&](size_t i, size_t j) { matrix.Set(i, j); });
    matrix.Symmetrize();
    return matrix;
  }

  // A copy as a stored graph, in linear time, for the algorithms that read every edge.
  absl::StatusOr<Graph> Store() const {
    std::vector<Edge> arcs;
    if (vertex_count() <= Graph::kMaxVertices) {
      ForEachArc(
          vertex_count(), [](size_t i) { return i; },
          [&](size_t i, size_t j) {
            arcs.push_back({static_cast<uint32_t>(i), static_cast<uint32_t>(j)});
          });
    }
    return Graph::FromEdges(vertex_count(), arcs);
  }

 private:
  using Traits = boost::graph_traits<G>;
  using Descriptor = typename Traits::vertex_descriptor;

  static constexpr bool kRandomAccess = std::convertible_to<
      typename boost::iterator_traversal<typename Traits::vertex_iterator>::type,
      boost::random_access_traversal_tag>;
  // Asking for a pair takes constant time there, and listing a vertex's edges does not.
  static constexpr bool kIsMatrix =
      std::convertible_to<typename Traits::traversal_category, boost::adjacency_matrix_tag>;

  // Boost can hash any descriptor, but Abseil's table needs the bits mixed as well.
  struct Hash {
    size_t operator()(const Descriptor& v) const {
      return absl::Hash<size_t>()(boost::hash<Descriptor>()(v));
    }
  };

  Descriptor At(Vertex v) const {
    if constexpr (kRandomAccess) {
      return *(vertices(graph_).first + static_cast<std::ptrdiff_t>(v));
    } else {
      return listed_[v];
    }
  }

  // Calls visit(i, j) for each arc from vertex(i) to vertex(j), for i and j below `count`.
  template <typename VertexAt, typename Visit>
  void ForEachArc(size_t count, const VertexAt& vertex, const Visit& visit) const {
    if constexpr (kIsMatrix) {
      for (size_t i = 0; i < count; ++i) {
        for (size_t j = 0; j < count; ++j) {
          if (edge(At(vertex(i)), At(vertex(j)), graph_).second) visit(i, j);
        }
      }
    } else {
      absl::flat_hash_map<Descriptor, size_t, Hash> position;
      position.reserve(count);
      for (size_t i = 0; i < count; ++i) position.emplace(At(vertex(i)), i);
      for (size_t i = 0; i < count; ++i) {
        for (const auto& arc : boost::make_iterator_range(out_edges(At(vertex(i)), graph_))) {
          const auto found = position.find(target(arc, graph_));
          if (found != position.end()) visit(i, found->second);
        }
      }
    }
  }

  const G& graph_;
  std::vector<Descriptor> listed_;
};

template <BoostGraph G>
struct OracleAdapter<G> {
  using type = BoostOracle<G>;
};

}  // namespace regula
