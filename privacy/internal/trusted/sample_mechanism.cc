#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/core/internal/format.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/sampling.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/internal/trusted/box_mechanism.h>
#include <regula/privacy/internal/trusted/sample_mechanism.h>
#include <regula/privacy/samplers.h>

namespace regula::internal {
namespace {

using RationalTable = std::vector<std::vector<Rational>>;

// Sensitivity kMaxUnsteadiness: one ballot adds between 0 and that much to each rule's loss.
absl::StatusOr<size_t> ChooseRule(const SamplePlan& plan, std::span<const Ballot> ballots,
                                  RandomStream& random) {
  if (plan.rules == 1) return 0;
  std::vector<Rational> losses;
  for (int rule = 0; rule < plan.rules; ++rule) {
    uint64_t loss = 0;
    for (const Ballot& ballot : ballots) {
      loss += std::min(ballot[rule * (1 + plan.coordinates)], kMaxUnsteadiness);
    }
    losses.emplace_back(loss);
  }
  return ExponentialMechanism(losses, kMaxUnsteadiness, plan.rule_epsilon, random);
}

// From here on, only the drawn point is used.

// Unpacks the cells with b >= a + offset, from `next` on, to five decimal places.
RationalTable Unpack(const SamplePlan& plan, int offset, GridPoint::const_iterator& next) {
  constexpr int kScale = 100'000;
  const int k = plan.request.parts;
  RationalTable table(k, std::vector<Rational>(k));
  for (int a = 0; a < k; ++a) {
    for (int b = a + offset; b < k; ++b) {
      table[a][b] = table[b][a] = {std::lround(GridValue(*next++, plan.grid) * kScale), kScale};
    }
  }
  return table;
}

RationalTable Reordered(const RationalTable& table, const std::vector<int>& order) {
  RationalTable result = table;
  for (size_t a = 0; a < table.size(); ++a) {
    for (size_t b = 0; b < table.size(); ++b) result[a][b] = table[order[a]][order[b]];
  }
  return result;
}

SampleRelease Decode(const SamplePlan& plan, const GridPoint& point) {
  auto next = point.begin();
  const RationalTable density = Unpack(plan, 0, next);
  const RationalTable irregularity =
      plan.request.regularity ? Unpack(plan, 1, next) : RationalTable();
  std::vector<Rational> degree;
  for (const std::vector<Rational>& row : density) {
    degree.push_back(std::accumulate(row.begin(), row.end(), Rational()));
  }
  std::vector<int> order(density.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](int a, int b) { return degree[a] > degree[b]; });
  return {.shape = {.density = Reordered(density, order), .vertices = plan.request.vertices},
          .irregularity = Reordered(irregularity, order)};
}

}  // namespace

SecretSample DrawSample(const SamplePlan& plan, RandomStream& random) {
  return {.vertices = SampleDistinct(plan.request.vertices, plan.sample_size(), random),
          .search_seed = random.Next()};
}

absl::StatusOr<std::vector<Ballot>> CastBallots(const GraphRef& graph, const SamplePlan& plan,
                                                const SecretSample& sample, int first, int count,
                                                const Progress& progress) {
  if (graph.vertex_count() != plan.request.vertices) {
    return Invalid("the plan is for ", Commas(plan.request.vertices),
                   " vertices, and the graph has ", Commas(graph.vertex_count()));
  }
  std::vector<Ballot> ballots(count);
  const auto cast = [&](size_t i) -> absl::Status {
    const int group = first + static_cast<int>(i);
    const std::span<const Vertex> members =
        std::span(sample.vertices)
            .subspan(static_cast<size_t>(group) * plan.group_size, plan.group_size);
    REGULA_ASSIGN_OR_RETURN(const BitMatrix subgraph, graph.Induced(members));
    ballots[i] = CastBallot(subgraph, plan, sample.search_seed, group);
    return absl::OkStatus();
  };
  REGULA_RETURN_IF_ERROR(TryParallelFor(count, cast, progress));
  return ballots;
}

absl::StatusOr<SampleRelease> DrawRelease(const SamplePlan& plan, std::span<const Ballot> ballots,
                                          RandomStream& random) {
  const auto is_whole = [&](const Ballot& ballot) { return ballot.size() == BallotSize(plan); };
  if (std::ssize(ballots) != plan.groups || !std::ranges::all_of(ballots, is_whole)) {
    return absl::InternalError("the ballots are not those of the plan's groups");
  }
  REGULA_ASSIGN_OR_RETURN(const size_t rule, ChooseRule(plan, ballots, random));
  std::vector<GridPoint> votes;
  for (const Ballot& ballot : ballots) {
    const auto vote =
        std::span(ballot).subspan(rule * (1 + plan.coordinates) + 1, plan.coordinates);
    votes.emplace_back(vote.begin(), vote.end());
  }
  return Decode(plan, NestedBoxes(votes, plan.grid).Draw(BoxBase(plan.box_epsilon), random));
}

absl::StatusOr<SampleRelease> ReleaseBySampling(const GraphRef& graph, const SamplePlan& plan,
                                                RandomStream& random, const Progress& progress) {
  const SecretSample sample = DrawSample(plan, random);
  REGULA_ASSIGN_OR_RETURN(const std::vector<Ballot> ballots,
                          CastBallots(graph, plan, sample, 0, plan.groups, progress));
  return DrawRelease(plan, ballots, random);
}

}  // namespace regula::internal
