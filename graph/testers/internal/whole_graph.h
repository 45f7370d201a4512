#pragma once

#include <regula/core/internal/fast_random.h>
#include <regula/graph/blocks/internal/movable_partition.h>
#include <regula/graph/testers/internal/goal.h>

namespace regula::internal {

// The cost of meeting `goal`, as a share of n^2, for a graph that was read in full. Here a lucky
// partition is a real one and no overfit, so the search goes on from `overlay` vertex by vertex.
// Edits for the densities are counted exactly on the best partition found; those for regularity
// are estimated from `classes`. Stops early at a cost of `good_enough`.
double WholeGraphCost(const MovablePartition& classes, const Goal& goal, const Overlay& overlay,
                      double good_enough, FastRandom& random);

}  // namespace regula::internal
