// Turns a request into the plans of the mechanisms that will run, or refuses it. No edge is seen
// here, so neither a parameter nor an error can depend on one.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/privacy/internal/planning/feasibility.h>
#include <regula/privacy/internal/planning/sample_plan.h>
#include <regula/privacy/release_options.h>

namespace regula::internal {

// What is public about a graph.
struct GraphTraits {
  uint64_t vertices = 0;
  // Reading all the edges takes a query for every pair.
  bool computed = false;
  // Neighbour lists can be read, after a first sample.
  bool has_lists = true;
};

// Exactly one method has a plan, except that `auto` may leave both `sample` and one for sparse
// graphs, to be decided between at the price of `probe_epsilon`.
struct Strategy {
  PrivacyCost cost = {};
  std::optional<SampleDesign> sample = {};
  std::optional<DegreePlan> degree = {};
  std::optional<LabelsPlan> labels = {};
  std::optional<ExactPlan> exact = {};
  std::optional<PanelPlan> panels = {};  // With `labels`, for a gamma.
  Rational probe_epsilon = 0;
  std::optional<CommunitiesPlan> communities = {};
};

// The checks that need no vertex count, so that a bad option is reported before a long read.
absl::Status CheckOptions(const ReleaseOptions& options);

// `labels` has each vertex's label, however the options gave them, or is empty.
absl::StatusOr<Strategy> ChooseStrategy(const GraphTraits& graph, const ReleaseOptions& options,
                                        std::span<const std::string> labels = {});

// For planning without the labels: `labels` on options.parts equal groups.
absl::StatusOr<Strategy> StrategyForEqualGroups(uint64_t vertices, const ReleaseOptions& options);

// All but kAuto.
std::vector<Method> AllMethods();

}  // namespace regula::internal
