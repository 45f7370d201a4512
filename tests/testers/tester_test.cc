#include <atomic>
#include <cmath>
#include <cstdint>
#include <set>
#include <string>

#include <regula/datasets/planted_graph.h>
#include <regula/graph/predicate_graph.h>
#include <regula/graph/testers/tester.h>
#include <regula/tests/support/status.h>
#include <regula/tests/testers/cases.h>
#include <regula/tests/testers/small_graphs.h>

namespace regula::test {
namespace {

using ::testing::HasSubstr;

constexpr uint64_t kBillion = 1'000'000'000;

// In the benchmark no case errs more than once in 100, and nearly all never do. So a change that
// only reshuffles the random draws fails this about one time in ten, and a new seed then passes.
TEST(Testers, AreRightOnPlantedGraphsAndOnGraphsThatAreOnlyJustFar) {
  for (uint64_t seed = 0; seed < 2; ++seed) {
    for (const TesterCase& c : TesterCases(seed)) {
      const PlantedGraph graph = Ok(PlantedGraph::Create(c.planted, kBillion, seed));
      const TestOptions options = {
          .proximity = kCaseProximity, .tolerance = c.tolerance, .seed = seed};
      EXPECT_EQ(Ok(TestProperty(graph, c.property, options)).accepted, c.accept)
          << c.tester << " on " << c.graph << ", seed " << seed;
    }
  }
}

TEST(Testers, AcceptSmallGraphsDrawnFromTheTemplate) {
  for (const Template& shape : {Flat(0.5), Communities(2, 0.6, 0.4), Communities(3, 0.9, 0.1),
                                Ring(6, 0.7, 0.2), Checks(0.1), PlantedClique(30, 0.3)}) {
    for (const uint64_t n : {60, 150, 400}) {
      const PlantedGraph graph = Ok(PlantedGraph::Create(shape, n, n));
      const Verdict verdict = Ok(TestProperty(graph, shape, {.proximity = 0.05, .seed = 1}));
      EXPECT_TRUE(verdict.accepted) << ToJson(shape) << n << ": " << verdict.distance->estimate;
      EXPECT_EQ(verdict.evidence.queries, n * (n - 1) / 2);
    }
  }
}

TEST(Testers, TwoCliquesHaveAFlatTemplatesDensitiesButAreNotRegular) {
  for (const uint64_t n : {uint64_t{16}, uint64_t{200}, kBillion}) {
    const PlantedGraph cliques = Ok(PlantedGraph::Create(Communities(2, 1, 0), n));
    const auto accepts = [&](const Template& shape) {
      return Ok(TestProperty(cliques, shape, {.proximity = 0.05, .seed = 1})).accepted;
    };
    const Template flat = Communities(2, 0.5, 0.5);
    Template excused = WithGamma(flat, 0.5);
    excused.irregular = {{0, 1}};
    EXPECT_FALSE(accepts(Flat(0.5))) << n;
    EXPECT_FALSE(accepts(flat)) << n;
    EXPECT_FALSE(accepts(WithGamma(flat, 0.1))) << n;
    EXPECT_TRUE(accepts(WithGamma(flat, 1))) << n;
    EXPECT_TRUE(accepts(excused)) << n;
  }
}

TEST(Testers, AnIrregularPairIsExcusedOnlyWhereTheTemplateListsIt) {
  // Each part is two blocks. Two complete bipartite graphs join the first two; the rest is flat.
  const Template blocks = Blocks(8, [](int i, int j) {
    const int part = i / 2;
    return part == j / 2 ? 0.2 * part : j < 4 ? (i + j + 1) % 2 : 0.1;
  });
  Template shape = WithGamma(
      Blocks(4, [](int i, int j) { return i == j   ? 0.2 * i
                                          : j == 1 ? 0.5
                                                   : 0.1; }), 0.125);
  const PlantedGraph graph = Ok(PlantedGraph::Create(blocks, kBillion));
  const EstimateOptions options = {.accuracy = 0.015, .seed = 1};
  EXPECT_GT(Ok(EstimateDistance(graph, shape, options)).distance.estimate, 0.015);
  shape.irregular = {{0, 1}};
  EXPECT_LT(Ok(EstimateDistance(graph, shape, options)).distance.estimate, 0.008);
}

TEST(Testers, RejectGraphsThatAreNotMadeOfBlocks) {
  const PredicateGraph circle(kBillion, [](Vertex u, Vertex v) {
    return v - u < kBillion / 4 || v - u > 3 * kBillion / 4;
  });
  const PredicateGraph threshold(kBillion, [](Vertex u, Vertex v) { return u + v > kBillion; });
  for (const GraphRef& graph : {GraphRef(circle), GraphRef(threshold)}) {
    for (const Property& property :
         {Property(properties::Quasirandom{}), Property(properties::Cluster{}),
          Property(properties::Clique{0.9}), Property(Communities(2, 0.75, 0.25))}) {
      EXPECT_FALSE(Ok(TestProperty(graph, property, {.proximity = 0.05, .seed = 1})).accepted);
    }
  }
  EXPECT_TRUE(
      Ok(TestProperty(circle, properties::Clique{0.25}, {.proximity = 0.03, .seed = 1})).accepted);
  EXPECT_TRUE(Ok(TestProperty(threshold, properties::Clique{0.5}, {.proximity = 0.03, .seed = 1}))
                  .accepted);
}

TEST(Testers, StateTheQueriesThatTheyMakeAndMakeNoMoreOnALargerGraph) {
  for (const Property& property : {Property(properties::TriangleFree{}), Property(Flat(0.5))}) {
    std::set<uint64_t> counts;
    for (const uint64_t n : {uint64_t{1'000'000}, kBillion}) {
      std::atomic<uint64_t> asked = 0;
      const PredicateGraph graph(n, [&](Vertex u, Vertex v) {
        ++asked;
        return (u + v) % 2 == 1;
      });
      const Verdict verdict =
          Ok(TestProperty(graph, property, {.proximity = 0.1, .confidence = 0.99, .seed = n}));
      EXPECT_EQ(verdict.evidence.queries, asked);
      counts.insert(asked);
    }
    EXPECT_EQ(counts.size(), 1);
  }
}

TEST(Testers, IntervalsHoldKnownDistances) {
  struct Known {
    Template planted;
    Property property;
    double distance;
  };
  for (const Known& known : {Known{Flat(0.6), properties::Bipartite{}, 0.15},
                             Known{Flat(0.6), properties::Colorable{5}, 0.06},
                             Known{Flat(0.6), properties::TriangleFree{}, 0.15},
                             Known{Ring(5, 1, 0), properties::Bipartite{}, 0.04},
                             Known{Ring(5, 1, 0), properties::TriangleFree{}, 0},
                             Known{Flat(0.7), properties::Cluster{}, 0.15},
                             Known{Flat(0.4), properties::MaxCut{0.25}, 0.15},
                             Known{Flat(0.2), properties::Clique{0.5}, 0.1},
                             Known{PlantedClique(50, 0), properties::Quasirandom{}, 0.125},
                             Known{Flat(0.5), Communities(2, 1, 0), 0.25}}) {
    const PlantedGraph graph = Ok(PlantedGraph::Create(known.planted, kBillion));
    const DistanceInterval found =
        Ok(EstimateDistance(graph, known.property, {.accuracy = 0.02, .seed = 1})).distance;
    EXPECT_LE(found.lower, known.distance) << known.property.index();
    EXPECT_GE(found.upper, known.distance) << known.property.index();
    EXPECT_NEAR(found.estimate, known.distance, 0.02) << known.property.index();
  }
}

// The least, over all labellings, of the pairs that `wrong` objects to.
int FewestWrongPairs(const Graph& graph, int parts, const std::function<bool(bool, bool)>& wrong) {
  int fewest = 1000;
  ForEachLabelling(graph.vertex_count(), parts, [&](const std::vector<int>& labels) {
    int count = 0;
    for (size_t u = 0; u < labels.size(); ++u) {
      for (size_t v = 0; v < u; ++v)
        count += wrong(graph.HasEdge(u, v), labels[u] == labels[v]) ? 1 : 0;
    }
    fewest = std::min(fewest, count);
  });
  return fewest;
}

TEST(Testers, DistancesOfTinyGraphsAgreeWithBruteForce) {
  internal::FastRandom random(1);
  for (int trial = 0; trial < 20; ++trial) {
    const Graph graph = RandomSmallGraph(6, random);
    const auto edits = [&](const Property& property) {
      const auto found = Ok(EstimateDistance(graph, property, {.accuracy = 0.01, .seed = 1}));
      return std::lround(36 * found.distance.estimate);
    };
    const auto inside = [](bool edge, bool together) { return edge && together; };
    EXPECT_EQ(edits(properties::Bipartite{}), FewestWrongPairs(graph, 2, inside));
    EXPECT_EQ(edits(properties::Colorable{3}), FewestWrongPairs(graph, 3, inside));
    EXPECT_EQ(edits(properties::Cluster{}), FewestWrongPairs(graph, 6, std::not_equal_to()));
  }
}

TEST(Testers, ATinyGraphGetsItsExactDistanceFromATemplateWithAGamma) {
  const Template sides = WithGamma(Communities(2, 0, 1), 0.4);
  const Verdict verdict = Ok(TestProperty(TwoTriangles(), sides, {.proximity = 0.1}));
  EXPECT_FALSE(verdict.accepted);
  EXPECT_EQ(verdict.evidence.basis, Basis::kProved);
  EXPECT_DOUBLE_EQ(verdict.distance->lower, 7.0 / 36);

  const Graph four = GraphWhere(4, [](uint32_t, uint32_t) { return true; });
  const Template impossible = WithGamma(Communities(2, 0, 0.5), 0.4);
  EXPECT_EQ(Ok(TestProperty(four, impossible, {.proximity = 0.4})).distance->lower, 0.5);
}

TEST(Testers, EveryTesterAnswersOnGraphsOfOneToThreeVertices) {
  for (const uint32_t n : {1, 2, 3}) {
    const Graph graph = GraphWhere(n, [](uint32_t u, uint32_t) { return u == 0; });
    for (const TesterCase& c : TesterCases(0)) {
      const auto found = Ok(EstimateDistance(graph, c.property, {.accuracy = 0.01, .seed = 1}));
      // At these sizes some templates are out of every graph's reach.
      EXPECT_TRUE(0 <= found.distance.estimate && found.distance.estimate <= 0.5) << c.tester;
      EXPECT_OK(TestProperty(graph, c.property, {.proximity = 0.03, .seed = 1}));
    }
  }
}

TEST(Testers, RefuseWhatIsOutOfRange) {
  const PlantedGraph graph = Ok(PlantedGraph::Create(Flat(0.5), kBillion));
  const auto error = [&](const Property& property,
                         const TestOptions& options = {.proximity = 0.1}) {
    return ErrorOf(TestProperty(graph, property, options));
  };
  for (const double proximity : {0.0, -0.1, 0.5, std::nan("")}) {
    EXPECT_THAT(error(properties::Cluster{}, {.proximity = proximity}),
                HasSubstr("proximity must"));
  }
  EXPECT_THAT(error(Flat(0.5), {.proximity = 1e-300}), HasSubstr("use 0.0075 or more"));
  EXPECT_THAT(error(Flat(0.5), {.proximity = 0.3, .tolerance = 0.3}), HasSubstr("tolerance"));
  EXPECT_THAT(error(Flat(0.5), {.proximity = 0.3, .confidence = 1}), HasSubstr("confidence"));
  EXPECT_THAT(error(Communities(65, 1, 0)), HasSubstr("64 parts"));
  EXPECT_THAT(error(properties::AnyTemplate{}), HasSubstr("at least one"));
  EXPECT_THAT(error(properties::FreeOf{}), HasSubstr("an edge"));
  EXPECT_THAT(error(properties::Canonical{.sample = 3}), HasSubstr("predicate"));
  EXPECT_THAT(error(properties::DensityRanges{.density = {{{0.6, 0.4}}}}), HasSubstr("upward"));
  EXPECT_THAT(error(properties::DensityRanges{.density = {{{0, 1}}}, .shares = {{0, 0.5}}}),
              HasSubstr("sum to 1"));
  EXPECT_THAT(ErrorOf(TestProperty(Graph(), Flat(0.5), {.proximity = 0.1})),
              HasSubstr("no vertices"));
}

}  // namespace
}  // namespace regula::test
