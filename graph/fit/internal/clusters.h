#pragma once

#include <span>

#include <regula/graph/fit/internal/embedding.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// Cuts parts in two across their points' principal axis, where that separates them best. It goes on
// in rounds, the largest first, until there are `most` parts or none has over `largest` vertices.
// The pieces of a part are numbered next to each other.
Partition Bisect(std::span<const Point> points, const Partition& partition, size_t most,
                 size_t largest);

// Cuts each part at the mean of the roots of its degrees, which have about the same noise at any
// size. A few rounds of 2-means then move the cut into the gap, if there is one.
Partition BisectByDegree(const Graph& graph, const Partition& partition);

}  // namespace regula::internal
