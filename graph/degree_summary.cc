#include <algorithm>

#include <regula/graph/degree_summary.h>
#include <regula/graph/internal/graph_arrays.h>

namespace regula {

DegreeSummary SummarizeDegrees(const Graph& graph) {
  const uint64_t listed = internal::GraphArrays::Of(graph).listed_count();
  DegreeSummary summary = {.isolated = graph.vertex_count() - listed};
  for (Vertex v = 0; v < listed; ++v) {
    summary.greatest = std::max(summary.greatest, graph.degree(v));
    summary.isolated += graph.degree(v) == 0 ? 1 : 0;
  }
  return summary;
}

}  // namespace regula
