// Partitions of a Boost graph, as property maps. <regula/graph/boost_graph.h> includes this.
#pragma once

#include <algorithm>
#include <concepts>
#include <limits>
#include <memory>
#include <type_traits>
#include <utility>

#include <absl/strings/str_cat.h>
#include <boost/graph/filtered_graph.hpp>
#include <boost/property_map/property_map.hpp>

#include <regula/graph/boost_oracle.h>
#include <regula/graph/partition.h>

namespace regula {
namespace internal {

template <typename Map>
using MapValue = std::remove_cv_t<typename boost::property_traits<Map>::value_type>;

template <typename Map, typename Tag>
concept MapOfCategory = std::convertible_to<typename boost::property_traits<Map>::category, Tag>;

template <typename Map>
concept MapOfIntegers = std::integral<MapValue<Map>> || std::is_enum_v<MapValue<Map>>;

// A pointer is a property map too, and argument-dependent lookup does not find its get and put.
template <typename Map, typename Key>
MapValue<Map> GetValue(const Map& map, const Key& key) {
  using boost::get;
  return get(map, key);
}

// An integer or an enumerator as a number of at least an int's width.
template <typename T>
constexpr auto AsNumber(T value) {
  if constexpr (std::is_enum_v<T>) {
    return +static_cast<std::underlying_type_t<T>>(value);
  } else {
    return +value;
  }
}

template <typename Map>
absl::Status CheckWidth(int parts) {
  using Value = MapValue<Map>;
  using Integer = typename std::conditional_t<std::is_enum_v<Value>, std::underlying_type<Value>,
                                              std::type_identity<Value>>::type;
  constexpr auto kMost = AsNumber(std::numeric_limits<Integer>::max());
  if (std::cmp_less_equal(parts - 1, kMost)) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("the property map holds values up to ", kMost,
                                                 ", but there are ", parts,
                                                 " parts; give it a wider type"));
}

}  // namespace internal

// A property map from each vertex to its part: an integer or an enumerator, from 0.
template <typename Map>
concept ReadablePartMap =
    internal::MapOfIntegers<Map> && internal::MapOfCategory<Map, boost::readable_property_map_tag>;

// Boost's maps of a const graph say that they are lvalue maps, and yet cannot be written.
template <typename Map>
concept WritablePartMap = internal::MapOfIntegers<Map> &&
    internal::MapOfCategory<Map, boost::writable_property_map_tag> &&
    !std::is_const_v<std::remove_reference_t<typename boost::property_traits<Map>::reference>>;

template <typename Parts>
concept PartitionOrMap = std::same_as<Parts, Partition> || ReadablePartMap<Parts>;

// The partition that a map holds. Its highest value is the last part.
template <BoostGraph G, ReadablePartMap Map>
absl::StatusOr<Partition> GetPartition(const G& graph, Map part_map) {
  Partition partition{.parts = 1, .part_of = {}};
  for (const auto& v : boost::make_iterator_range(vertices(graph))) {
    const auto part = internal::AsNumber(internal::GetValue(part_map, v));
    if (std::cmp_less(part, 0) || std::cmp_greater_equal(part, Template::kMaxParts)) {
      return absl::InvalidArgumentError(
          absl::StrCat("the property map puts vertex ", partition.part_of.size(), " in part ", part,
                       ", but parts are numbered from 0 to at most ", Template::kMaxParts - 1));
    }
    partition.part_of.push_back(static_cast<int>(part));
    partition.parts = std::max(partition.parts, partition.part_of.back() + 1);
  }
  return partition;
}

// Writes each vertex's part. Fails, and writes nothing, if the partition is not one of this graph
// or if the map's values are too narrow for it.
template <BoostGraph G, WritablePartMap Map>
absl::Status PutPartition(const G& graph, const Partition& partition, Map part_map) {
  const auto all = internal::ListVertices(graph);
  absl::Status status = Validate(partition, all.size());
  status.Update(internal::CheckWidth<Map>(partition.parts));
  if (!status.ok()) return status;
  using boost::put;
  for (size_t v = 0; v < all.size(); ++v) {
    put(part_map, all[v], static_cast<internal::MapValue<Map>>(partition.part_of[v]));
  }
  return absl::OkStatus();
}

