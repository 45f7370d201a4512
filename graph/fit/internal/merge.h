#pragma once

#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// Merges parts, two at a time, until at most `parts` are left. Each merge is the one that changes
// the rows of densities least in squared error (Ward's method). No part may be empty.
Partition MergeParts(const Graph& graph, Partition partition, int parts);

}  // namespace regula::internal
