// The equal parts that explain most of a CommunityModel.
#pragma once

#include <cstdint>
#include <vector>

#include <regula/privacy/internal/estimation/community_model.h>

namespace regula::internal {

// The vertices that one class gives to one part.
struct ClassShare {
  size_t of_class = 0;
  uint64_t vertices = 0;
};

using ClassGroups = std::vector<std::vector<ClassShare>>;

// The expected number of edges between two groups, or inside one.
std::vector<std::vector<double>> ExpectedEdges(const CommunityModel& model,
                                               const ClassGroups& groups);

// A local search from several starts. The parts come in order of falling mean degree, and the first
// take the vertices left over. There must be a vertex for each part.
ClassGroups BestEqualParts(const CommunityModel& model, int parts);

}  // namespace regula::internal
