// Partitions of a graph whose cells come near a template's.
#pragma once

#include <cstdint>
#include <vector>

#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>
#include <regula/graph/template.h>

namespace regula::internal {

// The edges that a template asks of parts of these sizes.
BlockCounts WantedCounts(const Template& shape, const std::vector<uint64_t>& sizes);

// The edits that give every cell its count: the least that this partition can do with.
uint64_t CountMismatch(const Graph& graph, const Partition& partition, const Template& shape);

// Gives the parts these sizes in the fewest moves, of the vertices that fit their new parts best.
Partition WithSizes(const Graph& graph, Partition partition, const std::vector<uint64_t>& sizes);

// The graph's own best parts, renumbered and resized to suit the template. RepairPlanner::Check
// must have passed, for this and for what follows.
Partition MatchingPartition(const Graph& graph, const Template& shape, uint64_t seed);

// A few partitions with the template's sizes. The first ones follow the graph's own structure, and
// so tend to be regular; the last ones only chase the counts.
std::vector<Partition> CandidatePartitions(const Graph& graph, const Template& shape,
                                           uint64_t seed);

}  // namespace regula::internal
