// The searches behind the fits. Each is a function of its arguments alone, whatever the threads.
#pragma once

#include <cstdint>

#include <regula/core/progress.h>
#include <regula/graph/fit.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

inline constexpr int kMaxSearchParts = Template::kMaxParts;

// Checks that a search for that many parts makes sense and is within the limits. It must have
// passed for each search below.
absl::Status CheckSearchSize(uint64_t vertices, int parts);

// The same for the edges, where a graph may have that many.
absl::Status CheckSearchEdges(const Graph& graph);

// The most parts that a growing search may reach on this graph, given the caller's `max_parts`,
// which must not be above the search's own `limit`.
absl::StatusOr<int> PartLimit(uint64_t vertices, int max_parts, int limit);

// Parts whose sizes differ by at most one, and that explain the most.
Partition SearchEquipartition(const Graph& graph, int parts, int effort, uint64_t seed,
                              const Progress& progress = {});
// The same, by annealing from a given partition.
Partition ImproveEquipartition(const Graph& graph, Partition start, uint64_t seed);

// Parts of any sizes, none empty, that explain the most.
Partition SearchFreeSizes(const Graph& graph, int parts, int effort, uint64_t seed,
                          const Progress& progress = {});

// Up to `max_parts` parts, none empty, with the least DescriptionLength. It leaves `shape` empty.
BlockModelFit SearchBlockModel(const Graph& graph, int max_parts, int effort, uint64_t seed,
                               const Progress& progress = {});

// Renumbers the parts so that a drawing reads well: first the part with the highest mean degree,
// then always the one whose row of densities is nearest the last.
Partition InReadingOrder(const Graph& graph, Partition partition);

}  // namespace regula::internal
