// Each property in the terms of the two kinds of tester. The property must have passed its check.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <regula/core/bit_matrix.h>
#include <regula/graph/testers/internal/goal.h>
#include <regula/graph/testers/property.h>

namespace regula::internal {

// A graph on `vertices` vertices that meets any one of these has the property. The converse holds
// too, except for a forbidden pattern, whose goal is a colouring that leaves no room for it, and
// for Cluster, whose goal has room for 32 cliques. A canonical tester has none.
std::vector<Goal> GoalsOf(const Property& property, uint64_t vertices);

// The adjacency matrix of the subgraph that the property forbids, if it is of that kind.
std::optional<BitMatrix> PatternOf(const Property& property);

size_t ChromaticNumber(const BitMatrix& pattern);

}  // namespace regula::internal
