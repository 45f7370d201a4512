#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/graph.h>
#include <regula/graph/partition.h>
#include <regula/graph/template.h>

namespace regula {

struct RepairOptions {
  // The parts to use, in the template's order. They are first brought to the template's sizes with
  // the fewest moves. Without them the repair searches for its own.
  std::optional<Partition> partition = {};
  std::optional<uint64_t> seed = {};
};

struct Repair {
  Graph graph;          // On the same vertices.
  Partition partition;  // Under which it has exactly the template's edge counts.
  uint64_t added = 0;
  uint64_t removed = 0;
  // The pairs of parts that must be regular and that show no witness, but could not be proved so.
  // If there is none, the graph is proved to satisfy the template.
  std::vector<std::pair<int, int>> unproved = {};
};

// Edits a graph until it satisfies a template, with the fewest edits wherever DistanceToTemplate is
// exact. The result is counted afresh before it is returned. FailedPrecondition means that the
// template is unsatisfiable at this size, or that some pair stayed irregular.
// Takes up to 256 parts, and builds up to 100 million edges.
absl::StatusOr<Repair> RepairGraph(const Graph& graph, const Template& shape,
                                   const RepairOptions& options = {});

}  // namespace regula
