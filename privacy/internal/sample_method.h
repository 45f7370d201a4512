// The `sample` and `exact` methods: their mechanisms, and the templates that their draws stand for.
#pragma once

#include <vector>

#include <regula/graph/template.h>
#include <regula/privacy/internal/planning/exact_plan.h>
#include <regula/privacy/internal/planning/sample_plan.h>

namespace regula::internal {

struct SampleRelease {
  // With the parts in order of falling degree.
  Template shape;
  // If the request asks for regularity, a k x k table whose entry (a, b), for a != b, estimates a
  // gamma at which that pair is regular. It is a heuristic, and errs upward. The diagonal is 0.
  std::vector<std::vector<Rational>> irregularity;
};

absl::StatusOr<SampleRelease> ReleaseBySampling(GraphAccess& graph, const SampleDesign& design,
                                                Curator& curator, const Progress& progress = {});

absl::StatusOr<Template> ReleaseExactly(GraphAccess& graph, const ExactPlan& plan, Curator& curator,
                                        const Progress& progress = {});

}  // namespace regula::internal
