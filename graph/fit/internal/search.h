#pragma once

#include <cstdint>

#include <regula/core/progress.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

inline constexpr int kMaxSearchParts = 256;

// Checks that a search for that many parts makes sense and is within the limits.
absl::Status CheckSearchSize(uint64_t vertices, int parts);

// The most parts that a growing search may reach on this graph, given the caller's own limit.
absl::StatusOr<int> PartLimit(uint64_t vertices, int max_parts);

// The search behind FitEquipartition. CheckSearchSize must have passed.
Partition SearchEquipartition(const Graph& graph, int parts, int effort, uint64_t seed,
                              const Progress& progress = {});

// Renumbers the parts so that a drawing reads well: first the part with the highest mean degree,
// then always the one whose row of densities is nearest the last.
Partition InReadingOrder(const Graph& graph, Partition partition);

}  // namespace regula::internal
