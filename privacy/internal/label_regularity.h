// Private estimates of how regular each pair of public groups is: a private median of the votes of
// disjoint panels, each of which has its share of every group.
#pragma once

#include <cstdint>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/random.h>
#include <regula/graph/edge_oracle.h>
#include <regula/privacy/internal/planning/label_groups.h>

namespace regula::internal {

// Entry (a, b), for a != b, estimates a gamma at which that pair of parts is regular.
using Irregularity = std::vector<std::vector<Rational>>;

// All public.
struct PanelPlan {
  Rational epsilon;
  uint64_t panels = 0;
  std::vector<uint64_t> seats;  // On each panel, by group.
};

// Needs two groups or more. Fails with FailedPrecondition if one is too small to fill the panels.
absl::StatusOr<PanelPlan> PlanPanels(const LabelGroups& groups, const Rational& epsilon);

absl::StatusOr<Irregularity> ReleaseIrregularity(const GraphRef& graph, const LabelGroups& groups,
                                                 const PanelPlan& plan, RandomStream& random);

}  // namespace regula::internal
