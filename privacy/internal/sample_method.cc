#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/core/internal/format.h>
#include <regula/privacy/internal/estimation/ballot.h>
#include <regula/privacy/internal/estimation/published.h>
#include <regula/privacy/internal/sample_method.h>

namespace regula::internal {
namespace {

using RationalTable = std::vector<std::vector<Rational>>;

// Unpacks the cells with b >= a + offset, from `next` on.
template <typename ValueOf>
RationalTable Unpack(int k, int offset, GridPoint::const_iterator next, const ValueOf& value_of) {
  RationalTable table(k, std::vector<Rational>(k));
  for (int a = 0; a < k; ++a) {
    for (int b = a + offset; b < k; ++b) {
      table[a][b] = table[b][a] = PublishedDensity(value_of(*next++, a == b));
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

SampleRelease Decode(const SampleRequest& request, const SampleDraw& draw) {
  const int k = request.parts;
  const Grid grid = Grid::OnScale(draw.plan.grid, draw.scale, k);
  const auto value = [&](int point, bool /*diagonal*/) { return grid.Value(point); };
  const auto error = [&](int point, bool diagonal) {
    const double pairs = MeasuredPairs(draw.plan.subsample_size, k) / (diagonal ? 2 : 1);
    const double density = grid.Value(point);
    return std::hypot(std::sqrt(density * (1 - density) / pairs), grid.Step(point) / 2);
  };
  const RationalTable density = Unpack(k, 0, draw.point.begin(), value);
  std::vector<Rational> degree;
  for (const std::vector<Rational>& row : density) {
    degree.push_back(std::accumulate(row.begin(), row.end(), Rational()));
  }
  std::vector<int> order(k);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](int a, int b) { return degree[a] > degree[b]; });

  SampleRelease release = {{.density = Reordered(density, order), .vertices = request.vertices},
                           {}};
  release.shape.noise = {
      .cells = Reordered(Unpack(k, 0, draw.point.begin(), error), order),
      .measure = "standard error of one subsample's vote",
      .excludes = Cat("Blocks too faint to be found among ", Commas(draw.plan.subsample_size),
                      " vertices come out flatter than they are, and up to 1 release in 200 lies "
                      "outside the range of the votes.")};
  if (request.regularity) {
    release.irregularity =
        Reordered(Unpack(k, 1, draw.point.begin() + k * (k + 1) / 2, value), order);
  }
  return release;
}

}  // namespace

absl::StatusOr<SampleRelease> ReleaseBySampling(GraphAccess& graph, const SampleDesign& design,
                                                Curator& curator, const Progress& progress) {
  const auto form_opinion = [&](const auto& subgraph, uint64_t seed, size_t subsample) {
    return FormOpinion(subgraph, design, seed, subsample);
  };
  const SampleVoter voter = {.on_matrix = form_opinion,
                             .grown = [&](uint16_t scale) { return PlanGrowth(design, scale); },
                             .on_lists = form_opinion};
  REGULA_ASSIGN_OR_RETURN(const SampleDraw draw,
                          SampleAndAggregate(graph, design, voter, curator, progress));
  return Decode(design.request, draw);
}

absl::StatusOr<Template> ReleaseExactly(GraphAccess& graph, const ExactPlan& plan, Curator& curator,
                                        const Progress& progress) {
  REGULA_ASSIGN_OR_RETURN(const size_t number, DrawCandidate(graph, plan, curator, progress));
  Template shape = CandidateTemplate(plan, number);
  shape.noise = {.size = PublishedDensity(DensityNoise(plan)),
                 .measure = "change of a cell that makes a template e times less likely",
                 .excludes = Cat("Subsamples of ", plan.subsample_size,
                                 " vertices overfit, and say little about the whole graph.")};
  return shape;
}

}  // namespace regula::internal
