// The testers behind TestAtEdgeScale. Each fills in a verdict but for its counts of queries.
// docs/testing.md explains them.
#pragma once

#include <cstdint>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/neighbor_oracle.h>
#include <regula/graph/sparse/internal/probes.h>
#include <regula/graph/testers/tester.h>

namespace regula::internal {

// The options are in range, and the graph has an edge.
struct EdgeQuestion {
  NeighborRef graph;
  GraphSize size;
  TestOptions options;
  bool estimate = false;  // The distance is wanted, and not the verdict.

  bool one_sided() const { return !estimate && options.tolerance == 0; }
  double threshold() const { return options.tolerance + options.proximity / 2; }
  // The multiple of a sample that is calibrated for 95% that the confidence asks for.
  double effort() const;

  // A calibrated verdict from an estimate that is good to half the proximity.
  Verdict Decide(double distance, double largest, uint64_t vertices) const;
  Verdict Calibrated(bool accepted, uint64_t vertices) const;
};

// Checks the limits that edge_scale.h states.
absl::Status CheckEdgeScaleTest(const Property& property, const TestOptions& options);

absl::StatusOr<Verdict> SearchForOddCycle(const EdgeQuestion& question, FastRandom& random);
absl::StatusOr<Verdict> SearchForTriangle(const EdgeQuestion& question, FastRandom& random);
absl::StatusOr<Verdict> EstimateTriangles(const EdgeQuestion& question, FastRandom& random);

absl::StatusOr<Verdict> TestCut(const EdgeQuestion& question, double share, FastRandom& random);
absl::StatusOr<Verdict> TestQuasirandom(const EdgeQuestion& question, FastRandom& random);
absl::StatusOr<Verdict> TestTemplate(const EdgeQuestion& question, const Template& shape,
                                     FastRandom& random);

// The estimate that a sample of every list gives, or of as many as fit in memory.
absl::StatusOr<double> DistanceFromQuasirandom(const Graph& graph, FastRandom& random);

// The error for a sample that would be above kMaxSampledEntries.
absl::Status TooLargeToDecide(double proximity);

// An odd cycle of a stored graph, in order; empty if it has none.
std::vector<Vertex> OddCycleOf(const Graph& graph);

// The cycle through these vertices, once each edge is seen to be listed at both ends.
absl::StatusOr<Verdict> RejectWithCycle(const NeighborRef& graph, std::vector<Vertex> cycle,
                                        uint64_t vertices);

}  // namespace regula::internal
