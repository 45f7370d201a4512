// The random graph that has the released degrees and the released shape of communities.
//
// This sees only what has already been released, so it may be a heuristic in floating point.
#pragma once

#include <cstdint>
#include <vector>

#include <regula/privacy/internal/estimation/community_vote.h>
#include <regula/privacy/internal/estimation/degree_profile.h>

namespace regula::internal {

// Vertices of one community and about one degree.
struct VertexClass {
  int community = 0;
  uint64_t vertices = 0;
  double degree = 0;
};

struct CommunityModel {
  std::vector<VertexClass> classes;         // The highest degrees come first.
  std::vector<std::vector<double>> chance;  // Of an edge between two classes.
  // Where the degrees vary no more than chance would make them, every class has the mean degree,
  // and this is the profile of each. It is empty otherwise.
  DegreeProfile spread = {};
};

// shape.communities must be a whole number from 1 to kMostCommunities.
CommunityModel BuildCommunityModel(const DegreeProfile& profile, const CommunityShape& shape);

}  // namespace regula::internal
