// Checks that each method spends what its plan says: on the sample that it claims, and at the scale
// that the released cap calls for.
#include <cmath>
#include <mutex>
#include <set>

#include <regula/graph/predicate_graph.h>
#include <regula/privacy/internal/degree_method.h>
#include <regula/privacy/internal/labels_method.h>
#include <regula/privacy/internal/run_strategy.h>
#include <regula/privacy/release_template.h>
#include <regula/tests/privacy/audit_graphs.h>
#include <regula/tests/privacy/curators.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/statistics.h>

namespace regula::internal {
namespace {

using test::Ok;

// An empty graph that remembers what it was asked.
class WatchedGraph {
 public:
  explicit WatchedGraph(uint64_t vertices) : vertices_(vertices) {}

  uint64_t vertex_count() const { return vertices_; }

  BitMatrix Induced(std::span<const Vertex> vertices) const {
    const std::lock_guard lock(mutex_);
    subsamples_.emplace_back(vertices.begin(), vertices.end());
    return {vertices.size(), vertices.size()};
  }

  size_t subsamples() const { return subsamples_.size(); }

  std::multiset<Vertex> Seen() const {
    std::multiset<Vertex> seen;
    for (const std::vector<Vertex>& list : subsamples_) seen.insert(list.begin(), list.end());
    return seen;
  }

