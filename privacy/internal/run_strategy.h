// Runs the mechanisms of a strategy on a graph.
#pragma once

#include <absl/status/statusor.h>

#include <regula/privacy/internal/planning/strategy.h>

namespace regula::internal {

struct Outcome {
  Method method;  // The one that ran.
  Template shape;
};

// The decision of `auto`, from a noisy count of the edges. Spends strategy.probe_epsilon.
absl::StatusOr<bool> IsDenseEnoughToSample(const GraphShare& graph, const Strategy& strategy,
                                           Curator& curator);

// `options` are those that the strategy was chosen for. A strategy that has only `sample` or
// `exact` never asks for all the edges, so that they can be streamed.
absl::StatusOr<Outcome> RunStrategy(GraphAccess& graph, const Strategy& strategy,
                                    const ReleaseOptions& options, Curator& curator);

}  // namespace regula::internal
