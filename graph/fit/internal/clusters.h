#pragma once

#include <span>

#include <regula/graph/fit/internal/embedding.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// Splits the points into `count` tight clusters whose sizes differ by at most one. Each set is cut
// across its principal axis, at the whole number of clusters that separates it best.
Partition EqualClusters(std::span<const Point> points, int count);

}  // namespace regula::internal
