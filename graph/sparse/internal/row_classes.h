// Two partitions of a sample's rows, on which its held-out edges can then be measured.
#pragma once

#include <regula/core/internal/fast_random.h>
#include <regula/graph/partition.h>
#include <regula/graph/sparse/internal/list_sample.h>

namespace regula::internal {

// Up to `classes` classes of any sizes, whose rows have like densities: k-means on EmbedRows. A
// needless class only adds noise, since the edges that measure it did not choose it.
Partition ClassesOfRows(const ListSample& sample, int classes, int directions, FastRandom& random);

// Two sides with many edges between them. The sample must have kept some edges between rows.
Partition SidesOfRows(const ListSample& sample, FastRandom& random);

}  // namespace regula::internal
