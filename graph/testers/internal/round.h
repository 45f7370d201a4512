#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include <absl/status/statusor.h>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/edge_oracle.h>
#include <regula/graph/testers/property.h>
#include <regula/graph/testers/tester.h>

namespace regula::internal {

// One run of a tester on one sample. Planning never sees an edge, so all of this is public.
struct Round {
  // What a round reads, and the chance that it is right.
  Evidence evidence = {};
  // A single rejection decides.
  bool one_sided = false;
  // Another round would see nothing new.
  bool reads_everything = false;

  // Privacy rests on two facts: `run` looks up no pair with an end outside `sample`, and fails only
  // if the oracle does. The sample has evidence.vertices distinct vertices, in random order. The
  // verdict's evidence is set only where it is proved.
  std::function<absl::StatusOr<Verdict>(const GraphRef& graph, std::span<const Vertex> sample,
                                        FastRandom& random)>
      run = {};
};

// Both check the property, the proximity and the tolerance, for a graph of `vertices` vertices.
absl::StatusOr<Round> PlanTest(const Property& property, const TestOptions& options,
                               uint64_t vertices);
// Every verdict has a distance, to within half the proximity, and "proved" speaks of that distance.
absl::StatusOr<Round> PlanEstimate(const Property& property, const TestOptions& options,
                                   uint64_t vertices);

}  // namespace regula::internal
