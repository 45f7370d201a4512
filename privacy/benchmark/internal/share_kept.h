#pragma once

#include <regula/graph/graph.h>
#include <regula/graph/partition.h>
#include <regula/graph/template.h>

namespace regula::internal {

// What a table of equal parts *keeps*: what it explains of the graph under the best equipartition
// that a search finds for it, over what `best` explains with its own densities. The search starts
// from `best`, with its parts matched to the table's, and each of its rounds reads every edge.
double ShareKept(const Graph& graph, const Partition& best, const Template& table, int rounds);

}  // namespace regula::internal
