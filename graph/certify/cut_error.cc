#include <cmath>

#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/graph/certify.h>
#include <regula/graph/certify/internal/cut_bound.h>
#include <regula/graph/certify/internal/cut_search.h>
#include <regula/graph/fit/internal/search.h>

namespace regula {

absl::StatusOr<CutError> MeasureCutError(const Graph& graph, const Partition& partition,
                                         const CutErrorOptions& options) {
  const uint64_t n = graph.vertex_count();
  REGULA_RETURN_IF_ERROR(Validate(partition, n));
  CutError error;
  if (n == 0) return error;
  REGULA_RETURN_IF_ERROR(internal::CheckSearchSize(n, 1));

  const internal::BlockCounts counts(graph, partition);
  const std::vector<double> densities = counts.Densities();
  const internal::Cut cut =
      internal::FindCut({graph, partition, densities}, RandomStream::From(options.seed).Next());
  for (Vertex v = 0; v < n; ++v) {
    if (cut.in_rows[v]) error.rows.push_back(v);
    if (cut.in_columns[v]) error.columns.push_back(v);
  }
  const double pairs = static_cast<double>(n) * static_cast<double>(n);
  error.lower = std::abs(cut.sum) / pairs;
  error.upper = n <= internal::kMaxExactCutVertices
                    ? error.lower * (1 + 1e-7)  // For the rounding of the exhaustive search.
                    : internal::BoundCuts(graph, partition, counts) / pairs;
  return error;
}

}  // namespace regula
