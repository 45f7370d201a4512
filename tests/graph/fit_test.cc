#include <atomic>
#include <cmath>
#include <set>

#include <regula/datasets/planted_graph.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/fit.h>
#include <regula/graph/fit/internal/cut_family.h>
#include <regula/graph/io/read.h>
#include <regula/graph/predicate_graph.h>
#include <regula/tests/graph/known_graphs.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>

namespace regula::test {
namespace {

using ::testing::HasSubstr;

Graph ThreeBlocks(uint32_t n) {
  return BlockGraph(n, {{0.9, 0.1, 0.3}, {0.1, 0.5, 0.8}, {0.3, 0.8, 0.1}}, 1);
}

bool SameUpToNames(const Partition& a, const Partition& b) {
  std::set<std::pair<int, int>> met;
  for (size_t v = 0; v < a.part_of.size(); ++v) met.emplace(a.part_of[v], b.part_of[v]);
  return a.parts == b.parts && std::ssize(met) == a.parts;
}

TEST(Partition, ExplainedAndTheTemplateFollowTheirDefinitions) {
  const Graph graph = ThreeBlocks(100);
  const Partition partition = RoundRobin(100, 3);
  const Template shape = Ok(ParseTemplate(ToJson(Ok(TemplateOf(graph, partition)))));
  EXPECT_TRUE(SatisfiesWith(graph, partition, shape, false));
  double error = 0;
  for (uint32_t v = 0; v < 100; ++v) {
    for (uint32_t u = 0; u < v; ++u) {
      error += std::pow(graph.HasEdge(u, v) - shape.density[u % 3][v % 3].ToDouble(), 2) / 4950;
    }
  }
  const double p = graph.edge_count() / 4950.0;
  EXPECT_NEAR(Ok(Explained(graph, partition)), 1 - error / (p * (1 - p)), 1e-9);
}

TEST(Partition, DensitiesGiveTheirCountsBackInFloatingPointToo) {
  for (int edges = 0; edges <= 100; ++edges) {
    internal::BlockCounts counts({10, 10});
    counts.AddEdges(0, 1, edges);
    const Rational density = counts.ToTemplate().density[0][1];
    EXPECT_EQ((density * 100).Floor(), edges);
    EXPECT_EQ(std::floor(density.ToDouble() * 100), edges);
  }
}

TEST(FitEquipartition, FindsTheOptimumOfSmallGraphs) {
  for (uint32_t seed = 0; seed < 20; ++seed) {
    const uint32_t n = 6 + seed % 4;
    const int parts = 2 + seed / 4 % 2;
    const Graph graph = CoinFlipGraph(n, 0.4, seed);
    double best = 0;
    ForEachEquipartition(n, parts, [&](const Partition& partition) {
      best = std::max(best, Ok(Explained(graph, partition)));
    });
    const Partition found = Ok(FitEquipartition(graph, {.parts = parts, .seed = seed}));
    EXPECT_TRUE(HasEqualParts(found));
    EXPECT_NEAR(Ok(Explained(graph, found)), best, 1e-12);
  }
}

TEST(FitEquipartition, RecoversPlantedBlocksOfAnyKind) {
  EXPECT_TRUE(SameUpToNames(Ok(FitEquipartition(ThreeBlocks(1000), {.parts = 3, .seed = 1})),
                            RoundRobin(1000, 3)));
  const Graph sparse_bipartite = BlockGraph(3000, {{0.001, 0.02}, {0.02, 0.001}}, 1);
  EXPECT_TRUE(SameUpToNames(Ok(FitEquipartition(sparse_bipartite, {.parts = 2, .seed = 1})),
                            RoundRobin(3000, 2)));
  const Graph cliques = GraphWhere(1200, [](uint32_t u, uint32_t v) { return u % 24 == v % 24; });
  EXPECT_TRUE(
      SameUpToNames(Ok(FitEquipartition(cliques, {.parts = 24, .seed = 1})), RoundRobin(1200, 24)));
}

TEST(FitEquipartition, CopesWithGraphsThatHaveNothingToExplain) {
  for (const uint32_t n : {3, 700}) {
    for (const double density : {0.0, 1.0}) {
      const Graph graph = CoinFlipGraph(n, density, 1);
      const Partition partition = Ok(FitEquipartition(graph, {.parts = 3}));
      EXPECT_TRUE(HasEqualParts(partition));
      EXPECT_EQ(Ok(Explained(graph, partition)), 0);
      EXPECT_EQ(Ok(MeasureCutError(graph, partition)).upper, 0);
    }
  }
  EXPECT_THAT(ErrorOf(FitEquipartition(ThreeBlocks(3), {.parts = 4})),
              HasSubstr("cannot fill 4 parts"));
  EXPECT_THAT(ErrorOf(FitEquipartition(ThreeBlocks(3), {})), HasSubstr("from 1 to 4,096"));
}

TEST(FitEquipartition, ASeedGivesTheSameAnswerAtAnyThreadCount) {
  const Graph graph = CoinFlipGraph(1500, 0.05, 1);
  const auto run = [&](int threads) {
    const ScopedThreads scope(threads);
    const Partition partition = Ok(FitEquipartition(graph, {.parts = 5, .seed = 7}));
    const CutError error = Ok(MeasureCutError(graph, partition, {.seed = 7}));
    return std::tuple(partition.part_of, error.lower, error.upper);
  };
  EXPECT_EQ(run(1), run(3));
}

TEST(FitEquipartition, BeatsTheBestKnownFitsOfRealGraphs) {
  const std::vector<std::pair<std::string, double>> known = {
      {"ogbl-ddi.edge.csv.gz", 0.340},
      {"facebook_combined.txt.gz", 0.113},
      {"fb100-Harvard1.edges.txt.gz", 0.0299},
      {"tolokers.edges.txt.gz", 0.0827}};
  for (const auto& [name, explained] : known) {
    const Graph graph = Ok(ReadGraph(SharedPath("data/graphs/" + name))).graph;
    const Partition partition = Ok(FitEquipartition(graph, {.parts = 8, .seed = 1}));
    EXPECT_TRUE(HasEqualParts(partition));
    EXPECT_GT(Ok(Explained(graph, partition)), explained) << name;
  }
}

TEST(CutFamily, BoostsToASimulatorThatNoCutTellsFromTheGraph) {
  constexpr uint32_t kVertices = 9;
  constexpr double kDelta = 0.02;
  const Graph graph = ThreeBlocks(kVertices);
  internal::CutSum sum(graph, RoundRobin(kVertices, 1));
  internal::CutFamily cuts(1);
  const auto run = Ok(regularity::Boost(sum, cuts, {.delta = kDelta}));
  EXPECT_TRUE(run.exact);
  EXPECT_FALSE(run.terms.empty());

  // The simulator is rebuilt from the terms, pair by pair, with its single clip.
  const auto residual = [&](uint32_t u, uint32_t v) {
    double value = graph.edge_count() / 36.0;
    for (const auto& term : run.terms) {
      const internal::Cut& cut = term.distinguisher;
      value += term.weight / 2 *
               ((cut.in_rows[u] && cut.in_columns[v]) + (cut.in_rows[v] && cut.in_columns[u]));
    }
    return u == v ? 0 : graph.HasEdge(u, v) - std::clamp(value, 0.0, 1.0);
  };
  double worst = 0;
  for (uint32_t rows = 0; rows < 1 << kVertices; ++rows) {
    std::array<double, 2> by_sign{};
    for (uint32_t v = 0; v < kVertices; ++v) {
      double column = 0;
      for (uint32_t u = 0; u < kVertices; ++u) column += (rows >> u & 1) * residual(u, v);
      by_sign[column > 0] += std::abs(column) / (kVertices * kVertices);
    }
    worst = std::max({worst, by_sign[0], by_sign[1]});
  }
  EXPECT_NEAR(worst, run.advantage.value(), 1e-9);
  EXPECT_LE(worst, kDelta);
}

TEST(FitWeaklyRegular, FindsPlantedBlocksAndProvesTheError) {
  const WeaklyRegularPartition fit =
      Ok(FitWeaklyRegular(ThreeBlocks(600), {.cut_error = 0.015, .seed = 1}));
  EXPECT_TRUE(SameUpToNames(fit.partition, RoundRobin(600, 3)));
  EXPECT_LE(fit.cut_error.upper, 0.015);
}

TEST(FitWeaklyRegular, NeedsOnePartForARandomGraphAndSaysWhatIsOutOfReach) {
  const Graph graph = CoinFlipGraph(300, 0.5, 1);
  EXPECT_EQ(Ok(FitWeaklyRegular(graph, {.cut_error = 0.03})).partition.parts, 1);
  EXPECT_THAT(ErrorOf(FitWeaklyRegular(graph, {.cut_error = 0.001, .max_parts = 4})),
              HasSubstr("with 4 parts"));
  EXPECT_THAT(ErrorOf(FitWeaklyRegular(graph, {})), HasSubstr("must be above 0"));
}

TEST(FitWeaklyRegular, ReachesAnyErrorOnASmallGraph) {
  const auto fit = Ok(FitWeaklyRegular(CoinFlipGraph(12, 0.5, 1), {.cut_error = 1e-9, .seed = 1}));
  EXPECT_LE(fit.cut_error.upper, 1e-9);
}

TEST(FitRegular, FindsPlantedBlocksAndProvesThemRegular) {
  const RegularPartition fit = Ok(FitRegular(ThreeBlocks(1200), {.gamma = 0.25, .seed = 1}));
  EXPECT_TRUE(fit.proved);
  EXPECT_TRUE(SameUpToNames(fit.partition, RoundRobin(1200, 3)));
  EXPECT_TRUE(fit.shape.irregular.empty());
}

TEST(FitRegular, SmallGraphsSatisfyTheirTemplateByTheDefinition) {
  for (uint32_t seed = 0; seed < 8; ++seed) {
    const Graph graph = CoinFlipGraph(10 + seed, 0.4, seed);
    const RegularPartition fit =
        Ok(FitRegular(graph, {.gamma = Rational(2 + seed % 3, 10), .seed = seed}));
    EXPECT_TRUE(fit.proved);
    EXPECT_OK(Validate(fit.shape));
    EXPECT_TRUE(HasEqualParts(fit.partition));
    EXPECT_TRUE(SatisfiesWith(graph, fit.partition, fit.shape, true));
  }
}

TEST(FitRegular, ListsTheIrregularPairsThatAHalfGraphForces) {
  const Graph half = GraphWhere(640, [](uint32_t u, uint32_t v) { return u + v >= 640; });
  const RegularPartition fit = Ok(FitRegular(half, {.gamma = 0.08, .seed = 1}));
  EXPECT_TRUE(fit.proved);
  EXPECT_GT(fit.partition.parts, 8);
  EXPECT_TRUE(HasEqualParts(fit.partition));
  EXPECT_FALSE(fit.shape.irregular.empty());
  EXPECT_OK(Validate(fit.shape));
  EXPECT_THAT(ErrorOf(FitRegular(half, {.gamma = 0.08, .max_parts = 4})), HasSubstr("raise gamma"));
}

TEST(FitByAnchors, SeparatesTheCliquesThatHoldAnAnchor) {
  const PredicateGraph cliques(10'000, [](Vertex u, Vertex v) { return u % 2 == v % 2; });
  const Partition partition = Ok(FitByAnchors(cliques, {.anchors = 4, .seed = 1}));
  // An anchor is not its own neighbour, so it may form a part by itself.
  EXPECT_LE(partition.parts, 6);
  int agreeing = 0;
  for (size_t v = 0; v < 10'000; ++v) agreeing += partition.part_of[v] == partition.part_of[v % 2];
  EXPECT_GE(agreeing, 9'996);
  EXPECT_NE(partition.part_of[0], partition.part_of[1]);
  EXPECT_THAT(ErrorOf(FitByAnchors(cliques, {.anchors = 9})), HasSubstr("from 1 to 8"));
}

TEST(SampledFit, PlacesVerticesOfAHugePlantedGraph) {
  const Template truth{.density = {{0.7, 0.1}, {0.1, 0.3}}};
  const PlantedGraph graph = Ok(PlantedGraph::Create(truth, 1'000'000'000));
  const SampledFit fit = Ok(SampledFit::Create(graph, {.parts = 2, .sample = 1000, .seed = 1}));
  for (const int cell : {0, 1, 3}) {
    EXPECT_NEAR(fit.shape().density[cell / 2][cell % 2].ToDouble(),
                truth.density[cell / 2][cell % 2].ToDouble(), 0.05);
  }
  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < graph.vertex_count(); v += 500'000) vertices.push_back(v);
  const std::vector<int> parts = Ok(fit.Place(graph, vertices));
  int right = 0;
  for (size_t i = 0; i < vertices.size(); ++i) right += parts[i] == graph.PartOf(vertices[i]);
  EXPECT_GE(right, 0.95 * vertices.size());
  EXPECT_EQ(Ok(fit.Place(graph, std::span(vertices).last(1)))[0], parts.back());
}

TEST(SampledFit, AsksTheSameAtAnySizeAndSeesNoStructureInNoise) {
  const auto queries_at = [](uint64_t n) {
    std::atomic<uint64_t> queries = 0;
    const PredicateGraph noise(n, [&](Vertex u, Vertex v) {
      ++queries;
      return internal::Mix64(internal::Mix64(u) ^ internal::Mix64(v)) % 2 == 0;
    });
    const SampledFit fit = Ok(SampledFit::Create(noise, {.parts = 2, .sample = 300, .seed = 1}));
    EXPECT_LT(Ok(Explained(fit.held_out(), fit.held_out_parts())), 0.0005);
    return queries.load();
  };
  EXPECT_EQ(queries_at(1'000'000), queries_at(1'000'000'000'000));
}

TEST(SampledFit, SharesOutVerticesThatLookAlike) {
  const PredicateGraph empty(4000, [](Vertex, Vertex) { return false; });
  const SampledFit fit = Ok(SampledFit::Create(empty, {.parts = 4, .sample = 500, .seed = 1}));
  const Partition placed{4, Ok(fit.Place(empty, PartMembers(RoundRobin(4000, 1), 0)))};
  for (const uint64_t size : internal::PartSizes(placed)) EXPECT_NEAR(size, 1000, 250);
}

}  // namespace
}  // namespace regula::test
