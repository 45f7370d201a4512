// The calls of repair.h that change a partition, and leave the graph alone.
#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/graph/fit/internal/search.h>
#include <regula/graph/repair.h>
#include <regula/graph/repair/internal/matching.h>
#include <regula/graph/repair/internal/planner.h>

namespace regula {

absl::StatusOr<Partition> MatchPartition(const Graph& graph, const Template& shape,
                                         const MatchOptions& options) {
  REGULA_RETURN_IF_ERROR(internal::RepairPlanner::Check(graph, shape));
  return internal::MatchingPartition(graph, shape, RandomStream::From(options.seed).Next());
}

absl::StatusOr<Partition> Equalize(const Graph& graph, const Partition& partition) {
  REGULA_RETURN_IF_ERROR(Validate(partition, graph.vertex_count()));
  REGULA_RETURN_IF_ERROR(internal::CheckSearchSize(graph.vertex_count(), partition.parts));
  return internal::WithSizes(graph, partition,
                             internal::EvenedSizes(internal::PartSizes(partition)));
}

}  // namespace regula
