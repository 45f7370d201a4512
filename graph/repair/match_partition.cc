#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/graph/repair.h>
#include <regula/graph/repair/internal/matching.h>
#include <regula/graph/repair/internal/planner.h>

namespace regula {

absl::StatusOr<Partition> MatchPartition(const Graph& graph, const Template& shape,
                                         const MatchOptions& options) {
  REGULA_RETURN_IF_ERROR(internal::RepairPlanner::Check(graph, shape));
  return internal::MatchingPartition(graph, shape, RandomStream::From(options.seed).Next());
}

}  // namespace regula
