#pragma once

#include <cstdint>

#include <regula/graph/graph.h>

namespace regula {

struct DegreeSummary {
  uint64_t greatest = 0;
  uint64_t isolated = 0;  // The vertices of degree 0.
};

// Not private. Spends no time on the isolated vertices that a graph was padded with.
DegreeSummary SummarizeDegrees(const Graph& graph);

}  // namespace regula
