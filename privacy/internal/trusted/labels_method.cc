#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/internal/trusted/bounded_matching.h>
#include <regula/privacy/internal/trusted/labels_method.h>

namespace regula::internal {
namespace {

// One vertex moves its cell with each group by the bound, or by the size of that group if less.
uint64_t FlowSensitivity(std::span<const uint64_t> sizes, uint64_t max_degree) {
  uint64_t sum = 0;
  for (const uint64_t size : sizes) sum += std::min(size, max_degree);
  return sum;
}

// The cells (a, b) for every b >= a, in half edges. Inside a group the bipartite graph is the
// double cover, which holds each edge twice.
void AddFlowRow(const Graph& graph, const LabelsPlan& plan, std::span<const uint32_t> seat,
                size_t a, std::span<WideSum> sums) {
  const LabelGroups& groups = plan.groups;
  std::vector<std::vector<Edge>> cells(groups.sizes.size());
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    if (groups.group_of[u] != a) continue;
    for (const uint32_t v : graph.neighbors(u)) {
      if (groups.group_of[v] >= a) cells[groups.group_of[v]].push_back({seat[u], seat[v]});
    }
  }
  for (size_t b = a; b < cells.size(); ++b) {
    const uint64_t flow =
        LargestBoundedSubgraph(cells[b], groups.sizes[a], groups.sizes[b], *plan.max_degree);
    sums[CellIndex(a, b, cells.size())].Add(a == b ? flow : 2 * flow);
  }
}

CellTotals FlowTotals(const Graph& graph, const LabelsPlan& plan, const DegreeCap& cap) {
  const size_t parts = plan.groups.sizes.size();
  std::vector<uint32_t> seated(parts);
  std::vector<uint32_t> seat;  // Each vertex's number within its group.
  for (const uint8_t group : plan.groups.group_of) seat.push_back(seated[group]++);
  CellTotals totals{std::vector<WideSum>(CellCount(parts)), 2, plan.Sensitivity(cap)};
  ParallelFor(parts, [&](size_t a) { AddFlowRow(graph, plan, seat, a, totals.sums); });
  return totals;
}

}  // namespace

Rational LabelsPlan::Sensitivity(const DegreeCap& drawn) const {
  if (max_degree) return FlowSensitivity(groups.sizes, *max_degree);
  return std::min(2 * drawn.degree, drawn.vertices - 1) + drawn.OtherChange();
}

LabelsPlan PlanLabels(LabelGroups groups, const Rational& epsilon, const Rational& delta,
                      std::optional<uint64_t> max_degree) {
  const uint64_t vertices = std::reduce(groups.sizes.begin(), groups.sizes.end());
  // The less the noise matters, the more edges are worth keeping.
  const double budget = epsilon.ToDouble();
  const double signal = vertices * budget * std::max(budget, 1.0) / CellCount(groups.sizes.size());
  const auto slope = static_cast<uint64_t>(std::clamp(std::sqrt(signal) / 11, 1.0, 1e6));
  const CapPlan cap = PlanCap(vertices, epsilon, max_degree ? Rational(0) : delta, slope);
  if (max_degree && FlowSensitivity(groups.sizes, *max_degree) >= vertices - 1) max_degree.reset();
  return {std::move(groups), cap, max_degree, epsilon - cap.epsilon};
}

CellTotals WeightedTotals(const LabelsPlan& plan, const DegreeCap& cap) {
  return {std::vector<WideSum>(CellCount(plan.groups.sizes.size())), kWholeEdge,
          plan.Sensitivity(cap)};
}

CellTotals LabelTotals(const Graph& graph, const LabelsPlan& plan, const DegreeCap& cap) {
  if (plan.max_degree) return FlowTotals(graph, plan, cap);
  const std::vector<uint32_t> weights = CapWeights(DegreesOf(graph), cap);
  const auto add = [&](Vertex begin, Vertex end, std::span<WideSum> sums) {
    for (Vertex u = begin; u < end; ++u) {
      for (const uint32_t v : graph.neighbors(u)) {
        if (v > u) break;
        AddLabelledEdge(plan.groups, weights, u, v, sums);
      }
    }
  };
  CellTotals totals = WeightedTotals(plan, cap);
  totals.sums = SumOverVertices(graph.vertex_count(), totals.sums.size(), add);
  return totals;
}

absl::StatusOr<Template> NoisyLabelTemplate(const LabelsPlan& plan, const CellTotals& totals,
                                            RandomStream& random) {
  REGULA_ASSIGN_OR_RETURN(const std::vector<Rational> edges,
                          AddNoise(totals, plan.noise_epsilon, random));
  const size_t parts = plan.groups.sizes.size();
  Template shape{.density = {parts, std::vector<Rational>(parts)},
                 .vertices = plan.cap.vertices,
                 .sizes = plan.groups.sizes,
                 .names = plan.groups.names};
  for (size_t a = 0; a < parts; ++a) {
    for (size_t b = 0; b < parts; ++b) {
      const double pairs = plan.groups.Capacity(a, b);
      if (pairs == 0) continue;
      shape.density[a][b] = PublishedDensity(edges[CellIndex(a, b, parts)].ToDouble() / pairs);
    }
  }
  return shape;
}

absl::StatusOr<Template> ReleaseByLabels(const Graph& graph, const LabelsPlan& plan,
                                         RandomStream& random) {
  REGULA_ASSIGN_OR_RETURN(const DegreeCap cap, DrawCap(plan.cap, DegreesOf(graph), random));
  return NoisyLabelTemplate(plan, LabelTotals(graph, plan, cap), random);
}

}  // namespace regula::internal
