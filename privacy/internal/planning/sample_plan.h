// The parameters of the `sample` mechanism, chosen from public values alone.
#pragma once

#include <cstdint>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>

namespace regula::internal {

inline constexpr int kMaxSampleParts = 32;

struct SampleRequest {
  uint64_t vertices = 0;
  int parts = 0;
  Rational epsilon = 0;
  // Also release, for each pair of parts, how far it is from regular.
  bool regularity = false;
};

struct SamplePlan {
  SampleRequest request;
  // `groups` disjoint groups of `group_size` vertices each.
  int groups = 0;
  int group_size = 0;
  // Each group votes for a point of {0, ..., grid}^coordinates.
  int coordinates = 0;
  int grid = 0;
  // The number of rules for ordering parts, and what choosing one of them spends on the sample.
  int rules = 1;
  Rational rule_epsilon = 0;
  // What the draw of the point spends on the sample.
  Rational box_epsilon = 0;
  // The mean error of a cell to expect on a graph that has clear blocks. Calibrated, not proved.
  double expected_error = 0;

  uint64_t sample_size() const { return static_cast<uint64_t>(groups) * group_size; }
};

// Fails with InvalidArgument for a request that makes no sense. Fails with FailedPrecondition where
// the groups would be too small to show anything, and names the k, epsilon or n that would do.
absl::StatusOr<SamplePlan> PlanSample(const SampleRequest& request);

}  // namespace regula::internal
