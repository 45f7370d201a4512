// The calls of fit.h and certify.h, for a Boost graph. <regula/graph/boost_graph.h> includes this,
// and gives the rules.
#pragma once

#include <vector>

#include <regula/graph/boost_partition.h>
#include <regula/graph/certify.h>
#include <regula/graph/fit.h>

namespace regula {

template <BoostGraph G>
absl::StatusOr<Partition> FitEquipartition(const G& graph, const EquipartitionOptions& options) {
  return internal::OnStored(graph,
                            [&](const Graph& stored) { return FitEquipartition(stored, options); });
}

template <BoostGraph G, WritablePartMap Map>
absl::StatusOr<Partition> FitEquipartition(const G& graph, Map part_map,
                                           const EquipartitionOptions& options) {
  return internal::AlsoPut(graph, part_map, FitEquipartition(graph, options));
}

template <BoostGraph G>
absl::StatusOr<Partition> FitFreeSizes(const G& graph, const FreeSizesOptions& options) {
  return internal::OnStored(graph,
                            [&](const Graph& stored) { return FitFreeSizes(stored, options); });
}

template <BoostGraph G, WritablePartMap Map>
absl::StatusOr<Partition> FitFreeSizes(const G& graph, Map part_map,
                                       const FreeSizesOptions& options) {
  return internal::AlsoPut(graph, part_map, FitFreeSizes(graph, options));
}

template <BoostGraph G>
absl::StatusOr<BlockModelFit> FitBlockModel(const G& graph, const BlockModelOptions& options = {}) {
  return internal::OnStored(graph,
                            [&](const Graph& stored) { return FitBlockModel(stored, options); });
}

template <BoostGraph G, WritablePartMap Map>
absl::StatusOr<BlockModelFit> FitBlockModel(const G& graph, Map part_map,
                                            const BlockModelOptions& options = {}) {
  return internal::AlsoPut(graph, part_map, FitBlockModel(graph, options));
}

template <BoostGraph G>
absl::StatusOr<WeaklyRegularPartition> FitWeaklyRegular(const G& graph,
                                                        const WeaklyRegularOptions& options) {
  return internal::OnStored(graph,
                            [&](const Graph& stored) { return FitWeaklyRegular(stored, options); });
}

template <BoostGraph G, WritablePartMap Map>
absl::StatusOr<WeaklyRegularPartition> FitWeaklyRegular(const G& graph, Map part_map,
                                                        const WeaklyRegularOptions& options) {
  return internal::AlsoPut(graph, part_map, FitWeaklyRegular(graph, options));
}

template <BoostGraph G>
absl::StatusOr<RegularPartition> FitRegular(const G& graph, const RegularOptions& options) {
  return internal::OnStored(graph,
                            [&](const Graph& stored) { return FitRegular(stored, options); });
}

template <BoostGraph G, WritablePartMap Map>
absl::StatusOr<RegularPartition> FitRegular(const G& graph, Map part_map,
                                            const RegularOptions& options) {
  return internal::AlsoPut(graph, part_map, FitRegular(graph, options));
}

// Read in place, an anchor's edges would be listed again for each batch of vertices.
template <BoostGraph G>
absl::StatusOr<Partition> FitByAnchors(const G& graph, const AnchorOptions& options) {
  return internal::OnStored(
      graph, [&](const Graph& stored) { return FitByAnchors(GraphRef(stored), options); });
}

template <BoostGraph G, WritablePartMap Map>
absl::StatusOr<Partition> FitByAnchors(const G& graph, Map part_map, const AnchorOptions& options) {
  return internal::AlsoPut(graph, part_map, FitByAnchors(graph, options));
}

// Descriptors turns the vertices of a witness into the graph's own.
template <BoostGraph G, PartitionOrMap Parts = Partition>
absl::StatusOr<CutError> MeasureCutError(const G& graph, const Parts& parts,
                                         const CutErrorOptions& options = {}) {
  return internal::OnStored(graph, parts, [&](const Graph& stored, const Partition& partition) {
    return MeasureCutError(stored, partition, options);
  });
}

template <BoostGraph G, PartitionOrMap Parts = Partition>
absl::StatusOr<std::vector<PairCertificate>> CertifyPairs(const G& graph, const Parts& parts,
                                                          const PairOptions& options) {
  return internal::OnStored(graph, parts, [&](const Graph& stored, const Partition& partition) {
    return CertifyPairs(stored, partition, options);
  });
}

}  // namespace regula
