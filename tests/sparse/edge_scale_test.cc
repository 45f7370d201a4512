// Each statistical check here is seeded, and would fail for fewer than one seed in a hundred.
#include <algorithm>
#include <set>

#include <boost/graph/bipartite.hpp>

#include <regula/core/internal/fast_random.h>
#include <regula/datasets/planted_graph.h>
#include <regula/graph/boost_graph.h>
#include <regula/graph/io/read.h>
#include <regula/graph/testers/edge_scale.h>
#include <regula/tests/sparse/cases.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/status.h>

namespace regula::test {
namespace {

using testing::HasSubstr;

constexpr TestOptions kUsual = {.proximity = 0.2, .seed = 1};

// Runs of `size` vertices, each a clique, or else complete between its two halves.
auto Clumps(uint64_t count, uint64_t size, bool two_sided) {
  const uint64_t degree = two_sided ? size / 2 : size - 1;
  return NeighborGraph(
      count * size, [=](Vertex) { return degree; },
      [=](Vertex v, uint64_t i) {
        const uint64_t own = v % size;
        return v - own + (two_sided ? (own < degree ? degree : 0) + i : (own + 1 + i) % size);
      });
}

TEST(EdgeScale, EachTesterIsRightOnPlantedGraphsAndItsWitnessesAreReal) {
  for (const EdgeScaleCase& example : EdgeScaleCases(40'000, 64)) {
    SCOPED_TRACE(example.name);
    const PlantedGraph planted = Planted(example.graph);
    const NeighborRef graph = planted;
    const Verdict verdict = Ok(TestAtEdgeScale(graph, example.property, kUsual));
    EXPECT_EQ(verdict.accepted, example.has_it);
    EXPECT_EQ(verdict.evidence.queries, graph.queries().total());
    EXPECT_EQ(verdict.evidence.entries, graph.queries().entries);
    EXPECT_LT(verdict.evidence.read, 0.25);
    const bool triangles = example.name.starts_with("triangle");
    ASSERT_EQ(verdict.witness.has_value(),
              !example.has_it && (triangles || example.name.starts_with("bipartite")));
    if (!verdict.witness) continue;
    const std::vector<Vertex>& cycle = verdict.witness->vertices;
    EXPECT_EQ(triangles ? cycle.size() : cycle.size() % 2 + 2, 3);
    EXPECT_EQ(std::set(cycle.begin(), cycle.end()).size(), cycle.size());
    for (size_t i = 0; i < cycle.size(); ++i) {
      EXPECT_TRUE(planted.HasEdge(cycle[i], cycle[(i + 1) % cycle.size()]));
    }
  }
}

TEST(EdgeScale, ASmallGraphIsSearchedWholeAndAgreesWithBoost) {
  internal::FastRandom random(1);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Edge> edges = {{0, 1}};
    for (uint64_t left = random.Below(24); left > 0; --left) {
      edges.push_back(
          {static_cast<uint32_t>(random.Below(20)), static_cast<uint32_t>(random.Below(20))});
    }
    const Graph graph = Ok(Graph::FromEdges(20, edges));
    const Verdict verdict = Ok(TestAtEdgeScale(graph, properties::Bipartite{}, kUsual));
    EXPECT_EQ(verdict.accepted, boost::is_bipartite(graph));
    EXPECT_EQ(verdict.evidence.basis, Basis::kProved);
  }
}

TEST(EdgeScale, IntervalsHoldKnownDistances) {
  const auto expect_holds = [](const NeighborRef& graph, const Property& property, double truth) {
    const DistanceInterval distance =
        Ok(EstimateAtEdgeScale(graph, property, {.accuracy = 0.1, .seed = 1})).distance;
    EXPECT_LE(distance.lower, truth);
    EXPECT_GE(distance.upper, truth);
    EXPECT_NEAR(distance.estimate, truth, 0.1);
  };
  const PlantedGraph two_sided = Planted(Communities(40'000, 2, 64, 0.2));
  expect_holds(two_sided, properties::Quasirandom{}, 0.6);
  expect_holds(two_sided, properties::Bipartite{}, 0.2);
  expect_holds(two_sided, properties::MaxCut{0.9}, 1 - 0.8 / 0.9);
  expect_holds(two_sided, Communities(40'000, 2, 64, 0.05), 0.3);
  // By Mantel's theorem a clique of 10 keeps 25 of its 45 edges.
  expect_holds(Clumps(1000, 10, false), properties::TriangleFree{}, 20.0 / 45);
  expect_holds(Clumps(1000, 3, false), properties::TriangleFree{}, 1.0 / 3);
}

TEST(EdgeScale, AToleranceAcceptsAGraphThatIsOnlyClose) {
  const PlantedGraph close = Planted(Communities(40'000, 2, 64, 0.1));
  const auto accepts = [](const NeighborRef& graph, const Property& property, double tolerance) {
    return Ok(TestAtEdgeScale(graph, property,
                              {.proximity = 0.2, .tolerance = tolerance, .seed = 1}))
        .accepted;
  };
  EXPECT_FALSE(accepts(close, properties::Bipartite{}, 0));
  EXPECT_TRUE(accepts(close, properties::Bipartite{}, 0.1));
  EXPECT_FALSE(accepts(close, properties::Quasirandom{}, 0.5));
  EXPECT_TRUE(accepts(close, properties::Quasirandom{}, 0.8));
  EXPECT_FALSE(accepts(Clumps(1000, 3, false), properties::TriangleFree{}, 0.1));
  EXPECT_TRUE(accepts(Clumps(1000, 3, false), properties::TriangleFree{}, 0.34));
}

TEST(EdgeScale, OneOfSeveralTemplatesIsEnough) {
  const Template shape = Communities(40'000, 2, 64, 0.9);
  const Template denser = RandomGraph(40'000, 100);
  EXPECT_TRUE(Ok(TestAtEdgeScale(Planted(shape), properties::AnyTemplate{{denser, shape}}, kUsual))
                  .accepted);
  EXPECT_FALSE(Ok(TestAtEdgeScale(Planted(shape), denser, kUsual)).accepted);
}

TEST(EdgeScale, StructureInManySmallPiecesIsSeen) {
  const auto cliques = Clumps(500, 40, false);
  const auto two_sided = Clumps(250, 80, true);
  EXPECT_FALSE(Ok(TestAtEdgeScale(cliques, properties::Quasirandom{}, kUsual)).accepted);
  EXPECT_FALSE(Ok(TestAtEdgeScale(cliques, properties::MaxCut{0.9}, kUsual)).accepted);
  EXPECT_TRUE(Ok(TestAtEdgeScale(two_sided, properties::MaxCut{1}, kUsual)).accepted);
}

TEST(EdgeScale, CollisionsDecideAGraphTooLargeForASampleOfLists) {
  constexpr uint64_t kVertices = 100'000'000;
  const PlantedGraph random = Planted(RandomGraph(kVertices, 100));
  const Verdict accepted =
      Ok(TestAtEdgeScale(random, properties::Quasirandom{}, {.proximity = 0.7, .seed = 1}));
  EXPECT_TRUE(accepted.accepted);
  EXPECT_LT(accepted.evidence.read, 1e-3);
  EXPECT_FALSE(Ok(TestAtEdgeScale(Planted(Communities(kVertices, 2, 100, 0.95)),
                                  properties::Quasirandom{}, {.proximity = 0.7, .seed = 1}))
                   .accepted);
}

TEST(EdgeScale, QueriesForBipartiteGrowAsTheRootOfTheSize) {
  const auto queries_at = [](uint64_t n) {
    const NeighborGraph ring(
        n, [](Vertex) { return 32; },
        [n](Vertex v, uint64_t i) { return (v + n - 31 + 2 * i) % n; }, 16 * n);
    return Ok(TestAtEdgeScale(ring, properties::Bipartite{}, kUsual)).evidence.queries;
  };
  EXPECT_LT(queries_at(100'000'000), 12 * queries_at(1'000'000));
}

TEST(EdgeScale, AGraphTooSparseToDecideIsAnErrorThatNamesAProximityThatWorks) {
  const PlantedGraph thin = Planted(RandomGraph(40'000, 3));
  const absl::StatusOr<Verdict> verdict =
      TestAtEdgeScale(thin, properties::MaxCut{0.8}, {.proximity = 0.05, .seed = 1});
  EXPECT_TRUE(absl::IsFailedPrecondition(verdict.status()));
  EXPECT_THAT(ErrorOf(verdict), HasSubstr("too sparse to decide at proximity 0.05"));
  EXPECT_THAT(ErrorOf(verdict), HasSubstr("proximity = 0.38 or more"));
  EXPECT_OK(TestAtEdgeScale(thin, properties::MaxCut{0.8}, {.proximity = 0.38}));
  EXPECT_THAT(
      ErrorOf(TestAtEdgeScale(Ok(Graph::FromEdges(5, {})), properties::Bipartite{}, kUsual)),
      HasSubstr("no edges"));
}

TEST(EdgeScale, BadOraclesAndOptionsAreRefused) {
  const NeighborGraph directed(
      100'000, [](Vertex) { return 8; },
      [](Vertex v, uint64_t i) { return (v + 1 + i) % 100'000; });
  for (const char* name : {"bipartite", "triangle-free", "quasirandom", "max-cut:0.9"}) {
    EXPECT_THAT(ErrorOf(TestAtEdgeScale(directed, Ok(ParseEdgeScaleProperty(name)), kUsual)),
                HasSubstr("asymmetric"));
  }
  EXPECT_THAT(ErrorOf(ParseEdgeScaleProperty("max-cut:1.1")), HasSubstr("at most 1"));
  EXPECT_THAT(ErrorOf(ParseEdgeScaleProperty("cluster")), HasSubstr("TestProperty"));
  EXPECT_THAT(ErrorOf(TestAtEdgeScale(directed, properties::Bipartite{}, {.proximity = 1})),
              HasSubstr("below 1"));
}

TEST(EdgeScale, RealCommunitiesAreNotQuasirandomAndRandomGraphsLikeThemAre) {
  for (const std::string name : {"gc-sbm-50000", "twitter-ego"}) {
    const Graph graph = Ok(ReadGraph(SharedPath("data/sparse/" + name + ".txt.gz"))).graph;
    EXPECT_FALSE(Ok(TestAtEdgeScale(graph, properties::Quasirandom{}, kUsual)).accepted);
    const double degree =
        2 * static_cast<double>(graph.edge_count()) / static_cast<double>(graph.vertex_count());
    EXPECT_TRUE(Ok(TestAtEdgeScale(Planted(RandomGraph(graph.vertex_count(), degree)),
                                   properties::Quasirandom{}, kUsual))
                    .accepted);
  }
}

}  // namespace
}  // namespace regula::test
