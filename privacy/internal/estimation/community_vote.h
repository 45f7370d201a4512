// What one subsample says about the graph's communities.
//
// This is a heuristic, and no proof rests on it. It is a function of its arguments alone.
#pragma once

#include <cstdint>
#include <span>

#include <regula/graph/graph.h>

namespace regula::internal {

inline constexpr int kMostCommunities = 32;

// The numbers that are voted on. All three are the same, up to sampling error, in a graph and in
// the subgraph on a random set of its vertices.
struct CommunityShape {
  // The share of the edges that stay inside communities beyond chance. It is 0 for no communities,
  // and negative for two sides, down to -1 for a bipartite graph.
  double mixing = 0;
  // Each holds an equal share of the edges' ends.
  double communities = 1;
  // The correlation between the degrees at the two ends of an edge.
  double assortativity = 0;

  friend bool operator==(const CommunityShape&, const CommunityShape&) = default;
};

struct MixingEstimate {
  double mixing = 0;
  double evidence = 0;  // The root of twice the log-likelihood ratio against no mixing: a z-score.
};

// In proportion to what communities, or two sides, add to the variance of a table's cells.
inline double Strength(double mixing, double communities) {
  return mixing * mixing * (communities - 1);
}

// Each estimate is all zeros if the subsample sees no such thing.
struct CommunityVote {
  MixingEstimate communities = {};
  double count = 1;  // Of the communities. It need not be whole.
  MixingEstimate sides = {};
  double assortativity = 0;
};

// The vertices must be numbered at random. It tells apart up to `most_communities` communities,
// which is from 2 to kMostCommunities. Takes linear time.
CommunityVote VoteOnCommunities(uint32_t vertices, std::span<const Edge> edges,
                                int most_communities, uint64_t seed);

}  // namespace regula::internal
