// Runs the mechanisms of a strategy on a graph.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include <absl/status/statusor.h>

#include <regula/privacy/internal/planning/strategy.h>

namespace regula::internal {

// The two ways of reading the graph. A strategy that has only `sample` or `exact` never calls
// `whole`, so that the edges can be streamed. No strategy calls both.
struct GraphAccess {
  std::function<absl::StatusOr<Graph>()> whole;
  // An oracle for the groups of this sample, each run of `group_size` vertices being a group.
  std::function<absl::StatusOr<GraphRef>(std::span<const Vertex> sample, uint64_t group_size)>
      groups;
};

// The average degree from which `sample` sees enough edges in a group to beat `degree`.
double DegreeForSampling(const SamplePlan& plan);

// The decision of `auto`, from a noisy count of the edges. Spends strategy.probe_epsilon.
absl::StatusOr<bool> IsDenseEnoughToSample(const Graph& graph, const Strategy& strategy,
                                           RandomStream& random);

// `options` are those that the strategy was chosen for.
absl::StatusOr<Release<Template>> RunStrategy(const Strategy& strategy,
                                              const ReleaseOptions& options,
                                              const GraphAccess& graph);

}  // namespace regula::internal
