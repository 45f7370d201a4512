#include <algorithm>
#include <cmath>

#include <regula/core/internal/format.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/sampling.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/four_cycles.h>
#include <regula/privacy/internal/label_regularity.h>
#include <regula/privacy/internal/trusted/box_mechanism.h>
#include <regula/privacy/internal/trusted/cell_sums.h>

namespace regula::internal {
namespace {

constexpr int kPanelGrid = 50;
constexpr uint64_t kFewestSeats = 8;
constexpr uint64_t kMostSeats = 256;
constexpr uint64_t kMostPanels = 4096;

// Disjoint and uniformly random. Each lists its members of group 0, then of group 1, and so on.
std::vector<std::vector<Vertex>> DrawPanels(const LabelGroups& groups, const PanelPlan& plan,
                                            RandomStream& random) {
  std::vector<std::vector<Vertex>> members(groups.sizes.size());
  for (Vertex v = 0; v < groups.group_of.size(); ++v) members[groups.group_of[v]].push_back(v);
  std::vector<std::vector<Vertex>> panels(plan.panels);
  for (size_t group = 0; group < members.size(); ++group) {
    const std::vector<uint64_t> chosen =
        SampleDistinct(members[group].size(), plan.panels * plan.seats[group], random);
    for (size_t i = 0; i < chosen.size(); ++i) {
      panels[i % plan.panels].push_back(members[group][chosen[i]]);
    }
  }
  return panels;
}

GridPoint PanelVote(const BitMatrix& subgraph, const PanelPlan& plan) {
  const int parts = static_cast<int>(plan.seats.size());
  std::vector<int> part_of;
  for (int group = 0; group < parts; ++group)
    part_of.insert(part_of.end(), plan.seats[group], group);
  GridPoint vote;
  for (int a = 0; a < parts; ++a) {
    for (int b = a + 1; b < parts; ++b) {
      const double cycles = std::clamp(CentredFourCycles(subgraph, part_of, a, b), 0.0, 1.0);
      vote.push_back(std::lround(kPanelGrid * std::pow(cycles, 1.0 / 8)));
    }
  }
  return vote;
}

}  // namespace

absl::StatusOr<PanelPlan> PlanPanels(const LabelGroups& groups, const Rational& epsilon) {
  // With this many, an estimate leaves the range of the votes less than once in a thousand.
  const double log_volume = CellCount(groups.sizes.size() - 1) * std::log(kPanelGrid + 1);
  const double needed = std::max(15.0, 4 * (log_volume + std::log(1000)) / epsilon.ToDouble());
  if (needed > kMostPanels) {
    return absl::FailedPreconditionError(
        Cat("epsilon is too small to measure regularity between ", groups.sizes.size(),
            " groups; raise it, merge groups, or leave out --gamma"));
  }
  PanelPlan plan{epsilon, static_cast<uint64_t>(std::ceil(needed)), {}};
  for (size_t group = 0; group < groups.sizes.size(); ++group) {
    plan.seats.push_back(std::min(kMostSeats, groups.sizes[group] / plan.panels));
    if (plan.seats.back() >= kFewestSeats) continue;
    return absl::FailedPreconditionError(
        Cat("at this epsilon, regularity needs ", Commas(kFewestSeats * plan.panels),
            " vertices in each group, and ", Quoted(groups.names[group]), " has ",
            Commas(groups.sizes[group]), "; raise epsilon, merge groups, or leave out --gamma"));
  }
  return plan;
}

absl::StatusOr<Irregularity> ReleaseIrregularity(const GraphRef& graph, const LabelGroups& groups,
                                                 const PanelPlan& plan, RandomStream& random) {
  const std::vector<std::vector<Vertex>> panels = DrawPanels(groups, plan, random);
  std::vector<GridPoint> votes(panels.size());
  REGULA_RETURN_IF_ERROR(TryParallelFor(panels.size(), [&](size_t panel) -> absl::Status {
    REGULA_ASSIGN_OR_RETURN(const BitMatrix subgraph, graph.Induced(panels[panel]));
    votes[panel] = PanelVote(subgraph, plan);
    return absl::OkStatus();
  }));
  const GridPoint drawn = NestedBoxes(votes, kPanelGrid).Draw(BoxBase(plan.epsilon), random);

  const size_t parts = plan.seats.size();
  Irregularity estimates(parts, std::vector<Rational>(parts));
  auto next = drawn.begin();
  for (size_t a = 0; a < parts; ++a) {
    for (size_t b = a + 1; b < parts; ++b)
      estimates[a][b] = estimates[b][a] = {*next++, kPanelGrid};
  }
  return estimates;
}

}  // namespace regula::internal
