#pragma once

#include <cstdint>

#include <regula/graph/graph.h>
#include <regula/graph/template.h>

namespace regula::internal {

// Edits without which no partition of the graph satisfies the template. Proved for every seed.
uint64_t LeastEdits(const Graph& graph, const Template& shape, uint64_t seed);

}  // namespace regula::internal
