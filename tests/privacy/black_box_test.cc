// Audits each mechanism from its outputs alone, as black_box.h describes.
#include <cmath>
#include <functional>

#include <regula/privacy/internal/degree_method.h>
#include <regula/privacy/internal/run_strategy.h>
#include <regula/privacy/internal/trusted/box_mechanism.h>
#include <regula/privacy/release_template.h>
#include <regula/privacy/samplers.h>
#include <regula/tests/privacy/audit_graphs.h>
#include <regula/tests/privacy/black_box.h>
#include <regula/tests/privacy/curators.h>
#include <regula/tests/support/run.h>

namespace regula::internal {
namespace {

using test::ExpectPrivateButNotIfHalved;
using test::GraphWhere;
using test::Ok;
using test::Trial;

// Vertex 0 is alone in the first, and joined to everyone in the second. The others form a ring in
// which each has `reach` neighbours on either side.
std::array<Graph, 2> WithoutAndWithHub(uint32_t n, uint32_t reach) {
  const auto graph = [&](bool hub) {
    return GraphWhere(n, [&](uint32_t u, uint32_t v) {
      return u == 0 ? hub : std::min(v - u, n - 1 - (v - u)) <= reach;
    });
  };
  return {graph(false), graph(true)};
}

TEST(BlackBox, RandomizedResponse) {
  const Trial trial = [](const Rational& epsilon, bool second, uint64_t seed) {
    RandomStream random = RandomStream::Seeded(seed);
    return Ok(RandomizedResponse(second, epsilon, random));
  };
  ExpectPrivateButNotIfHalved(trial, 1);
}

TEST(BlackBox, LabelsWithNoBoundAndWithAPublicOne) {
  const std::array graphs = WithoutAndWithHub(40, 2);
  for (const std::optional<uint64_t> bound : {std::optional<uint64_t>(), {8}}) {
    const Trial trial = [&](const Rational& epsilon, bool second, uint64_t seed) {
      const ReleaseOptions options = {
          .epsilon = epsilon, .labels = {40, "all"}, .max_degree = bound, .seed = seed};
      return Ok(ReleaseTemplate(graphs[second], options)).value.density[0][0].ToDouble();
    };
    ExpectPrivateButNotIfHalved(trial, 1);
  }
}

// Vertex 0 moves its ten edges from the even vertices to the odd ones.
TEST(BlackBox, LabelsUnderACap) {
  std::vector<std::string> labels(60);
  for (size_t v = 0; v < labels.size(); ++v) labels[v] = v % 2 == 0 ? "even" : "odd";
  const auto graph = [](uint32_t parity) {
    return GraphWhere(60, [&](uint32_t u, uint32_t v) {
      return u == 0 ? v <= 20 && v % 2 == parity : v - u <= 2;
    });
  };
  const std::array graphs = {graph(0), graph(1)};
  const Trial trial = [&](const Rational& epsilon, bool second, uint64_t seed) {
    const LabelsPlan plan = PlanLabels(Ok(GroupByLabel(labels)), epsilon, 0, {});
    Curator curator = test::SeededCurator(seed);
    const std::vector<Rational> edges =
        Ok(AddNoise(Ok(LabelTotals({graphs[second]}, plan, {60, 10, 1})), epsilon, curator));
    // Without noise these cells hold 28 + 10 and 58 edges in the first, and 28 and 68 in the
    // second.
    return std::clamp(edges[1].ToDouble(), 58.0, 68.0) -
           std::clamp(edges[0].ToDouble(), 28.0, 38.0);
  };
  ExpectPrivateButNotIfHalved(trial, 1, 2500);
}

TEST(BlackBox, TheCap) {
  const std::array graphs = WithoutAndWithHub(400, 10);
  const std::array degrees = {Degrees({graphs[0]}), Degrees({graphs[1]})};
  const Trial trial = [&](const Rational& epsilon, bool second, uint64_t seed) {
    const CapPlan plan = {.vertices = 400, .epsilon = epsilon, .delta = 1e-6};
    Curator curator = test::SeededCurator(seed);
    return Ok(DrawCap(plan, degrees[second], curator)).degree;
  };
  ExpectPrivateButNotIfHalved(trial, 1);
}

// The least cap that a graph can draw is one that its neighbour cannot.
TEST(BlackBox, TheCapAlwaysHoldsAndIsLeastWithProbabilityBelowDelta) {
  const std::vector<uint32_t> degrees = Degrees({WithoutAndWithHub(400, 10)[0]});
  const CapPlan plan = PlanCap(400, 3, 0.02, 1);
  Curator curator = test::SeededCurator(1);
  int least = 0;
  for (int run = 0; run < 20'000; ++run) {
    const DegreeCap cap = Ok(DrawCap(plan, degrees, curator));
    ASSERT_GE(cap.degree, 21);
    least += cap.degree == 21 ? 1 : 0;
  }
  EXPECT_THAT(least / 20'000.0, testing::AllOf(testing::Le(0.02), testing::Gt(0.005)));
}

TEST(BlackBox, Degree) {
  const std::array graphs = WithoutAndWithHub(30, 2);  // Degree 4 is just above the lower knot.
  const Trial trial = [&](const Rational& epsilon, bool second, uint64_t seed) {
    Curator curator = test::SeededCurator(seed);
    const NoisyStrata strata =
        Ok(ReleaseStrata({graphs[second]}, PlanDegree(30, 2, epsilon, 0), curator));
    // Without noise the totals are about (0, 2, 56) in the first graph and (4, 39, 44) in the
    // second.
    return std::clamp(strata.totals[1], 2.0, 39.0) - std::clamp(strata.totals[2], 44.0, 56.0);
  };
  ExpectPrivateButNotIfHalved(trial, 0.75, 4000);
}

TEST(BlackBox, TheChoiceOfMethod) {
  const std::array graphs = WithoutAndWithHub(40, 2);
  const Trial trial = [&](const Rational& epsilon, bool second, uint64_t seed) {
    // With subsamples of 33 the threshold lies just above the second graph's average degree.
    const Strategy strategy = {.sample = SampleDesign{{.vertices = 40, .subsample_size = 33}, {}},
                               .probe_epsilon = epsilon};
    Curator curator = test::SeededCurator(seed);
    return Ok(IsDenseEnoughToSample({graphs[second]}, strategy, curator));
  };
  ExpectPrivateButNotIfHalved(trial, 1);
}

// The exponential mechanism uses all of its epsilon only where one candidate gains and many lose.
// This is the draw behind `exact`, whose whole law exact_method_test.cc computes.
TEST(BlackBox, TheExponentialMechanism) {
  const Trial trial = [](const Rational& epsilon, bool second, uint64_t seed) {
    std::vector<Rational> losses(12, second ? 3 : 0);
    losses[0] = second ? 0 : 3;
    RandomStream random = RandomStream::Seeded(seed);
    return Ok(ExponentialMechanism(losses, 3, epsilon, random)) == 0;
  };
  ExpectPrivateButNotIfHalved(trial, 1, 4000);
}

// The draw behind `sample`, and behind the regularity of labelled groups. One vote moves the
// median.
TEST(BlackBox, ThePrivateMedian) {
  const Trial trial = [](const Rational& epsilon, bool second, uint64_t seed) {
    const std::vector<GridPoint> votes = {{0}, {1}, {15}, second ? GridPoint{0} : GridPoint{15}};
    RandomStream random = RandomStream::Seeded(seed);
    return NestedBoxes(votes, 15).Draw(BoxBase(epsilon), random)[0] == 0;
  };
  ExpectPrivateButNotIfHalved(trial, 1, 6000);
}

}  // namespace
}  // namespace regula::internal
