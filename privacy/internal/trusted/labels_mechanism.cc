#include <algorithm>
#include <utility>

#include <regula/core/internal/sampling.h>
#include <regula/graph/internal/bipartite_flow.h>
#include <regula/privacy/internal/trusted/labels_mechanism.h>

namespace regula::internal {
namespace {

// Lemma 13, in half edges. Inside a group the bipartite graph is the double cover, which holds each
// edge twice. A flow is no sum over edges, so each cell is first brought to one rank.
absl::StatusOr<std::vector<mpz_class>> FlowSums(const GraphShare& graph, const LabelsPlan& plan) {
  const LabelGroups& groups = plan.groups;
  const size_t parts = groups.sizes.size();
  REGULA_ASSIGN_OR_RETURN(const GraphShare by_cell, Redistribute(graph, [&](Edge edge) {
                            return CellIndex(groups.group_of[edge.u], groups.group_of[edge.v],
                                             parts);
                          }));
  std::vector<uint32_t> seated(parts);
  std::vector<uint32_t> seat;  // Each vertex's number within its group.
  for (const uint8_t group : groups.group_of) seat.push_back(seated[group]++);
  const auto add_rows = [&](size_t begin, size_t end, std::span<WideSum> sums) {
    for (size_t a = begin; a < end; ++a) {
      std::vector<std::vector<Edge>> cells(parts);
      for (Vertex u = 0; u < seat.size(); ++u) {
        if (groups.group_of[u] != a) continue;
        for (const uint32_t v : by_cell.edges.neighbors(u)) {
          if (groups.group_of[v] >= a) cells[groups.group_of[v]].push_back({seat[u], seat[v]});
        }
      }
      for (size_t b = a; b < parts; ++b) {
        const uint64_t flow =
            LargestBoundedSubgraph(cells[b], seated[a], seated[b], *plan.max_degree);
        sums[CellIndex(a, b, parts)].Add(a == b ? flow : 2 * flow);
      }
    }
  };
  return SumExactly(graph.ranks, parts, CellCount(parts), add_rows);
}

}  // namespace

// Few vertices exceed a sensible bound, and an edge with an end that does not is settled greedily.
uint64_t LargestBoundedSubgraph(std::span<const Edge> edges, uint32_t left_count,
                                uint32_t right_count, uint64_t bound) {
  if (edges.size() <= bound) return edges.size();
  std::vector<uint32_t> degree(left_count + right_count);
  for (const Edge& edge : edges) {
    ++degree[edge.u];
    ++degree[left_count + edge.v];
  }
  std::vector<uint32_t> room(degree.size());
  for (size_t v = 0; v < room.size(); ++v) room[v] = std::min<uint64_t>(degree[v], bound);

  uint64_t kept = 0;
  std::vector<Edge> contested;
  for (Edge edge : edges) {
    edge.v += left_count;
    if (degree[edge.u] > bound && degree[edge.v] > bound) {
      contested.push_back(edge);
    } else if (room[edge.u] > 0 && room[edge.v] > 0) {
      --room[edge.u];
      --room[edge.v];
      ++kept;
    }
  }
  if (contested.empty()) return kept;
  return kept + BipartiteFlow(std::move(contested), left_count, std::move(room));
}

Rational LabelsPlan::Sensitivity(const DegreeCap& drawn) const {
  if (!max_degree) return std::min(2 * drawn.degree, drawn.vertices - 1) + drawn.OtherChange();
  uint64_t sum = 0;
  for (const uint64_t size : groups.sizes) sum += std::min(size, *max_degree);
  return sum;
}

absl::StatusOr<CellTotals> LabelTotals(const GraphShare& graph, const LabelsPlan& plan,
                                       const DegreeCap& cap) {
  if (plan.max_degree) {
    REGULA_ASSIGN_OR_RETURN(std::vector<mpz_class> flows, FlowSums(graph, plan));
    return CellTotals{std::move(flows), 2, plan.Sensitivity(cap)};
  }
  const std::vector<uint32_t> weights = CapWeights(Degrees(graph), cap);
  const std::vector<uint8_t>& group_of = plan.groups.group_of;
  const size_t parts = plan.groups.sizes.size();
  const auto add = [&](Vertex begin, Vertex end, std::span<WideSum> sums) {
    for (Vertex u = begin; u < end; ++u) {
      for (const uint32_t v : graph.edges.neighbors(u)) {
        if (v > u) break;
        sums[CellIndex(group_of[u], group_of[v], parts)].Add(std::min(weights[u], weights[v]));
      }
    }
  };
  return CellTotals{SumExactly(graph.ranks, weights.size(), CellCount(parts), add), kWholeEdge,
                    plan.Sensitivity(cap)};
}

absl::StatusOr<NoisyTotals> NoisyLabelTotals(const GraphShare& graph, const LabelsPlan& plan,
                                             Curator& curator) {
  REGULA_ASSIGN_OR_RETURN(const DegreeCap cap, DrawCap(plan.cap, Degrees(graph), curator));
  REGULA_ASSIGN_OR_RETURN(const CellTotals totals, LabelTotals(graph, plan, cap));
  REGULA_ASSIGN_OR_RETURN(std::vector<Rational> edges,
                          AddNoise(totals, plan.noise_epsilon, curator));
  return NoisyTotals{cap, std::move(edges)};
}

absl::StatusOr<GridPoint> PollPanels(GraphAccess& graph, const LabelGroups& groups,
                                     const PanelPlan& plan,
                                     absl::FunctionRef<Ballot(size_t, const BitMatrix&)> vote,
                                     Curator& curator) {
  REGULA_RETURN_IF_ERROR(curator.Spend(plan.epsilon));
  std::vector<std::vector<Vertex>> members(groups.sizes.size());
  for (Vertex v = 0; v < groups.group_of.size(); ++v) members[groups.group_of[v]].push_back(v);
  std::vector<std::vector<Vertex>> panels(plan.panels);
  for (size_t group = 0; group < members.size(); ++group) {
    const std::vector<uint64_t> chosen =
        SampleDistinct(members[group].size(), plan.panels * plan.seats[group], curator.random());
    for (size_t i = 0; i < chosen.size(); ++i) {
      panels[i % plan.panels].push_back(members[group][chosen[i]]);
    }
  }
  Subsamples all = {.size = panels.front().size()};
  for (const auto& panel : panels)
    all.vertices.insert(all.vertices.end(), panel.begin(), panel.end());
  REGULA_ASSIGN_OR_RETURN(const std::vector<Ballot> votes,
                          graph.MapMatrices(all, CellCount(members.size() - 1), vote));
  return NestedBoxes(votes, plan.grid).Draw(BoxBase(plan.epsilon), curator.random());
}

}  // namespace regula::internal
