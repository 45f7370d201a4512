#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/repair.h>
#include <regula/graph/repair/internal/matching.h>
#include <regula/graph/repair/internal/planner.h>

namespace regula {
namespace {

absl::Status Unsatisfiable(const Graph& graph, const std::string& reason) {
  return absl::FailedPreconditionError(internal::Cat(
      "no graph on ", internal::Commas(graph.vertex_count()), " vertices satisfies the template: ",
      reason, "; raise gamma, or list the pair as irregular"));
}

uint64_t EdgesOnlyIn(const Graph& graph, const Graph& other) {
  uint64_t ends = 0;
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    const std::span<const uint32_t> theirs = other.neighbors(u);
    auto next = theirs.begin();
    for (const uint32_t v : graph.neighbors(u)) {
      while (next != theirs.end() && *next < v) ++next;
      ends += next == theirs.end() || *next != v;
    }
  }
  return ends / 2;
}

absl::StatusOr<std::vector<Partition>> PartitionsToTry(const Graph& graph, const Template& shape,
                                                       const RepairOptions& options,
                                                       const internal::RepairPlanner& planner,
                                                       uint64_t seed) {
  if (options.partition) {
    REGULA_ASSIGN_OR_RETURN(const Partition adopted, planner.Adopt(*options.partition));
    return std::vector{adopted};
  }
  const absl::StatusOr<std::optional<Partition>> optimal = planner.Exhaust();
  if (!optimal.ok()) return internal::CandidatePartitions(graph, shape, seed);
  if (!optimal->has_value()) {
    return Unsatisfiable(graph, "however the vertices are shared out, some pair cannot be regular");
  }
  return std::vector{**optimal};
}

}  // namespace

absl::StatusOr<Repair> RepairGraph(const Graph& graph, const Template& shape,
                                   const RepairOptions& options) {
  REGULA_RETURN_IF_ERROR(internal::RepairPlanner::Check(graph, shape));
  const uint64_t seed = RandomStream::From(options.seed).Next();
  internal::RepairPlanner planner(graph, shape, seed);
  REGULA_RETURN_IF_ERROR(planner.CheckBuildable());
  if (const std::optional<std::string> obstacle = planner.Obstacle()) {
    return Unsatisfiable(graph, *obstacle);
  }
  REGULA_ASSIGN_OR_RETURN(const std::vector<Partition> candidates,
                          PartitionsToTry(graph, shape, options, planner, seed));
  REGULA_ASSIGN_OR_RETURN(const internal::RepairPlan plan, planner.Best(candidates));
  if (!plan.failed.empty()) {
    return absl::FailedPreconditionError(internal::Cat(
        "the repair failed: it found no way to make parts ", plan.failed[0].first, " and ",
        plan.failed[0].second, " ", *shape.gamma,
        "-regular, and at this size even a random pair is not; raise gamma, or list the pair as "
        "irregular"));
  }

  REGULA_ASSIGN_OR_RETURN(const Graph edited, planner.Apply(plan));
  Repair repair{.graph = edited,
                .partition = plan.partition,
                .added = EdgesOnlyIn(edited, graph),
                .removed = EdgesOnlyIn(graph, edited),
                .unproved = plan.unproved};
  if (internal::CountMismatch(edited, plan.partition, shape) != 0 ||
      repair.added + repair.removed != plan.edits) {
    return absl::InternalError("the repaired graph failed its own check; please report this");
  }
  return repair;
}

}  // namespace regula
