#pragma once

#include <cstddef>

#include <regula/core/bit_matrix.h>
#include <regula/core/internal/fast_random.h>
#include <regula/graph/blocks/internal/movable_partition.h>

namespace regula::internal {

// Sorts the vertices of `graph` into at most `most` classes of any size, none empty, between which
// the edges look random. A class is kept only if it saves more bits in describing the edges than it
// costs to name its members, which structure found by overfitting does not: a random graph has one
// class. This is a heuristic. `graph` must have a vertex.
MovablePartition FindClasses(const BitMatrix& graph, size_t most, FastRandom& random);

}  // namespace regula::internal
