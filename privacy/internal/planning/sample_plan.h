// The parameters of the `sample` mechanism, chosen from public values alone.
#pragma once

#include <cstdint>
#include <optional>

#include <regula/privacy/internal/trusted/sample_mechanism.h>

namespace regula::internal {

inline constexpr int kMaxSampleParts = 32;
// With fewer neighbours a vertex in its subsample, a fit finds only chance, and none is made.
inline constexpr double kFewestNeighboursToFit = 2;

struct SampleRequest {
  uint64_t vertices = 0;
  int parts = 0;
  Rational epsilon = 0;
  // Also release, for each pair of parts, how far it is from regular.
  bool regularity = false;
  // The graph has neighbour lists, on which subsamples may grow.
  bool has_lists = false;
};

struct SampleDesign : SamplePlan {
  SampleRequest request;
};

// Fails with InvalidArgument for a request that makes no sense. Fails with FailedPrecondition where
// the subsamples would be too small to show anything, and names the k, epsilon or n that would do.
absl::StatusOr<SampleDesign> PlanSample(const SampleRequest& request);

// The larger subsamples to draw once the scale is known, if they would show more of the graph.
std::optional<SamplePlan> PlanGrowth(const SampleDesign& design, int scale);

// The mean error of a cell to expect on a graph that has clear blocks. Calibrated, not proved.
double ExpectedError(const SampleDesign& design);

// The average degree from which a subsample holds enough edges for `sample` to beat `degree`.
double DegreeForSampling(const SampleDesign& design);

}  // namespace regula::internal
