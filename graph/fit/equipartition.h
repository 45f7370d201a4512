#pragma once

#include <cstdint>
#include <optional>

#include <absl/status/statusor.h>

#include <regula/core/progress.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula {

struct EquipartitionOptions {
  int parts = 0;   // From 1 to 256, and at most the number of vertices. Required.
  int effort = 1;  // From 1 to 1,000. Multiplies the restarts and rounds, and so the time.
  std::optional<uint64_t> seed = {};
  Progress progress = {};
};

// Searches for the partition, into parts whose sizes differ by at most one, that has the highest
// Explained. It finds whatever densities can express: communities, cores, bipartite structure.
//
//   const absl::StatusOr<Partition> partition = FitEquipartition(graph, {.parts = 8});
//   if (partition.ok()) Use(TemplateOf(graph, *partition));
//
// This is a heuristic, with no promise of the optimum; MeasureCutError says how good its answer is.
// For n vertices, m edges and k parts it takes O(m + n k^2) time and O(n k) memory. The limits
// are 50 million for n and 2^30 for n k.
absl::StatusOr<Partition> FitEquipartition(const Graph& graph, const EquipartitionOptions& options);

}  // namespace regula
