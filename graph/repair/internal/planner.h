#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/certify/internal/exact_loss.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>
#include <regula/graph/repair/internal/cell_repair.h>
#include <regula/graph/template.h>

namespace regula::internal {

// What it takes for one partition to satisfy a template.
struct RepairPlan {
  Partition partition;
  uint64_t edits = 0;
  std::vector<std::pair<int, int>> unproved = {};
  std::vector<std::pair<int, int>> failed = {};

  bool proved() const { return unproved.empty() && failed.empty(); }
};

// The steps that distance and repair share. The graph and the template must outlive it.
class RepairPlanner {
 public:
  // Checks the template, and the sizes against the limits of the search.
  static absl::Status Check(const Graph& graph, const Template& shape);

  RepairPlanner(const Graph& graph, const Template& shape, uint64_t seed);

  // Fails if the repaired graph would have too many edges for Apply.
  absl::Status CheckBuildable() const;

  // Why no graph of this size satisfies the template, if one pair of parts shows that.
  std::optional<std::string> Obstacle();

  // An optimal partition, or nothing if the template is unsatisfiable. Fails, naming the limit, if
  // the graph is too large to try every partition.
  absl::StatusOr<std::optional<Partition>> Exhaust() const;

  // The given partition, brought to the template's sizes with the fewest moves.
  absl::StatusOr<Partition> Adopt(const Partition& partition) const;

  // The best plan among the candidates: proved if any is, and then with the fewest edits.
  absl::StatusOr<RepairPlan> Best(const std::vector<Partition>& candidates);

  // The graph that a plan makes.
  absl::StatusOr<Graph> Apply(const RepairPlan& plan);

 private:
  absl::Status CheckEdgesToBuild(const BlockCounts& wanted, bool every_cell) const;
  // Cells that need only a count are edited only if `edges` is given, to collect the result.
  absl::StatusOr<RepairPlan> Plan(const Partition& partition, std::vector<Edge>* edges);

  const Graph& graph_;
  const Template& shape_;
  RegularPairs regular_;
  uint64_t seed_;
  CellRepairer repairer_;
};

}  // namespace regula::internal
