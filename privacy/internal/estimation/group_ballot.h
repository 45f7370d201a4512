// What one group of the `sample` mechanism says about its own subgraph. All of this is heuristic,
// and privacy rests on none of it: only on a ballot's being a function of one group.
#pragma once

#include <cstdint>
#include <vector>

#include <regula/core/bit_matrix.h>
#include <regula/privacy/internal/planning/sample_plan.h>

namespace regula::internal {

inline constexpr uint16_t kMaxUnsteadiness = 64;

// For each rule of ordering parts in turn: how unsteady it is here, from 0 to kMaxUnsteadiness, and
// then the vote under it. A vote holds the cells with a <= b, by rows, and then, if the plan asks
// for regularity, the gamma of each pair with a < b.
using Ballot = std::vector<uint16_t>;

inline size_t BallotSize(const SamplePlan& plan) {
  return static_cast<size_t>(plan.rules) * (1 + plan.coordinates);
}

// Always gives BallotSize(plan) entries. `seed` is the same for all groups of a release.
Ballot CastBallot(const BitMatrix& subgraph, const SamplePlan& plan, uint64_t seed, int group);

// The value in [0, 1] that a point of the grid stands for. Points lie closer together near 0 and 1,
// in step with the noise of a measured density.
double GridValue(int point, int grid);

}  // namespace regula::internal
