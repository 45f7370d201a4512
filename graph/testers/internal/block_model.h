#pragma once

#include <cstddef>
#include <vector>

#include <regula/core/bit_matrix.h>
#include <regula/graph/blocks/internal/movable_partition.h>

namespace regula::internal {

// What a sample says of a graph: classes of vertices, joined at random with these densities.
struct BlockModel {
  std::vector<double> share;  // Of all vertices; sums to 1.
  std::vector<std::vector<double>> density;
};

BlockModel ModelOf(const MovablePartition& classes);

// The classes' shares, from a second and larger sample that is cheap to read. Row v of `census`
// holds that vertex's edges to the anchors, which are the first census.columns() vertices of
// `classes`. The anchors sort the vertices of both samples into strata, and each stratum is divided
// among the classes as it is in the first sample. Poor anchors therefore cost precision, but bring
// no bias.
std::vector<double> SharesFromCensus(const MovablePartition& classes, const BitMatrix& census);

}  // namespace regula::internal
