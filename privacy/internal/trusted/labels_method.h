// The `labels` method: densities between public groups.
//
// It runs in three steps, of which the first two are sums over the edges and so can be taken shard
// by shard, provided that no edge is in two shards:
//
//   degrees  ->  DrawCap(plan.cap, degrees, random), and CapWeights
//   totals   ->  WeightedTotals(plan, cap), and AddLabelledEdge for each edge
//   noise    ->  NoisyLabelTemplate(plan, totals, random)
//
// Under a public max_degree the totals are maximum flows instead, which need the whole graph.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

#include <absl/status/statusor.h>

#include <regula/core/random.h>
#include <regula/graph/graph.h>
#include <regula/graph/template.h>
#include <regula/privacy/internal/planning/label_groups.h>
#include <regula/privacy/internal/trusted/cell_sums.h>
#include <regula/privacy/internal/trusted/degree_cap.h>

namespace regula::internal {

// All public.
struct LabelsPlan {
  LabelGroups groups;
  CapPlan cap;
  std::optional<uint64_t> max_degree;  // Dropped where it would not lower the noise.
  Rational noise_epsilon;              // What the cap leaves.

  // Of the totals, in edges.
  Rational Sensitivity(const DegreeCap& drawn) const;
};

// Needs two vertices or more. With a max_degree, delta is not spent.
LabelsPlan PlanLabels(LabelGroups groups, const Rational& epsilon, const Rational& delta,
                      std::optional<uint64_t> max_degree);

// The totals of a graph with no edges, for a plan with no max_degree.
CellTotals WeightedTotals(const LabelsPlan& plan, const DegreeCap& cap);

inline void AddLabelledEdge(const LabelGroups& groups, std::span<const uint32_t> weights, Vertex u,
                            Vertex v, std::span<WideSum> sums) {
  const size_t cell = CellIndex(groups.group_of[u], groups.group_of[v], groups.sizes.size());
  sums[cell].Add(std::min(weights[u], weights[v]));
}

// The second step on a stored graph, under any of the bounds.
CellTotals LabelTotals(const Graph& graph, const LabelsPlan& plan, const DegreeCap& cap);

absl::StatusOr<Template> NoisyLabelTemplate(const LabelsPlan& plan, const CellTotals& totals,
                                            RandomStream& random);

// All three steps.
absl::StatusOr<Template> ReleaseByLabels(const Graph& graph, const LabelsPlan& plan,
                                         RandomStream& random);

}  // namespace regula::internal
