#pragma once

#include <regula/graph/fit/internal/block_objective.h>

namespace regula::internal {

// Merges parts in pairs, best first: until at most `most` are left, and then while that gains and
// more than `fewest` are. Empty parts are dropped. Under SquaredError this is Ward's method. The
// objective is left describing no partition.
Partition MergeParts(const MovablePartition& partition, BlockObjective& objective, int fewest,
                     int most);

}  // namespace regula::internal
