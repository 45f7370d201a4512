// The Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre, 2008), for the many small
// subgraphs that vote on communities.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/graph/graph.h>

namespace regula::internal {

// Neighbour lists that are cheap to build: unsorted, unchecked, and made by one thread.
struct NeighborLists {
  std::vector<uint32_t> first = {0};  // Vertex v has the entries first[v] to first[v + 1] - 1.
  std::vector<uint32_t> target = {};
  std::vector<uint32_t> reverse = {};  // The entry for the same edge at its other end.

  // Takes fewer than 2^31 edges.
  static NeighborLists Of(uint32_t vertices, std::span<const Edge> edges);

  uint32_t vertices() const { return static_cast<uint32_t>(first.size() - 1); }
  uint32_t degree(uint32_t v) const { return first[v + 1] - first[v]; }
};

// Each vertex's community, numbered from 0, in a partition of high modularity. Vertices are visited
// in order, so they should be numbered at random.
std::vector<uint32_t> LouvainCommunities(const NeighborLists& graph);

}  // namespace regula::internal
