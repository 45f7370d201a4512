#pragma once

#include <cstdint>
#include <vector>

#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// Equal sizes in which the largest parts keep the spare vertices, so that the fewest have to move.
std::vector<uint64_t> NearestEqualSizes(const Partition& partition);

// Gives the parts these sizes, moving vertices only from parts too large to parts too small.
Partition Resize(const Graph& graph, Partition partition, const std::vector<uint64_t>& sizes);

}  // namespace regula::internal
