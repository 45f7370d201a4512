// Each statistical check here is seeded, and would fail for fewer than one seed in a hundred.
#include <cmath>
#include <numeric>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/fit.h>
#include <regula/graph/io/read.h>
#include <regula/graph/neighbor_fit.h>
#include <regula/privacy/benchmark/internal/share_kept.h>
#include <regula/tests/sparse/support.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/status.h>

namespace regula::test {
namespace {

using testing::HasSubstr;

Partition PlaceAll(const NeighborFit& fit, const Graph& graph) {
  std::vector<Vertex> all(graph.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  return {fit.shape().parts(), Ok(fit.Place(graph, all))};
}

bool ShowsStructure(const Template& shape) { return Ok(AccuracyOf(shape)).shows_structure; }

TEST(NeighborFit, FindsPlantedPartsWithinItsShareAndItsIntervalsHoldTheirDensities) {
  const PlantedGraph planted = Planted(Communities(40'000, 4, 40, 0.7));
  const Graph graph = Ok(planted.Store());
  const Partition truth = [&] {
    Partition parts = {4, {}};
    for (Vertex v = 0; v < graph.vertex_count(); ++v) parts.part_of.push_back(planted.PartOf(v));
    return parts;
  }();
  int covered = 0;
  for (uint64_t seed = 0; seed < 4; ++seed) {
    const NeighborRef counted = graph;
    const NeighborFit fit =
        Ok(NeighborFit::Create(counted, {.parts = 4, .read = 0.1, .seed = seed}));
    EXPECT_EQ(fit.queries(), counted.queries());
    EXPECT_LE(fit.queries().entries, 2 * graph.edge_count() / 10);
    const Partition placed = PlaceAll(fit, graph);
    EXPECT_GT(Ok(Explained(graph, placed)), 0.85 * Ok(Explained(graph, truth)));
    EXPECT_NEAR(Ok(AccuracyOf(fit.shape())).explained / Ok(Explained(graph, placed)), 1, 0.15);
    const Template whole = Ok(TemplateOf(graph, placed));
    for (int a = 0; a < 4; ++a) {
      for (int b = 0; b <= a; ++b) {
        const CellIntervals& interval = *fit.shape().interval;
        covered += static_cast<int>(interval.lower[a][b] <= whole.density[a][b] &&
                                    whole.density[a][b] <= interval.upper[a][b]);
        EXPECT_LT(interval.upper[a][b], 2 * interval.lower[a][b]);
      }
    }
  }
  EXPECT_GE(covered, 33);  // Of 40, where 38 are expected.
}

TEST(NeighborFit, AHubNeitherBreaksTheBudgetNorIsMissed) {
  const Graph graph = Ok(Planted(ByEdgeShares({4, 39'996}, 16, {{0}, {0.4, 0.6}})).Store());
  for (const double read : {0.01, 0.1}) {
    const NeighborFit fit = Ok(NeighborFit::Create(graph, {.parts = 2, .read = read, .seed = 1}));
    EXPECT_LE(fit.read(), read);
    EXPECT_GT(fit.read(), 0.75 * read);  // The other vertices have 0.8 of the entries.
    // Only the hubs' edges make one part differ from the other.
    if (read == 0.1) {
      EXPECT_TRUE(ShowsStructure(fit.shape()));
    }
  }
}

TEST(NeighborFit, ShowsNoStructureInARandomGraphOrFromTooFewEdges) {
  const PlantedGraph random = Planted(RandomGraph(40'000, 30));
  const PlantedGraph stark = Planted(Communities(40'000, 4, 30, 0.9));
  for (const auto& [graph, read] :
       {std::pair(&random, 0.2), {&stark, 0.002}, {&stark, 1e-5}, {&stark, 1e-9}}) {
    const NeighborFit fit = Ok(NeighborFit::Create(*graph, {.parts = 4, .read = read, .seed = 1}));
    EXPECT_FALSE(ShowsStructure(fit.shape())) << read;
    EXPECT_NEAR(fit.shape().density[0][0].ToDouble(), 30.0 / 40'000, 1e-6);
    EXPECT_OK(fit.Place(*graph, std::vector<Vertex>{0, 39'999}));
  }
}

TEST(SampledFit, ShowsNoStructureWhereItsSampleHoldsTooFewEdges) {
  const PlantedGraph stark = Planted(Communities(1'000'000, 4, 100, 0.9));
  for (uint64_t seed = 0; seed < 3; ++seed) {
    const SampledFit fit = Ok(SampledFit::Create(stark, {.parts = 4, .seed = seed}));
    EXPECT_FALSE(ShowsStructure(fit.shape()));
    EXPECT_GT(Ok(AccuracyOf(fit.shape())).misplaced, 0.1);
  }
}

TEST(NeighborFit, ASeededFitIsTheSameOnAnyNumberOfThreads) {
  const Graph graph = Ok(Planted(Communities(2000, 3, 30, 0.8)).Store());
  const auto fit_on = [&](int threads) {
    const ScopedThreads scope(threads);
    const NeighborFit fit = Ok(NeighborFit::Create(graph, {.parts = 3, .read = 1, .seed = 1}));
    return std::pair(fit.shape(), PlaceAll(fit, graph));
  };
  EXPECT_TRUE(fit_on(1) == fit_on(3));
}

TEST(NeighborFit, SurvivesAnyTinyGraph) {
  internal::FastRandom random(1);
  for (uint64_t trial = 0; trial < 100; ++trial) {
    const uint64_t n = 1 + random.Below(12);
    std::vector<Edge> edges(random.Below(40));
    for (Edge& edge : edges) {
      edge = {static_cast<uint32_t>(random.Below(n)), static_cast<uint32_t>(random.Below(n))};
    }
    const Graph graph = Ok(Graph::FromEdges(n, edges));
    const NeighborFitOptions options = {static_cast<int>(1 + random.Below(n)),
                                        trial % 2 == 0 ? 1 : 1 - random.Unit(), trial};
    const NeighborFit fit = Ok(NeighborFit::Create(graph, options));
    EXPECT_OK(AccuracyOf(fit.shape()));
    EXPECT_LE(fit.read(), options.read);
    EXPECT_OK(Validate(PlaceAll(fit, graph), n));
  }
}

TEST(NeighborFit, BadOraclesAndSharesAreRefused) {
  const NeighborGraph directed(
      10'000, [](Vertex) { return 8; }, [](Vertex v, uint64_t i) { return (v + 1 + i) % 10'000; });
  EXPECT_THAT(ErrorOf(NeighborFit::Create(directed, {.parts = 2, .read = 0.1})),
              HasSubstr("asymmetric"));
  for (const double read : {0.0, -0.1, 1.01, std::nan("")}) {
    EXPECT_THAT(ErrorOf(NeighborFit::Create(directed, {.parts = 2, .read = read})),
                HasSubstr("above 0 and at most 1"));
  }
}

TEST(ShareKept, IsOneForAFitsOwnTableInAnyOrderAndZeroForAFlatOne) {
  const Graph graph = Ok(Planted({.density = {{0.5, 0.1}, {0.1, 0.2}}, .vertices = 200}).Store());
  const Partition best = Ok(FitEquipartition(graph, {.parts = 2, .seed = 1}));
  Template table = Ok(TemplateOf(graph, best));
  std::swap(table.density[0][0], table.density[1][1]);
  EXPECT_NEAR(internal::ShareKept(graph, best, table, 2), 1, 1e-3);
  const Rational mean(graph.edge_count(), 200 * 199 / 2);
  EXPECT_NEAR(internal::ShareKept(graph, best, {.density = {{mean, mean}, {mean, mean}}}, 2), 0,
              1e-9);
}

TEST(NeighborFit, KeepsMostOfTheFullFitOfARealGraph) {
  const Graph graph = Ok(ReadGraph(SharedPath("data/graphs/fb100-Harvard1.edges.txt.gz"))).graph;
  const Partition best = Ok(FitEquipartition(graph, {.parts = 8, .seed = 1}));
  const NeighborFit fit = Ok(NeighborFit::Create(graph, {.parts = 8, .read = 0.1, .seed = 1}));
  EXPECT_GT(internal::ShareKept(graph, best, fit.shape(), 12), 0.9);
}

}  // namespace
}  // namespace regula::test
