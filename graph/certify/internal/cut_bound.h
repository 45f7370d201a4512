#pragma once

#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// A number that no rectangle of the residual, between the graph and the partition's own densities,
// exceeds in the size of its sum. Deterministic, and linear in the vertices and edges.
double BoundCuts(const Graph& graph, const Partition& partition, const BlockCounts& counts);

}  // namespace regula::internal
