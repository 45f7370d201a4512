#include <algorithm>
#include <cmath>

#include <regula/core/internal/format.h>
#include <regula/graph/internal/four_cycles.h>
#include <regula/privacy/internal/estimation/published.h>
#include <regula/privacy/internal/labels_method.h>
#include <regula/privacy/internal/planning/labels_plan.h>

namespace regula::internal {
namespace {

constexpr int kMissesInHundred = 5;

// The least t, in edges, that the noise exceeds in size at most 5 times in 100. It is a whole
// number z of units, with P[|z| > t] = 2 r^(t + 1) / (1 + r) for r = e^(-1 / scale).
double HalfWidth(const LabelsPlan& plan, const DegreeCap& cap) {
  const double unit = plan.max_degree ? 2 : kWholeEdge;
  const double scale = unit * (plan.Sensitivity(cap) / plan.noise_epsilon).ToDouble();
  const double odds = 200.0 / kMissesInHundred / (1 + std::exp(-1 / scale));
  return std::max(0.0, std::ceil(scale * std::log(odds) - 1)) / unit;
}

std::string WhatTheBoundLeftOut(const LabelsPlan& plan, const DegreeCap& cap) {
  if (plan.max_degree) {
    return Cat("A vertex's edges to one group were counted up to ", Commas(*plan.max_degree),
               ". Where a vertex has more, the true density can lie above the interval.");
  }
  if (cap.heavy == 0) return "";
  return Cat(
      "At most ", Commas(cap.heavy), " vertices have more than ", Commas(cap.degree),
      " edges, and only that many were counted for each. In their cells the true density can "
      "lie above the interval.");
}

}  // namespace

absl::StatusOr<Template> ReleaseByLabels(const GraphShare& graph, const LabelsPlan& plan,
                                         Curator& curator) {
  // Widens an end by more than rounding to five digits can move it.
  constexpr double kRounding = 1e-4;
  REGULA_ASSIGN_OR_RETURN(const NoisyTotals noisy, NoisyLabelTotals(graph, plan, curator));
  const double half_width = HalfWidth(plan, noisy.cap);
  const size_t parts = plan.groups.sizes.size();
  Template shape{.density = {parts, std::vector<Rational>(parts)},
                 .vertices = plan.cap.vertices,
                 .sizes = plan.groups.sizes,
                 .names = plan.groups.names};
  CellIntervals& interval =
      shape.interval.emplace(CellIntervals{{100 - kMissesInHundred, 100},
                                           shape.density,
                                           shape.density,
                                           WhatTheBoundLeftOut(plan, noisy.cap)});
  for (size_t a = 0; a < parts; ++a) {
    for (size_t b = a; b < parts; ++b) {
      const double pairs = PairsInCell(plan.groups, a, b);
      if (pairs == 0) continue;
      const double edges = noisy.edges[CellIndex(a, b, parts)].ToDouble();
      const auto set = [&](std::vector<std::vector<Rational>>& table, double count) {
        table[a][b] = table[b][a] = PublishedDensity(count / pairs);
      };
      set(shape.density, edges);
      set(interval.lower, (edges - half_width) * (1 - kRounding));
      set(interval.upper, (edges + half_width) * (1 + kRounding));
    }
  }
  return shape;
}

absl::StatusOr<Irregularity> ReleaseIrregularity(GraphAccess& graph, const LabelGroups& groups,
                                                 const PanelPlan& plan, Curator& curator) {
  const int parts = static_cast<int>(plan.seats.size());
  std::vector<int> part_of;
  for (int group = 0; group < parts; ++group)
    part_of.insert(part_of.end(), plan.seats[group], group);
  const auto vote = [&](size_t /*panel*/, const BitMatrix& subgraph) {
    Ballot ballot;
    for (int a = 0; a < parts; ++a) {
      for (int b = a + 1; b < parts; ++b) {
        const double cycles = std::clamp(CentredFourCycles(subgraph, part_of, a, b), 0.0, 1.0);
        ballot.push_back(std::lround(plan.grid * std::pow(cycles, 1.0 / 8)));
      }
    }
    return ballot;
  };
  REGULA_ASSIGN_OR_RETURN(const GridPoint drawn, PollPanels(graph, groups, plan, vote, curator));
  Irregularity estimates(parts, std::vector<Rational>(parts));
  auto next = drawn.begin();
  for (int a = 0; a < parts; ++a) {
    for (int b = a + 1; b < parts; ++b) estimates[a][b] = estimates[b][a] = {*next++, plan.grid};
  }
  return estimates;
}

}  // namespace regula::internal