namespace internal {

// call(stored graph), or the error in storing it.
template <typename G, typename Call>
std::invoke_result_t<Call, const Graph&> OnStored(const G& graph, const Call& call) {
  const absl::StatusOr<Graph> stored = ToGraph(graph);
  if (!stored.ok()) return stored.status();
  return call(*stored);
}

// call(stored graph, partition), likewise.
template <typename G, typename Parts, typename Call>
std::invoke_result_t<Call, const Graph&, const Partition&> OnStored(const G& graph,
                                                                    const Parts& parts,
                                                                    const Call& call) {
  if constexpr (std::same_as<Parts, Partition>) {
    return OnStored(graph, [&](const Graph& stored) { return call(stored, parts); });
  } else {
    const absl::StatusOr<Partition> partition = GetPartition(graph, parts);
    if (!partition.ok()) return partition.status();
    return OnStored(graph, *partition, call);
  }
}

// Passes on a result that is or has a partition, after writing that to the map.
template <typename G, typename Map, typename Result>
absl::StatusOr<Result> AlsoPut(const G& graph, Map part_map, absl::StatusOr<Result> result) {
  if (!result.ok()) return result;
  absl::Status status;
  if constexpr (std::same_as<Result, Partition>) {
    status = PutPartition(graph, *result, part_map);
  } else {
    status = PutPartition(graph, result->partition, part_map);
  }
  if (!status.ok()) return status;
  return result;
}

// Both predicates of a CellView. Boost's iterators must be able to construct one from nothing and
// to assign it, which not every property map allows, so it holds the map by pointer.
template <typename G, typename Map>
struct CellFilter {
  bool operator()(const BoostVertex<G>& v) const { return In(v, first) || In(v, second); }
  bool operator()(const typename boost::graph_traits<G>::edge_descriptor& e) const {
    const BoostVertex<G> u = source(e, *graph);
    const BoostVertex<G> v = target(e, *graph);
    return (In(u, first) && In(v, second)) || (In(u, second) && In(v, first));
  }
  bool In(const BoostVertex<G>& v, int part) const {
    return std::cmp_equal(AsNumber(GetValue(*part_map, v)), part);
  }

  const G* graph = nullptr;
  std::shared_ptr<const Map> part_map;
  int first = 0;
  int second = 0;
};

}  // namespace internal

// One cell as a boost::filtered_graph: the vertices of the two parts and the edges between them,
// or with one part twice, the subgraph that it induces. It takes constant time and copies nothing:
// it has the graph's descriptors and properties, and follows later changes to the graph and the
// map. As on any filtered_graph, num_vertices and num_edges count the whole graph.
template <BoostGraph G, ReadablePartMap Map>
auto CellView(G& graph, Map part_map, int first, int second) {
  using Filter = internal::CellFilter<std::remove_const_t<G>, Map>;
  const Filter filter{&graph, std::make_shared<const Map>(std::move(part_map)), first, second};
  return boost::filtered_graph<G, Filter, Filter>(graph, filter, filter);
}

// The view would outlive a temporary.
template <BoostGraph G, ReadablePartMap Map>
void CellView(const G&& graph, Map part_map, int first, int second) = delete;

// The calls of partition.h.

template <BoostGraph G, PartitionOrMap Parts = Partition>
absl::StatusOr<Template> TemplateOf(const G& graph, const Parts& parts) {
  return internal::OnStored(graph, parts, [](const Graph& stored, const Partition& partition) {
    return TemplateOf(stored, partition);
  });
}

template <BoostGraph G, PartitionOrMap Parts = Partition>
absl::StatusOr<double> Explained(const G& graph, const Parts& parts) {
  return internal::OnStored(graph, parts, [](const Graph& stored, const Partition& partition) {
    return Explained(stored, partition);
  });
}

}  // namespace regula
