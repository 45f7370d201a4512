// The known answers are for two parts, gamma = 2/5 and the grid {0, 1/2, 1}, with the paper's
// weight exp(-loss / q). They come from a separate search over all graphs.
#include <cmath>
#include <map>
#include <numeric>

#include <regula/privacy/internal/planning/exact_plan.h>
#include <regula/privacy/release_template.h>
#include <regula/tests/privacy/audit_graphs.h>
#include <regula/tests/support/run.h>

namespace regula::internal {
namespace {

using test::GraphWhere;
using test::Ok;

ReleaseOptions PaperOptions(uint64_t q) {
  return {.parts = 2,
          .epsilon = Rational(2 * (q - 1), q),
          .method = Method::kExact,
          .gamma = 0.4,
          .exact = {.sample_size = q, .samples = 1, .grid = 2}};
}

ScoredCandidates ScoreWhole(const Graph& graph, const ExactPlan& plan) {
  std::vector<Vertex> all(graph.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  return Ok(ScoreCandidates(GraphSource(graph).access(), plan, {all, plan.subsample_size}));
}

struct ExactLaw {
  std::vector<double> chances;
  double normaliser = 0;
};

ExactLaw LawOf(const Graph& graph, const ExactPlan& plan) {
  ExactLaw law;
  for (const Rational& loss : ScoreWhole(graph, plan).losses) {
    law.chances.push_back(std::exp(-(plan.epsilon * loss / (2 * plan.Sensitivity())).ToDouble()));
    law.normaliser += law.chances.back();
  }
  for (double& chance : law.chances) chance /= law.normaliser;
  return law;
}

// The largest log-ratio of any output's probabilities, over all neighbours on n vertices.
template <typename ChancesOf>
double TrueEpsilon(uint32_t n, ChancesOf chances_of) {
  std::vector<std::vector<double>> logs;
  for (uint32_t g = 0; g < test::GraphCount(n); ++g) {
    for (double& chance : logs.emplace_back(chances_of(g))) chance = std::log(chance);
  }
  double worst = 0;
  test::ForEachNeighbouringPair(n, [&](uint32_t a, uint32_t b) {
    for (size_t i = 0; i < logs[a].size(); ++i) worst = std::max(worst, logs[a][i] - logs[b][i]);
  });
  return worst;
}

TEST(ExactMethod, GivesTheKnownNormalisersAndProbabilities) {
  const auto expect = [](const Graph& graph, size_t candidates, double normaliser, double largest) {
    const uint64_t n = graph.vertex_count();
    const ExactLaw law = LawOf(graph, Ok(PlanExact(n, PaperOptions(n))));
    EXPECT_EQ(law.chances.size(), candidates);
    EXPECT_NEAR(law.normaliser, normaliser, 1e-9);
    EXPECT_NEAR(std::ranges::max(law.chances), largest, 1e-9);
  };
  const auto across = [](uint32_t u, uint32_t v) { return u % 2 != v % 2; };
  expect(GraphWhere(4, across), 18, 11.689248427, 0.085548699);
  expect(GraphWhere(6, across), 27, 13.454790691, 0.074322970);
  expect(GraphWhere(6, std::not_fn(across)), 27, 13.103965640, 0.076312776);
}

TEST(ExactMethod, HasTheKnownTrueEpsilonWhichHalvedNoiseWouldExceed) {
  ExactPlan plan = Ok(PlanExact(4, PaperOptions(4)));
  const auto chances = [&](uint32_t g) { return LawOf(test::NumberedGraph(4, g), plan).chances; };
  EXPECT_NEAR(TrueEpsilon(4, chances), 0.881892447, 1e-9);
  plan.epsilon *= 2;
  EXPECT_GT(TrueEpsilon(4, chances), 1.5);
}

TEST(ExactMethod, HasTheKnownTrueEpsilonOnASampleOfFourFromSix) {
  const ExactPlan plan = Ok(PlanExact(4, PaperOptions(4)));
  std::vector<ExactLaw> laws;
  for (uint32_t g = 0; g < 64; ++g) laws.push_back(LawOf(test::NumberedGraph(4, g), plan));
  const auto mixture = [&](uint32_t g) {
    std::vector<double> chances(18);
    std::array<uint32_t, 6> order = {0, 1, 2, 3, 4, 5};
    for (uint32_t subset = 0; subset < 64; ++subset) {
      if (std::popcount(subset) != 4) continue;
      for (uint32_t v = 0, seat = 0; v < 6; ++v) {
        if ((subset >> v & 1) != 0) order[seat++] = v;
      }
      uint32_t induced = 0;
      for (uint32_t v = 1; v < 4; ++v) {
        for (uint32_t u = 0; u < v; ++u) {
          if ((g & test::PairBit(order[u], order[v])) != 0) induced |= test::PairBit(u, v);
        }
      }
      for (size_t i = 0; i < chances.size(); ++i) chances[i] += laws[induced].chances[i] / 15;
    }
    return chances;
  };
  EXPECT_NEAR(TrueEpsilon(6, mixture), 0.638241272, 1e-9);
}

TEST(ExactMethod, LossesMoveByExactlyTheSensitivityAtWorst) {
  ReleaseOptions options = PaperOptions(5);
  options.gamma = 0.5;  // One pair may be irregular.
  const ExactPlan plan = Ok(PlanExact(5, options));
  std::vector<std::vector<int>> losses;
  for (uint32_t g = 0; g < test::GraphCount(5); ++g) {
    losses.emplace_back();
    for (const Rational& loss : ScoreWhole(test::NumberedGraph(5, g), plan).losses) {
      losses.back().push_back(loss.Floor().get_si());
    }
  }
  int worst = 0;
  test::ForEachNeighbouringPair(5, [&](uint32_t a, uint32_t b) {
    for (size_t i = 0; i < losses[a].size(); ++i)
      worst = std::max(worst, losses[a][i] - losses[b][i]);
  });
  EXPECT_EQ(worst, plan.Sensitivity());
}

TEST(ExactMethod, SummedLossesOfLargerGraphsMoveByNoMore) {
  ReleaseOptions options = PaperOptions(8);
  options.exact.samples = 3;
  const ExactPlan plan = Ok(PlanExact(24, options));
  Rational worst = 0;
  for (uint32_t seed = 0; seed < 6; ++seed) {
    const Graph graph = test::RandomGraphWhere(24, seed, [&](auto, auto) { return seed / 5.0; });
    const Graph flipped =
        GraphWhere(24, [&](auto u, auto v) { return graph.HasEdge(u, v) != (v == 9 || u == 9); });
    const ScoredCandidates a = ScoreWhole(graph, plan);
    const ScoredCandidates b = ScoreWhole(flipped, plan);
    ASSERT_EQ(a.numbers, b.numbers);
    for (size_t i = 0; i < a.losses.size(); ++i) {
      worst = std::max(worst, (a.losses[i] - b.losses[i]).Abs());
    }
  }
  EXPECT_EQ(worst, 7);
}

TEST(ExactMethod, ListsEveryAllowedSetOfIrregularPairs) {
  // Three parts at gamma = 1/3 allow one irregular pair of three.
  const ExactPlan plan = Ok(PlanExact(3, {.parts = 3,
                                          .epsilon = 1,
                                          .method = Method::kExact,
                                          .gamma = Rational(1, 3),
                                          .exact = {.grid = 1}}));
  std::map<std::vector<std::pair<int, int>>, int> counts;
  for (const size_t number : ScoreWhole(test::NumberedGraph(3, 1), plan).numbers) {
    const Template shape = CandidateTemplate(plan, number);
    ASSERT_OK(Validate(shape));
    ++counts[shape.irregular];
  }
  EXPECT_THAT(counts,
              testing::AllOf(testing::SizeIs(4), testing::Each(testing::Pair(testing::_, 64))));
}

// Each of 18 frequencies is within five standard errors: a false alarm once in 100,000.
TEST(ExactMethod, ReleasesFollowTheLaw) {
  constexpr int kRuns = 3000;
  const test::ScopedThreads one(1);
  const Graph empty = test::NumberedGraph(4, 0);
  ReleaseOptions options = PaperOptions(4);
  options.epsilon = 4;
  std::map<std::vector<std::vector<Rational>>, int> counts;
  for (options.seed = 0; *options.seed < kRuns; ++*options.seed) {
    ++counts[Ok(ReleaseTemplate(empty, options)).value.density];
  }
  const ExactPlan plan = Ok(PlanExact(4, options));
  const std::vector<size_t> numbers = ScoreWhole(empty, plan).numbers;
  const ExactLaw law = LawOf(empty, plan);
  for (size_t i = 0; i < numbers.size(); ++i) {
    const double expected = kRuns * law.chances[i];
    EXPECT_NEAR(counts[CandidateTemplate(plan, numbers[i]).density], expected,
                5 * std::sqrt(expected));
  }
  EXPECT_EQ(counts.size(), numbers.size());
}

TEST(ExactMethod, SaysWhatSizesItTakes) {
  using testing::HasSubstr;
  EXPECT_THAT(test::ErrorOf(PlanExact(100, PaperOptions(20))), HasSubstr("2 to 8, not 20"));
  EXPECT_THAT(test::ErrorOf(PlanExact(100, {.parts = 9, .epsilon = 1})), HasSubstr("at most 5"));
  EXPECT_THAT(test::ErrorOf(PlanExact(100, {.parts = 3, .epsilon = 1, .exact = {.grid = 100}})),
              HasSubstr("lower parts or grid"));
}

}  // namespace
}  // namespace regula::internal
