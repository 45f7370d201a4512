#pragma once

#include <cstdint>
#include <vector>

#include <regula/graph/graph.h>

namespace regula::internal {

// The most edges of a bipartite graph that can be kept with each vertex v in at most room[v] of
// them: a maximum flow. The sides are numbered together, and an edge has u < left_count <= v. The
// privacy of `labels` under a public bound needs the true maximum.
uint64_t BipartiteFlow(std::vector<Edge> edges, uint32_t left_count, std::vector<uint32_t> room);

}  // namespace regula::internal
