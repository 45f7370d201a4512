// What one subsample of the `sample` mechanism says about its own subgraph. All of this is
// heuristic, and privacy rests on none of it: only on an opinion's being a function of one
// subsample.
#pragma once

#include <cstdint>

#include <regula/core/bit_matrix.h>
#include <regula/privacy/internal/planning/sample_plan.h>

namespace regula::internal {

// The points 0 to `points` stand for values from 0 to `top`. They lie closer together near the
// ends, in step with the noise of a measured density.
struct Grid {
  // A scale of s stands for a density of at most 2^-s, and no cell can have k^2 times the density.
  static Grid OnScale(int points, int scale, int parts);

  int points = 1;
  double top = 1;

  double Value(int point) const;
  uint16_t Nearest(double value) const;
  // The mean distance from a point to its neighbours.
  double Step(int point) const;
};

// A vote holds the cells with a <= b, by rows, and then, if the request asks for regularity, the
// gamma of each pair with a < b. `seed` is the same for all subsamples of a release.
Opinion FormOpinion(const BitMatrix& subgraph, const SampleDesign& design, uint64_t seed,
                    size_t subsample);
Opinion FormOpinion(const Graph& subgraph, const SampleDesign& design, uint64_t seed,
                    size_t subsample);

// The number of pairs on which a subsample measures a cell between two parts.
double MeasuredPairs(int subsample_size, int parts);

}  // namespace regula::internal
