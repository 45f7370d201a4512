#include <cmath>
#include <cstdint>
#include <set>

#include <regula/datasets/planted_graph.h>
#include <regula/graph/predicate_graph.h>
#include <regula/privacy/private_tester.h>
#include <regula/tests/support/status.h>
#include <regula/tests/testers/cases.h>
#include <regula/tests/testers/small_graphs.h>

namespace regula::test {
namespace {

using ::testing::HasSubstr;

properties::Canonical HasAnEdge(uint64_t sample, double error = 0) {
  return {.sample = sample,
          .accepts = [](const BitMatrix& g) { return g.Count() > 0; },
          .error = error};
}

// Expects the rate of acceptance to be within four standard deviations of `expected`, which fails
// by chance once in 15,000.
void ExpectPrivateRate(const Graph& graph, const properties::Canonical& tester, double epsilon,
                       double confidence, double expected) {
  constexpr int kRuns = 6000;
  double accepted = 0;
  for (uint64_t seed = 0; seed < kRuns; ++seed) {
    const TestOptions options = {.confidence = confidence, .seed = seed};
    if (Ok(TestPrivately(graph, tester, options, epsilon)).value.accepted) ++accepted;
  }
  EXPECT_NEAR(accepted / kRuns, expected, 4 * std::sqrt(expected * (1 - expected) / kRuns));
}

Graph Star(uint32_t vertices) {
  return GraphWhere(vertices, [](uint32_t u, uint32_t) { return u == 0; });
}

Graph Edgeless(uint32_t vertices) { return Ok(Graph::FromEdges(vertices, {})); }

// The two graphs are neighbours, and 0.224 / 0.2 is all that epsilon allows.
TEST(PrivateTesters, TheEmptyGraphAndTheStarMeetTheBoundExactly) {
  const double epsilon = std::log(1.12);
  const double flip =
      Ok(TestPrivately(Star(100), HasAnEdge(4), {}, epsilon)).value.flip_probability;
  EXPECT_NEAR(flip, 0.2, 1e-12);
  ExpectPrivateRate(Edgeless(100), HasAnEdge(4), epsilon, 0.95, 0.2);
  ExpectPrivateRate(Star(100), HasAnEdge(4), epsilon, 0.95, 0.224);
}

TEST(PrivateTesters, AFlipOfOneFifthTurnsNineTenthsIntoThirtySevenFiftieths) {
  const properties::Canonical no_triangle = {
      .sample = 3, .accepts = [](const BitMatrix& g) { return g.Count() < 6; }, .error = 0.1};
  const double epsilon = std::log(2.5);
  const auto release = Ok(TestPrivately(TwoTriangles(), no_triangle, {.confidence = 0.9}, epsilon));
  EXPECT_NEAR(release.value.evidence.confidence, 37.0 / 50, 1e-12);
  ExpectPrivateRate(TwoTriangles(), no_triangle, epsilon, 0.9, 37.0 / 50);
}

// Noise set for one round's vertices would flip 0.06 of the answers.
TEST(PrivateTesters, TheNoiseCoversTheVerticesOfEveryRound) {
  const double epsilon = std::log(1.3);
  const auto release =
      Ok(TestPrivately(Edgeless(1000), HasAnEdge(20, 1.0 / 3), {.confidence = 7.0 / 9}, epsilon));
  EXPECT_EQ(release.value.evidence.vertices, 100);
  EXPECT_NEAR(release.value.evidence.confidence, 1 - 132.0 / 405, 1e-12);
  ExpectPrivateRate(Edgeless(1000), HasAnEdge(20, 1.0 / 3), epsilon, 7.0 / 9, 0.2);
}

TEST(PrivateTesters, TouchOnlyTheVerticesThatTheyPayForWhateverTheEdges) {
  for (const Property& property : {Property(properties::Bipartite{}), Property(Flat(0.5))}) {
    std::vector<std::set<Vertex>> touched;
    std::vector<Evidence> evidence;
    for (const bool joined : {false, true}) {
      std::set<Vertex>& seen = touched.emplace_back();
      const PredicateGraph graph(1'000'000'000, [&](Vertex u, Vertex v) {
        seen.insert({u, v});
        return joined;
      });
      const TestOptions options = {.proximity = 0.2, .confidence = 0.99, .seed = 1};
      evidence.push_back(Ok(TestPrivately(graph, property, options, 0.01)).value.evidence);
      EXPECT_EQ(seen.size(), evidence.back().vertices);
    }
    EXPECT_EQ(touched[0], touched[1]);
    EXPECT_EQ(evidence[0], evidence[1]);
  }
}

TEST(PrivateTesters, AreRightOnABillionVerticesAtEpsilonOneHundredth) {
  const PlantedGraph graph = Ok(PlantedGraph::Create(Communities(2, 0, 0.5), 1'000'000'000));
  const TestOptions options = {.proximity = 0.03, .seed = 1};
  EXPECT_TRUE(Ok(TestPrivately(graph, properties::Bipartite{}, options, 0.01)).value.accepted);
  const auto release = Ok(TestPrivately(graph, properties::Quasirandom{}, options, 0.01));
  EXPECT_FALSE(release.value.accepted);
  EXPECT_GT(release.value.evidence.confidence, 0.94);
  EXPECT_EQ(release.privacy, (PrivacyCost{.epsilon = 0.01, .method = "test", .seeded = true}));
}

TEST(PrivateTesters, RefuseASmallGraphAndNameTheLeastEpsilonThatWorks) {
  const auto run = [](double epsilon) {
    return TestPrivately(Star(300), properties::Bipartite{}, {.proximity = 0.03}, epsilon);
  };
  EXPECT_THAT(ErrorOf(run(0.77)), HasSubstr("300 vertices are too few"));
  EXPECT_THAT(ErrorOf(run(0.01)), HasSubstr("epsilon of 0.78 or more"));
  EXPECT_OK(run(0.78));
  EXPECT_OK(run(1e6));
  EXPECT_THAT(ErrorOf(run(0)), HasSubstr("epsilon must be above 0"));
}

}  // namespace
}  // namespace regula::test
