#pragma once

#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/blocks/internal/movable_partition.h>

namespace regula::internal {

// The strongest structure that some classes leave unexplained.
struct Direction {
  // For each vertex: a mix of the leading eigenvectors of the adjacency matrix less its block
  // densities.
  std::vector<double> values;
  // How far that outgrew noise. In a large graph it is about 1 where only noise is left.
  double growth = 0;
};

Direction ResidualDirection(const MovablePartition& classes, FastRandom& random);

}  // namespace regula::internal
