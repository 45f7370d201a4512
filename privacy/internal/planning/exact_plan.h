// The parameters of the `exact` method, which is Algorithm 1 of the paper.
//
// The candidates are all templates on the grid, with every allowed set of irregular pairs.
// Relabellings of one template are separate candidates, and so are supersets of its irregular
// pairs.
#pragma once

#include <regula/graph/template.h>
#include <regula/privacy/internal/trusted/sample_mechanism.h>
#include <regula/privacy/release_options.h>

namespace regula::internal {

// Past its limits, says what sizes it can take. Needs two vertices or more.
absl::StatusOr<ExactPlan> PlanExact(uint64_t vertices, const ReleaseOptions& options);

// The change in one cell's density that makes a candidate e times less likely.
double DensityNoise(const ExactPlan& plan);

Template CandidateTemplate(const ExactPlan& plan, size_t number);

}  // namespace regula::internal