 private:
  uint64_t vertices_;
  mutable std::mutex mutex_;
  mutable std::vector<std::vector<Vertex>> subsamples_;
};

bool HasRepeats(const std::multiset<Vertex>& seen) {
  return std::ranges::adjacent_find(seen) != seen.end();
}

std::vector<std::string> EvenAndOdd(uint64_t vertices) {
  std::vector<std::string> labels;
  for (uint64_t v = 0; v < vertices; ++v) labels.emplace_back(v % 2 == 0 ? "even" : "odd");
  return labels;
}

// Each vertex is joined to the ten before and the ten after it.
Graph Ring(uint32_t n) {
  return test::GraphWhere(n,
                          [&](uint32_t u, uint32_t v) { return std::min(v - u, n - v + u) <= 10; });
}

TEST(Spending, ExactReadsOnlyTheSampleThatItPaysFor) {
  const WatchedGraph graph(1000);
  ASSERT_OK(ReleaseTemplate(graph, {.parts = 2,
                                    .epsilon = 0.5,
                                    .method = Method::kExact,
                                    .exact = {.sample_size = 4, .samples = 25, .grid = 2},
                                    .seed = 1}));
  EXPECT_FALSE(HasRepeats(graph.Seen()));
  EXPECT_EQ(graph.Seen().size(), 100);
}

TEST(Spending, PurchasesOnOneSampleAreAmplifiedTogetherByItsShareOfTheVertices) {
  Curator curator(0.5, 0, RandomStream::Seeded(1));
  SecretSample sample(1000, 25, 4, curator);
  const double first = Ok(sample.Buy(0.1)).ToDouble();
  const double second = Ok(sample.Buy(0.4)).ToDouble();
  EXPECT_NEAR(std::log1p(0.1 * std::expm1(first)), 0.1, 1e-12);
  EXPECT_NEAR(std::log1p(0.1 * std::expm1(first + second)), 0.5, 1e-12);
  EXPECT_TRUE(absl::IsInternal(sample.Buy(1e-9).status()));
}

TEST(Spending, APlanThatSpendsMoreThanItStatesGivesNoRelease) {
  const Graph graph = Ring(20'000);  // Large enough that the plan buys a cap, and so spends delta.
  for (const auto& [epsilon, delta] : {std::pair(0.99, 1e-5), {4, 0}}) {
    Curator curator(epsilon, delta, RandomStream::Seeded(1));
    const DegreePlan plan = PlanDegree(20'000, 2, delta > 0 ? 1 : 4, 1e-5);
    EXPECT_TRUE(absl::IsInternal(ReleaseStrata({graph}, plan, curator).status()));
  }
}

TEST(Spending, EveryStrategySpendsExactlyWhatItStates) {
  const std::vector<std::string> labels = EvenAndOdd(3000);
  for (const ReleaseOptions& options :
       {ReleaseOptions{.parts = 2, .epsilon = 1, .delta = 1e-6},
        ReleaseOptions{.parts = 3, .epsilon = 2, .method = Method::kSample},
        ReleaseOptions{.parts = 2, .epsilon = 1, .method = Method::kExact, .exact = {.samples = 2}},
        ReleaseOptions{.epsilon = 1, .delta = 1e-6, .labels = labels, .gamma = 0.5}}) {
    GraphSource source(Ring(3000));
    const Strategy strategy = Ok(ChooseStrategy({3000}, options, options.labels));
    Curator curator(strategy.cost.epsilon, strategy.cost.delta, RandomStream::Seeded(1));
    ASSERT_OK(RunStrategy(source.access(), strategy, options, curator));
    EXPECT_EQ(strategy.cost.epsilon, options.epsilon);
    EXPECT_EQ(curator.remaining_epsilon(), 0);
  }
}

TEST(Spending, NoVertexIsOnTwoPanels) {
  const WatchedGraph graph(3000);
  const LabelGroups groups = Ok(GroupByLabel(EvenAndOdd(3000)));
  const PanelPlan plan = Ok(PlanPanels(groups, 0.5));
  Curator curator = test::SeededCurator(1);
  GraphSource source = GraphSource::FromOracle(GraphRef(graph));
  ASSERT_OK(ReleaseIrregularity(source.access(), groups, plan, curator));
  EXPECT_EQ(graph.subsamples(), plan.panels);
  EXPECT_FALSE(HasRepeats(graph.Seen()));
}

// Three panels of an empty graph all vote 0. So 0 has loss 0, and the other 50 points have loss 2.
TEST(Spending, PanelsDrawAtTheirEpsilonAndNoSharper) {
  const test::ScopedThreads one(1);
  const PredicateGraph empty(48, [](Vertex, Vertex) { return false; });
  const LabelGroups groups = Ok(GroupByLabel(EvenAndOdd(48)));
  const PanelPlan plan = {.epsilon = 3, .panels = 3, .seats = {8, 8}, .grid = 50};
  Curator curator = test::SeededCurator(1);
  GraphSource source = GraphSource::FromOracle(empty);
  std::vector<double> counts(2);
  for (int run = 0; run < 2000; ++run) {
    ++counts[Ok(ReleaseIrregularity(source.access(), groups, plan, curator))[0][1] == 0 ? 0 : 1];
  }
  EXPECT_TRUE(test::FitsLaw(counts, {1, 50 * std::exp(-3)}));
  EXPECT_FALSE(test::FitsLaw(counts, {1, 50 * std::exp(-3.5)}));
}

// The mean size of Laplace noise is its scale. Over 900 draws, 15% is 4.5 standard errors.
TEST(Spending, LabelsAddTheNoiseThatTheBoughtCapCallsFor) {
  const test::ScopedThreads one(1);
  constexpr uint32_t kVertices = 2000;
  const Graph graph = Ring(kVertices);
  const LabelsPlan plan = PlanLabels(Ok(GroupByLabel(EvenAndOdd(kVertices))), 4, 1e-5, {});
  double scales = 0;
  for (int seed = 0; seed < 300; ++seed) {
    Curator replay = test::SeededCurator(seed);
    const DegreeCap cap = Ok(DrawCap(plan.cap, Degrees({graph}), replay));
    ASSERT_GT(cap.heavy, 0);
    ASSERT_GE(cap.degree, 20);
    Curator curator = test::SeededCurator(seed);
    const Template shape = Ok(ReleaseByLabels({graph}, plan, curator));
    const double noise = std::abs(shape.density[0][0].ToDouble() * 499'500 - 5000) +
                         std::abs(shape.density[1][1].ToDouble() * 499'500 - 5000) +
                         std::abs(shape.density[0][1].ToDouble() * 1'000'000 - 10'000);
    scales += noise / ((2.0 * cap.degree + cap.heavy) / (4 * 0.85));
  }
  EXPECT_NEAR(scales / 900, 1, 0.15);
}

TEST(Spending, DegreeAddsTheNoiseThatTheBoughtCapCallsFor) {
  const test::ScopedThreads one(1);
  const Graph graph = Ring(2000);
  const DegreePlan plan = PlanDegree(2000, 2, 4, 1e-5);
  double scales = 0;
  int draws = 0;
  for (int seed = 0; draws < 900; ++seed) {
    Curator replay = test::SeededCurator(seed);
    const DegreeCap cap = Ok(DrawCap(plan.cap, Degrees({graph}), replay));
    ASSERT_GT(cap.heavy, 0);
    const CellTotals exact = StrataTotals({graph}, cap, plan.StrataFor(cap));
    Curator curator = test::SeededCurator(seed);
    const NoisyStrata noisy = Ok(ReleaseStrata({graph}, plan, curator));
    for (size_t cell = 0; cell < noisy.totals.size(); ++cell, ++draws) {
      const double noise = noisy.totals[cell] - Rational(exact.sums[cell], exact.unit).ToDouble();
      scales += std::abs(noise) / (exact.sensitivity.ToDouble() / (4 * 0.85));
    }
  }
  EXPECT_NEAR(scales / draws, 1, 0.15);
}

}  // namespace
}  // namespace regula::internal
