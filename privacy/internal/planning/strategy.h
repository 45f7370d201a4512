// Turns a request into the plans of the mechanisms that will run, or refuses it. No edge is seen
// here, so neither a parameter nor an error can depend on one.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include <absl/status/statusor.h>

#include <regula/privacy/internal/degree_method.h>
#include <regula/privacy/internal/exact_method.h>
#include <regula/privacy/internal/label_regularity.h>
#include <regula/privacy/internal/planning/sample_plan.h>
#include <regula/privacy/internal/trusted/labels_method.h>
#include <regula/privacy/release.h>
#include <regula/privacy/release_options.h>

namespace regula::internal {

// Whether reading all the edges takes linear time, or a query for every pair.
enum class Edges { kListed, kComputed };

// Exactly one of the four methods has a plan, except that `auto` may leave both `sample` and
// `degree`, to be decided between at the price of `probe_epsilon`.
struct Strategy {
  PrivacyCost cost = {};
  std::optional<SamplePlan> sample = {};
  std::optional<DegreePlan> degree = {};
  std::optional<LabelsPlan> labels = {};
  std::optional<ExactPlan> exact = {};
  std::optional<PanelPlan> panels = {};  // With `labels`, for a gamma.
  Rational probe_epsilon = 0;
};

// The checks that need no vertex count, so that a bad flag is reported before a long read.
// `labelled` stands in for options.labels, which need not be there yet.
absl::Status CheckOptions(const ReleaseOptions& options, bool labelled);

absl::StatusOr<Strategy> ChooseStrategy(uint64_t vertices, const ReleaseOptions& options,
                                        Edges edges);

// For planning: `labels` on groups of these sizes. options.labels is not read.
absl::StatusOr<Strategy> StrategyForGroups(LabelGroups groups, const ReleaseOptions& options);

std::string_view MethodName(Method method);
absl::StatusOr<Method> ParseMethod(std::string_view name);

}  // namespace regula::internal
