#pragma once

#include <cstdint>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/graph.h>
#include <regula/graph/template.h>

namespace regula {

// Puts each vertex of a graph in one of the parts 0 to parts - 1. Part i is row i of a template.
// A partition names vertices, so it is never private.
struct Partition {
  int parts = 0;
  std::vector<int> part_of;  // By vertex.

  friend bool operator==(const Partition&, const Partition&) = default;
};

// Checks that there are no more parts than a template may have, and that each of `vertex_count`
// vertices is in one. Parts may be empty.
absl::Status Validate(const Partition& partition, uint64_t vertex_count);

// The densities of the cells, with `sizes` if two parts differ by more than one vertex. Each is a
// short decimal, rounded up so little that floor(density x pairs) is the cell's number of edges.
absl::StatusOr<Template> TemplateOf(const Graph& graph, const Partition& partition);

// The share of the adjacency matrix's variance that the densities account for:
// 1 - (their mean squared error over all pairs) / (p (1 - p)), where p is the graph's density.
// It is 0 for an empty or a complete graph, which have no variance.
absl::StatusOr<double> Explained(const Graph& graph, const Partition& partition);

}  // namespace regula
