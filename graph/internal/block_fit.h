// Fits k equal parts to a sample so that the block densities have least squared error. It is a
// heuristic: the result is a good local optimum, and a function of the matrix and the seed alone.
#pragma once

#include <cstdint>

#include <regula/core/bit_matrix.h>
#include <regula/graph/internal/seen_blocks.h>
#include <regula/graph/partition.h>

namespace regula::internal {

struct BlockFitOptions {
  // At least 1.
  int parts = 2;
  uint64_t seed = 0;
  // The most descents to make. Fewer are made once several have ended in the same place.
  int descents = 8;
  // The graph must have no edges on these.
  HeldOutPairs held_out = {};
};

// Sizes differ by at most 1.
Partition FitBlocks(const BitMatrix& adjacency, const BlockFitOptions& options);

// A sample of q vertices from equal blocks is uneven by about sqrt(q), so an equipartition of it
// has some vertices in plainly the wrong part. This moves those. A vertex that merely lies between
// two parts stays, and no size goes further from q/k than chance could take it.
void FreeMisfits(SeenBlocks& blocks);

}  // namespace regula::internal
