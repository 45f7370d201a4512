// The calls of repair.h for a Boost graph, and ApplyRepair. <regula/graph/boost_graph.h> includes
// this, and gives the rules. GetPartition makes the `hint` or `partition` of the options from a
// map.
#pragma once

#include <algorithm>
#include <concepts>
#include <functional>
#include <iterator>
#include <vector>

#include <absl/strings/str_cat.h>

#include <regula/graph/boost_partition.h>
#include <regula/graph/repair.h>

namespace boost {
struct vecS;
struct listS;
}  // namespace boost

namespace regula {

template <BoostGraph G>
absl::StatusOr<Distance> DistanceToTemplate(const G& graph, const Template& shape,
                                            const DistanceOptions& options = {}) {
  return internal::OnStored(
      graph, [&](const Graph& stored) { return DistanceToTemplate(stored, shape, options); });
}

template <BoostGraph G>
absl::StatusOr<Partition> MatchPartition(const G& graph, const Template& shape,
                                         const MatchOptions& options = {}) {
  return internal::OnStored(
      graph, [&](const Graph& stored) { return MatchPartition(stored, shape, options); });
}

template <BoostGraph G, WritablePartMap Map>
absl::StatusOr<Partition> MatchPartition(const G& graph, const Template& shape, Map part_map,
                                         const MatchOptions& options = {}) {
  return internal::AlsoPut(graph, part_map, MatchPartition(graph, shape, options));
}

template <BoostGraph G, PartitionOrMap Parts = Partition>
absl::StatusOr<Partition> Equalize(const G& graph, const Parts& parts) {
  return internal::OnStored(graph, parts, [](const Graph& stored, const Partition& partition) {
    return Equalize(stored, partition);
  });
}

// The two maps may be the same.
template <BoostGraph G, PartitionOrMap Parts = Partition, WritablePartMap Map>
absl::StatusOr<Partition> Equalize(const G& graph, const Parts& parts, Map part_map) {
  return internal::AlsoPut(graph, part_map, Equalize(graph, parts));
}

// Leaves the graph as it is: ApplyRepair edits it.
template <BoostGraph G>
absl::StatusOr<Repair> RepairGraph(const G& graph, const Template& shape,
                                   const RepairOptions& options = {}) {
  return internal::OnStored(
      graph, [&](const Graph& stored) { return RepairGraph(stored, shape, options); });
}

template <BoostGraph G, WritablePartMap Map>
absl::StatusOr<Repair> RepairGraph(const G& graph, const Template& shape, Map part_map,
                                   const RepairOptions& options = {}) {
  return internal::AlsoPut(graph, part_map, RepairGraph(graph, shape, options));
}

namespace internal {

// An adjacency_list that searches a sequence to remove an edge. Bidirectional ones are left out:
// without an edge property, their remove_out_edge_if leaves the in-edges behind (Boost 1.74).
template <typename G>
concept ScansToRemove = (std::same_as<typename G::out_edge_list_selector, boost::vecS> ||
                         std::same_as<typename G::out_edge_list_selector, boost::listS>)&&!std::
    convertible_to<typename boost::graph_traits<G>::directed_category, boost::bidirectional_tag>;

inline std::vector<uint32_t> NeighborsOnlyIn(const Graph& graph, const Graph& other, Vertex u) {
  std::vector<uint32_t> only;
  std::ranges::set_difference(graph.neighbors(u), other.neighbors(u), std::back_inserter(only));
  return only;
}

// Removes every arc between two vertices that are joined in `before` and not in `after`.
template <typename G>
void RemoveLostEdges(const Graph& before, const Graph& after,
                     const std::vector<BoostVertex<G>>& all, G& graph) {
  if constexpr (ScansToRemove<G>) {
    // Hubs go first, and shed all their edges in one pass. Edge by edge it would be quadratic.
    std::vector<uint32_t> losers;
    for (uint32_t u = 0; u < all.size(); ++u) {
      if (!std::ranges::includes(after.neighbors(u), before.neighbors(u))) losers.push_back(u);
    }
    std::ranges::sort(losers, std::greater(), [&](uint32_t u) { return before.degree(u); });
    const VertexPositions positions(all);
    for (const uint32_t u : losers) {
      const auto is_lost = [&](const auto& arc) {
        const size_t v = positions[target(arc, graph)];
        return v != u && !after.HasEdge(u, v);
      };
      remove_out_edge_if(all[u], is_lost, graph);
    }
  } else {
    for (uint32_t u = 0; u < all.size(); ++u) {
      for (const uint32_t v : NeighborsOnlyIn(before, after, u)) {
        if (u < v || boost::is_directed_graph<G>::value) remove_edge(all[u], all[v], graph);
      }
    }
  }
}

}  // namespace internal

// Makes the repair's edits in the mutable graph that it was made for. Vertices, loops and the edges
// that stay are untouched, and keep their properties. A pair that loses its edge loses every arc,
// in either direction. One that gains an edge gets one arc, from the earlier vertex to the later,
// with `edge_property` if that is given. Fails, changing nothing, if the vertex counts differ.
//
//   const absl::StatusOr<Repair> repair = RepairGraph(graph, shape);
//   if (repair.ok()) status = ApplyRepair(*repair, graph, Road{.planned = true});
template <BoostGraph G, typename... Property>
requires(sizeof...(Property) <= 1) absl::Status
    ApplyRepair(const Repair& repair, G& graph, const Property&... edge_property) {
  const absl::StatusOr<Graph> before = ToGraph(graph);
  if (!before.ok()) return before.status();
  if (before->vertex_count() != repair.graph.vertex_count()) {
    return absl::InvalidArgumentError(
        absl::StrCat("the repair is of a graph with ", repair.graph.vertex_count(),
                     " vertices, but this one has ", before->vertex_count()));
  }
  const auto all = internal::ListVertices(graph);
  internal::RemoveLostEdges(*before, repair.graph, all, graph);
  for (uint32_t u = 0; u < all.size(); ++u) {
    for (const uint32_t v : internal::NeighborsOnlyIn(repair.graph, *before, u)) {
      if (u < v) add_edge(all[u], all[v], edge_property..., graph);
    }
  }
  return absl::OkStatus();
}

}  // namespace regula
