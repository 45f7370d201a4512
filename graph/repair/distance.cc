#include <regula/core/internal/status.h>
#include <regula/graph/repair.h>
#include <regula/graph/repair/internal/lower_bound.h>
#include <regula/graph/repair/internal/matching.h>
#include <regula/graph/repair/internal/planner.h>

namespace regula {

absl::StatusOr<Distance> DistanceToTemplate(const Graph& graph, const Template& shape,
                                            const DistanceOptions& options) {
  const Distance unsatisfiable{.satisfiable = false, .lower = 0, .upper = std::nullopt};
  REGULA_RETURN_IF_ERROR(internal::RepairPlanner::Check(graph, shape));
  const uint64_t seed = RandomStream::From(options.seed).Next();
  internal::RepairPlanner planner(graph, shape, seed);
  std::vector<Partition> candidates;
  if (options.hint) {
    REGULA_ASSIGN_OR_RETURN(candidates.emplace_back(), planner.Adopt(*options.hint));
  }
  if (planner.Obstacle()) return unsatisfiable;

  const absl::StatusOr<std::optional<Partition>> optimal = planner.Exhaust();
  if (optimal.ok()) {
    if (!optimal->has_value()) return unsatisfiable;
    REGULA_ASSIGN_OR_RETURN(const internal::RepairPlan plan, planner.Best({**optimal}));
    return Distance{.satisfiable = true, .lower = plan.edits, .upper = plan.edits};
  }
  if (options.exact) return optimal.status();
  // A graph's own fit needs no search.
  if (options.hint && internal::CountMismatch(graph, candidates[0], shape) == 0) {
    if (const auto plan = planner.Best(candidates);
        plan.ok() && plan->proved() && plan->edits == 0) {
      return Distance{.satisfiable = true, .lower = 0, .upper = 0};
    }
  }

  for (Partition& candidate : internal::CandidatePartitions(graph, shape, seed)) {
    candidates.push_back(std::move(candidate));
  }
  Distance distance;
  distance.lower = internal::LeastEdits(graph, shape, seed);
  // A repair that is too large to build leaves the lower bound standing alone.
  if (const auto plan = planner.Best(candidates); plan.ok() && plan->proved()) {
    distance.satisfiable = true;
    distance.upper = plan->edits;
  }
  return distance;
}

}  // namespace regula
