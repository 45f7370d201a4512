#pragma once

#include <cstdint>

#include <regula/graph/blocks/internal/weighted_graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// Clusters of well-joined vertices, of sizes up to `largest`: label propagation for so many passes,
// in which a vertex joins the cluster that raises the modularity most. Small vertices that are left
// alone, such as a hub's leaves, are put with others that wanted the same cluster.
Partition PropagateLabels(const WeightedGraph& graph, int64_t largest, int passes);

// Louvain's communities, in at most `most` parts. If there are more, the sparsest share one.
Partition Communities(const Graph& graph, int most);

}  // namespace regula::internal
