// Ever coarser copies of a graph, on which a multilevel search settles the large questions.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <regula/graph/blocks/internal/weighted_graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

struct Hierarchy {
  std::vector<WeightedGraph> levels;  // The graph itself comes first.
  std::vector<Partition> clusters;    // Of each level's vertices into the next one's.
  Partition start;                    // Of the last level, into roughly equal parts.
};

// Contracts communities, up to the size of a part. It suits graphs with tight local structure, and
// keeps small components whole. The start packs the densest communities together. With
// `only_if_tight`, it gives up early on a graph that has no such structure.
std::optional<Hierarchy> ByCommunities(const Graph& graph, int parts, bool only_if_tight);

// Contracts vertices with like rows, whether or not they are joined, to a few for each part. It
// suits cores, sides, and blocks that are random inside. A small graph is left as it is. There are
// two ways to weigh the hubs, and without `both` only the one that is usually better is taken.
std::vector<Hierarchy> ByLikeRows(const Graph& graph, int parts, bool both, uint64_t seed);

// Equal parts, from the graph's periphery to its core. With few parts, one for all the hubs often
// explains more than communities do, and no sequence of small gains leads from the one to the
// other.
Partition ByDepth(const Graph& graph, int parts);

// Lines up the vertices in this order, and cuts the line into parts of about equal weight.
Partition CutInOrder(const WeightedGraph& graph, std::span<const uint32_t> order, int parts);

}  // namespace regula::internal
