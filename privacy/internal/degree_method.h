// The `degree` method: a template whose parts are equal ranges of degree. For sparse graphs.
#pragma once

#include <regula/graph/template.h>
#include <regula/privacy/internal/estimation/degree_model.h>
#include <regula/privacy/internal/planning/degree_plan.h>

namespace regula::internal {

// All that the method learns of the graph.
absl::StatusOr<NoisyStrata> ReleaseStrata(const GraphShare& graph, const DegreePlan& plan,
                                          Curator& curator);

// ReleaseStrata, and then DensitiesByDegree.
absl::StatusOr<Template> ReleaseByDegree(const GraphShare& graph, const DegreePlan& plan,
                                         Curator& curator);

}  // namespace regula::internal
