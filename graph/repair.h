// How far a graph is from a template, and the edits that close the gap.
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

struct DistanceOptions {
  // Fail, naming the largest size that works, unless every partition can be tried.
  bool exact = false;
  // A partition to try besides those that the search finds, with parts in the template's order.
  std::optional<Partition> hint = {};
  std::optional<uint64_t> seed = {};
};

// The fewest pairs to toggle, edge to non-edge or back, after which a graph satisfies a template.
struct Distance {
  // Whether any graph of this size satisfies the template; absent if neither could be proved.
  std::optional<bool> satisfiable;
  // Both are proved. An upper bound is present exactly when `satisfiable` is true.
  uint64_t lower = 0;
  std::optional<uint64_t> upper;
};

// The bounds meet on small graphs: at most 26 vertices for 2 parts, 16 for 3 and 13 for 4, and with
// a gamma at most four a part. Otherwise the upper bound is the cost of a repair, and the lower one
// comes from degrees and cuts. A template may have any sizes, and up to 4,096 parts.
absl::StatusOr<Distance> DistanceToTemplate(const Graph& graph, const Template& shape,
                                            const DistanceOptions& options = {});

struct MatchOptions {
  std::optional<uint64_t> seed = {};
};

// Searches for the graph's own version of a template's parts: a partition with its sizes, in its
// order, whose densities are near its own. This is a heuristic.
absl::StatusOr<Partition> MatchPartition(const Graph& graph, const Template& shape,
                                         const MatchOptions& options = {});

// An equipartition that differs from `partition` in as few vertices as any does. The vertices that
// move are those whose edges fit their new parts best.
absl::StatusOr<Partition> Equalize(const Graph& graph, const Partition& partition);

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
// Builds up to 100 million edges.
absl::StatusOr<Repair> RepairGraph(const Graph& graph, const Template& shape,
                                   const RepairOptions& options = {});

}  // namespace regula
