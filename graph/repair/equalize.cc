#include <regula/core/internal/status.h>
#include <regula/graph/fit/internal/search.h>
#include <regula/graph/repair.h>
#include <regula/graph/repair/internal/resize.h>

namespace regula {

absl::StatusOr<Partition> Equalize(const Graph& graph, const Partition& partition) {
  REGULA_RETURN_IF_ERROR(Validate(partition, graph.vertex_count()));
  REGULA_RETURN_IF_ERROR(internal::CheckSearchSize(graph.vertex_count(), partition.parts));
  return internal::Resize(graph, partition, internal::NearestEqualSizes(partition));
}

}  // namespace regula
