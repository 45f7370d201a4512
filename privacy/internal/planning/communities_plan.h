// The sizes of the `communities` method. Each comes from public values, or from what an earlier
// step of the same release has published. Privacy holds for any of them.
#pragma once

#include <cstdint>
#include <vector>

#include <regula/core/rational.h>
#include <regula/privacy/internal/trusted/communities_mechanism.h>

namespace regula::internal {

// The model has no more detail than this.
inline constexpr int kMostCommunityParts = 32;

struct CommunitiesPlan {
  uint64_t vertices = 0;
  int parts = 0;
  // The three steps' shares of epsilon.
  Rational index_epsilon = 0;
  Rational degrees_epsilon = 0;
  Rational draw_epsilon = 0;
  uint64_t slope = 1;  // Of the index.
  // More communities are shown as this many: the least multiple of `parts` from 8 up.
  int most_communities = 0;

  // The cap on degrees, for a value of the released index.
  uint64_t CapFor(double index) const;
  // A guess for planning, from the indices that real networks have.
  uint64_t TypicalCap() const;
  // The knots for totals that are released at `epsilon`. More noise gets fewer.
  std::vector<uint64_t> KnotsFor(uint64_t cap, const Rational& epsilon) const;

  // The subsamples for a graph of this mean degree.
  SubsampleDesign DesignFor(double mean_degree) const;
  // The share of the vertices that one subsample has, and the edges that it is expected to have.
  static double ShareOf(const SubsampleDesign& design);
  double EdgesOf(const SubsampleDesign& design, double mean_degree) const;
  // The standard deviation of the drawn mixing. An estimate, from the benchmark's graphs.
  double MixingNoise(double mean_degree) const;
  // Whether the subsamples would have enough edges to vote.
  bool CanVote(double mean_degree) const;
  // The least whole mean degree at which they would.
  double LeastDegreeToVote() const;
};

// Needs two vertices or more, and 1 to kMostCommunityParts parts.
CommunitiesPlan PlanCommunities(uint64_t vertices, int parts, const Rational& epsilon);

}  // namespace regula::internal
