#pragma once

#include <cstdint>
#include <span>

#include <regula/graph/graph.h>

namespace regula::internal {

// The most edges of a bipartite graph that can be kept with no vertex in more than `bound` of them,
// which is a maximum flow. An edge joins left vertex u < left_count to right vertex v <
// right_count, and none is repeated. Privacy needs the true maximum, not a good guess.
uint64_t LargestBoundedSubgraph(std::span<const Edge> edges, uint32_t left_count,
                                uint32_t right_count, uint64_t bound);

}  // namespace regula::internal
