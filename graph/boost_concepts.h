// Makes regula::Graph an undirected graph to Boost.Graph: a VertexListGraph, EdgeListGraph,
// BidirectionalGraph, AdjacencyGraph and AdjacencyMatrix, with a vertex index.
// <regula/graph/boost_graph.h> includes this.
#pragma once

#include <algorithm>
#include <compare>
#include <limits>
#include <utility>

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/iterator_facade.hpp>
#include <boost/iterator/transform_iterator.hpp>
#include <boost/property_map/property_map.hpp>

#include <regula/graph/graph.h>

namespace regula::internal {

// An edge as seen from one end. It equals the same edge seen from the other.
struct Arc {
  uint32_t from = 0;
  uint32_t to = 0;

  friend bool operator==(Arc a, Arc b) { return std::is_eq(a <=> b); }
  friend std::strong_ordering operator<=>(Arc a, Arc b) {
    return std::minmax(a.from, a.to) <=> std::minmax(b.from, b.to);
  }
};

template <bool kOutward>
struct ArcAt {
  uint32_t vertex = 0;

  Arc operator()(uint32_t other) const {
    return kOutward ? Arc{vertex, other} : Arc{other, vertex};
  }
};

template <bool kOutward>
using ArcIterator = boost::transform_iterator<ArcAt<kOutward>, const uint32_t*, Arc, Arc>;

template <bool kOutward>
std::pair<ArcIterator<kOutward>, ArcIterator<kOutward>> ArcsAt(uint32_t v, const Graph& graph) {
  const std::span<const uint32_t> others = graph.neighbors(v);
  return {{others.data(), {v}}, {others.data() + others.size(), {v}}};
}

// Meets each edge once, from its lower end.
class EdgeIterator
    : public boost::iterator_facade<EdgeIterator, Arc, boost::forward_traversal_tag, Arc> {
 public:
  EdgeIterator() = default;
  EdgeIterator(const Graph& graph, uint32_t from) : graph_(&graph), from_(from) { Settle(); }

 private:
  friend class boost::iterator_core_access;

  void Settle() {
    for (; from_ < graph_->vertex_count(); ++from_, index_ = 0) {
      for (; index_ < graph_->degree(from_); ++index_) {
        if (graph_->neighbors(from_)[index_] > from_) return;
      }
    }
  }
  void increment() {
    ++index_;
    Settle();
  }
  bool equal(const EdgeIterator& other) const {
    return from_ == other.from_ && index_ == other.index_;
  }
  Arc dereference() const { return {from_, graph_->neighbors(from_)[index_]}; }

  const Graph* graph_ = nullptr;
  uint32_t from_ = 0;
  uint32_t index_ = 0;
};

}  // namespace regula::internal

template <>
struct boost::graph_traits<regula::Graph> {
  struct traversal_category : virtual vertex_list_graph_tag,
                              virtual edge_list_graph_tag,
                              virtual bidirectional_graph_tag,
                              virtual adjacency_graph_tag,
                              virtual adjacency_matrix_tag {};
  using directed_category = undirected_tag;
  using edge_parallel_category = disallow_parallel_edge_tag;

  using vertex_descriptor = uint32_t;
  using edge_descriptor = regula::internal::Arc;
  using vertex_iterator = counting_iterator<uint32_t>;
  using edge_iterator = regula::internal::EdgeIterator;
  using out_edge_iterator = regula::internal::ArcIterator<true>;
  using in_edge_iterator = regula::internal::ArcIterator<false>;
  using adjacency_iterator = const uint32_t*;
  using vertices_size_type = size_t;
  using edges_size_type = size_t;
  using degree_size_type = size_t;

  static vertex_descriptor null_vertex() { return std::numeric_limits<uint32_t>::max(); }
};

template <>
struct boost::graph_traits<const regula::Graph> : graph_traits<regula::Graph> {};

template <>
struct boost::property_map<regula::Graph, boost::vertex_index_t> {
  using type = typed_identity_property_map<uint32_t>;
  using const_type = type;
};

template <>
struct boost::property_map<const regula::Graph, boost::vertex_index_t>
    : property_map<regula::Graph, vertex_index_t> {};

namespace regula {

inline size_t num_vertices(const Graph& graph) { return graph.vertex_count(); }
inline size_t num_edges(const Graph& graph) { return graph.edge_count(); }
inline uint32_t vertex(size_t index, const Graph& /*graph*/) {
  return static_cast<uint32_t>(index);
}

inline auto vertices(const Graph& graph) {
  using Iterator = boost::counting_iterator<uint32_t>;
  return std::pair(Iterator(0), Iterator(static_cast<uint32_t>(graph.vertex_count())));
}

inline auto edges(const Graph& graph) {
  return std::pair(internal::EdgeIterator(graph, 0),
                   internal::EdgeIterator(graph, static_cast<uint32_t>(graph.vertex_count())));
}

inline auto out_edges(uint32_t v, const Graph& graph) { return internal::ArcsAt<true>(v, graph); }
inline auto in_edges(uint32_t v, const Graph& graph) { return internal::ArcsAt<false>(v, graph); }

inline auto adjacent_vertices(uint32_t v, const Graph& graph) {
  return std::pair(graph.neighbors(v).data(), graph.neighbors(v).data() + graph.degree(v));
}

inline size_t degree(uint32_t v, const Graph& graph) { return graph.degree(v); }
inline size_t out_degree(uint32_t v, const Graph& graph) { return graph.degree(v); }
inline size_t in_degree(uint32_t v, const Graph& graph) { return graph.degree(v); }

inline uint32_t source(internal::Arc arc, const Graph& /*graph*/) { return arc.from; }
inline uint32_t target(internal::Arc arc, const Graph& /*graph*/) { return arc.to; }

inline std::pair<internal::Arc, bool> edge(uint32_t u, uint32_t v, const Graph& graph) {
  return {{u, v}, graph.HasEdge(u, v)};
}

inline auto get(boost::vertex_index_t /*tag*/, const Graph& /*graph*/) {
  return boost::typed_identity_property_map<uint32_t>();
}
inline uint32_t get(boost::vertex_index_t /*tag*/, const Graph& /*graph*/, uint32_t v) { return v; }

}  // namespace regula

// So that boost::num_vertices(graph) works, as well as the unqualified call.
namespace boost {
using regula::adjacent_vertices, regula::degree, regula::edge, regula::edges, regula::get,
    regula::in_degree, regula::in_edges, regula::num_edges, regula::num_vertices,
    regula::out_degree, regula::out_edges, regula::source, regula::target, regula::vertex,
    regula::vertices;
}  // namespace boost
