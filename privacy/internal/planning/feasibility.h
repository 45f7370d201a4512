// Whether a method would publish more than noise, judged from public values.
#pragma once

#include <string>
#include <vector>

#include <absl/status/status.h>

#include <regula/privacy/internal/planning/communities_plan.h>
#include <regula/privacy/internal/planning/degree_plan.h>
#include <regula/privacy/internal/planning/exact_plan.h>
#include <regula/privacy/internal/planning/labels_plan.h>
#include <regula/privacy/release_options.h>

namespace regula::internal {

// Past this much noise in a density, `degree` is refused and a cell of `labels` draws a warning.
inline constexpr double kTolerableNoise = 0.1;

// The scale of the noise in one total, in edges, at the cap that is typical.
double TypicalNoise(const DegreePlan& plan);
double TypicalNoise(const LabelsPlan& plan);
double TypicalNoise(const CommunitiesPlan& plan);

// The same as a density: between two parts, and in each cell that has any pairs, least first.
double DensityNoise(const DegreePlan& plan);
std::vector<double> DensityNoise(const LabelsPlan& plan);

// The refusal of any method, with the `ways` in which the request could be served.
absl::Status TooFewVertices(uint64_t vertices, size_t parts, const Rational& epsilon,
                            const std::vector<std::string>& ways);

// FailedPrecondition, naming what would work, if the noise would drown any graph.
absl::Status CheckFeasible(const DegreePlan& plan, const ReleaseOptions& options);
absl::Status CheckFeasible(const LabelsPlan& plan, const ReleaseOptions& options);
absl::Status CheckFeasible(const CommunitiesPlan& plan, const ReleaseOptions& options);
absl::Status CheckFeasible(const ExactPlan& plan, const ReleaseOptions& options);

}  // namespace regula::internal
