#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include <regula/graph/fit.h>
#include <regula/graph/fit/internal/description_length.h>
#include <regula/graph/fit/internal/squared_error.h>
#include <regula/graph/io/read.h>
#include <regula/tests/graph/known_graphs.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>

namespace regula::test {
namespace {

using ::testing::HasSubstr;

struct Planted {
  Graph graph;
  Partition truth;
};

// Blocks of these sizes, with the vertices in random order. Each cell gets its expected number of
// edges, less repeats.
Planted Plant(const std::vector<uint32_t>& sizes, const std::function<double(int, int)>& density) {
  internal::FastRandom random(1);
  Partition truth{static_cast<int>(sizes.size()), {}};
  for (int i = 0; i < truth.parts; ++i) truth.part_of.insert(truth.part_of.end(), sizes[i], i);
  Shuffle(truth.part_of, random);
  const std::vector<std::vector<uint32_t>> members = internal::Members(truth);
  std::vector<Edge> edges;
  for (int i = 0; i < truth.parts; ++i) {
    for (int j = 0; j <= i; ++j) {
      const double expected = density(i, j) * sizes[i] * sizes[j] / (i == j ? 2 : 1);
      for (auto left = static_cast<int>(expected + random.Unit()); left > 0; --left) {
        edges.push_back({members[i][random.Below(sizes[i])], members[j][random.Below(sizes[j])]});
      }
    }
  }
  return {Ok(Graph::FromEdges(truth.part_of.size(), edges)), truth};
}

double AdjustedRandIndex(const Partition& a, const Partition& b) {
  std::map<std::pair<int, int>, uint64_t> met;
  for (size_t v = 0; v < a.part_of.size(); ++v) ++met[{a.part_of[v], b.part_of[v]}];
  const auto pairs = [](uint64_t count) { return 0.5 * count * (count - 1.0); };
  double both = 0;
  double in_a = 0;
  double in_b = 0;
  for (const auto& [cell, count] : met) both += pairs(count);
  for (const uint64_t size : internal::PartSizes(a)) in_a += pairs(size);
  for (const uint64_t size : internal::PartSizes(b)) in_b += pairs(size);
  const double chance = in_a * in_b / pairs(a.part_of.size());
  return (both - chance) / ((in_a + in_b) / 2 - chance);
}

TEST(LogCounts, IntegerPartitionsAreNearTheirExactCount) {
  constexpr int kMost = 400;
  std::vector<double> ways(kMost + 1);
  ways[0] = 1;
  for (int terms = 1; terms <= kMost; ++terms) {
    for (int total = terms; total <= kMost; ++total) ways[total] += ways[total - terms];
    for (const int total : {1, 2, 3, 5, 10, 50, kMost}) {
      EXPECT_NEAR(internal::LogCounts::Get().IntegerPartitions(total, terms), std::log(ways[total]),
                  0.4)
          << total << " in " << terms;
    }
  }
  EXPECT_NEAR(internal::LogCounts::Get().Factorial(1'000'000), std::lgamma(1'000'001), 1e-6);
}

TEST(DescriptionLength, OfTwoTrianglesIsAsWorkedOutByHand) {
  const Graph graph = GraphWhere(6, [](uint32_t u, uint32_t v) { return u % 2 == v % 2; });
  const internal::MovablePartition partition(graph, RoundRobin(6, 2));
  internal::DescriptionLength length(graph);
  length.Reset(partition);
  // Six numbers of parts, five pairs of sizes and 20 ways to fill them; 28 tables; 7 lists of
  // degrees for each part; and 8 of a part's 15 ways to pair its ends make a triangle.
  EXPECT_NEAR(-length.Value(partition.counts()),
              std::log(6 * 5 * 20 * 28 * std::pow(7 * 15 / 8.0, 2)), 0.6);
}

TEST(BlockObjective, TheGainOfAMoveOrAMergerIsWhatARecountShows) {
  const Graph graph = BlockGraph(60, {{0.5, 0.1}, {0.1, 0.2}}, 1);
  const auto check = [&](auto objective) {
    internal::FastRandom random(1);
    internal::MovablePartition partition(graph, RoundRobin(60, 20));
    const auto recount = [&](const Partition& parts) {
      auto fresh = objective;
      const internal::MovablePartition counted(graph, parts);
      fresh.Reset(counted);
      return fresh.Value(counted.counts());
    };
    objective.Reset(partition);
    internal::Links links(20);
    for (int step = 0; step < 200; ++step) {
      const uint32_t v = random.Below(60);
      const int from = partition.part_of(v);
      const int to = (from + 1 + static_cast<int>(random.Below(19))) % 20;
      const double before = recount(partition.partition());
      Partition merged = partition.partition();
      std::ranges::replace(merged.part_of, from, to);
      partition.counts().Gather(from, links);
      EXPECT_NEAR(objective.Gain(partition.counts(), links, from, to), recount(merged) - before,
                  1e-7);
      partition.Gather(v, links);
      const double gain = objective.Gain(partition.counts(), links, from, to);
      objective.Moving(partition.counts(), links, from, to);
      partition.Move(links, to);
      EXPECT_NEAR(gain, recount(partition.partition()) - before, 1e-7);
    }
  };
  check(internal::SquaredError());
  check(internal::DescriptionLength(graph));
  check(internal::DescriptionLength(graph, /*degree_corrected=*/false));
}

TEST(FitEquipartition, FindsManySmallParts) {
  for (const auto& [parts, size] : {std::pair(128, 8), {1600, 3}}) {
    std::vector<Edge> edges;
    for (int v = 0; v < parts * size; ++v) {
      for (int u = v % parts; u < v; u += parts) edges.push_back({1U * u, 1U * v});
    }
    const Graph cliques = Ok(Graph::FromEdges(parts * size, edges));
    EXPECT_EQ(Ok(Explained(cliques, Ok(FitEquipartition(cliques, {.parts = parts, .seed = 1})))),
              1);
  }
  const std::vector<uint32_t> sizes(100, 12);
  for (const int partner : {0, 1}) {  // Communities, and then pairs of sides.
    const Planted planted =
        Plant(sizes, [&](int i, int j) { return (i ^ j) == partner ? 1.5 : 0.001; });
    const Partition found = Ok(FitEquipartition(planted.graph, {.parts = 100, .seed = 1}));
    EXPECT_GT(AdjustedRandIndex(found, planted.truth), 0.98);
  }
}

TEST(FitFreeSizes, FindsTheOptimumOfSmallGraphs) {
  for (uint32_t seed = 0; seed < 10; ++seed) {
    const Graph graph = CoinFlipGraph(9, 0.4, seed);
    double best = 0;
    for (uint32_t side = 1; side < 256; ++side) {
      Partition partition{2, {}};
      for (int v = 0; v < 9; ++v) partition.part_of.push_back(static_cast<int>(side >> v & 1));
      best = std::max(best, Ok(Explained(graph, partition)));
    }
    EXPECT_NEAR(Ok(Explained(graph, Ok(FitFreeSizes(graph, {.parts = 2, .seed = seed})))), best,
                1e-12);
  }
}

TEST(FitFreeSizes, RecoversUnequalBlocksAndLeavesNoPartEmpty) {
  const Planted planted =
      Plant({30, 100, 500}, [](int i, int j) { return i == j ? 0.9 / (1 + 2 * i) : 0.02; });
  const Partition found = Ok(FitFreeSizes(planted.graph, {.parts = 3, .seed = 1}));
  EXPECT_EQ(AdjustedRandIndex(found, planted.truth), 1);
  for (const double density : {0.0, 0.1, 1.0}) {
    for (const int parts : {1, 7, 39, 40}) {
      const Partition any =
          Ok(FitFreeSizes(CoinFlipGraph(40, density, 1), {.parts = parts, .seed = 1}));
      EXPECT_EQ(any.parts, parts);
      EXPECT_GT(std::ranges::min(internal::PartSizes(any)), 0);
    }
  }
  EXPECT_THAT(ErrorOf(FitFreeSizes(planted.graph, {.parts = 2, .effort = 0})),
              HasSubstr("effort must be"));
}

TEST(FitBlockModel, FindsCommunitiesSidesAndCoresOfUnequalSizes) {
  const std::vector<uint32_t> sizes = {150, 900, 400, 600};
  const std::vector<Planted> graphs = {
      Plant(sizes, [&](int i, int j) { return i == j ? 20.0 / sizes[i] : 0.002; }),
      Plant(sizes, [](int i, int j) { return (i ^ j) == 1 ? 0.06 : 0.001; }),
      Plant({200, 1800}, [](int i, int j) { return i + j == 0   ? 0.2
                                                   : i + j == 1 ? 0.05
                                                                : 0.002; }),
      // This core differs by degree alone.
      Plant({200, 1800}, [](int i, int j) { return 0.2 * std::pow(0.15, i + j); })};
  for (const Planted& planted : graphs) {
    const BlockModelFit fit = Ok(FitBlockModel(planted.graph, {.seed = 1}));
    EXPECT_EQ(fit.partition.parts, planted.truth.parts);
    EXPECT_GT(AdjustedRandIndex(fit.partition, planted.truth), 0.97);
    EXPECT_LT(fit.description_length, fit.one_part_length);
    EXPECT_EQ(fit.degree_corrected, &planted != &graphs.back());
    EXPECT_OK(Validate(fit.shape));
  }
  EXPECT_EQ(Ok(FitBlockModel(graphs[0].graph, {.max_parts = 3, .seed = 1})).partition.parts, 3);
}

TEST(FitBlockModel, FindsOnePartInARandomGraphWhateverItsDegrees) {
  const std::vector<uint32_t> classes = {800, 400, 200, 100, 50, 25};
  for (const Graph& graph :
       {CoinFlipGraph(1, 0, 1), CoinFlipGraph(50, 0, 1), CoinFlipGraph(50, 1, 1),
        CoinFlipGraph(300, 0.5, 1), Plant({3000}, [](int, int) { return 0.001; }).graph,
        Plant(classes, [](int i, int j) { return 0.001 * std::pow(1.7, i + j); }).graph}) {
    const BlockModelFit fit = Ok(FitBlockModel(graph, {.seed = 1}));
    EXPECT_EQ(fit.partition.parts, 1) << graph.vertex_count();
    EXPECT_EQ(fit.description_length, fit.one_part_length);
    EXPECT_OK(Validate(fit.shape));
  }
  EXPECT_THAT(ErrorOf(FitBlockModel(Graph())), HasSubstr("no vertices"));
  EXPECT_THAT(ErrorOf(FitBlockModel(CoinFlipGraph(5, 1, 1), {.max_parts = 0})),
              HasSubstr("max_parts must be from 1 to 4,096"));
}

TEST(Searches, ASeedGivesTheSameAnswerAtAnyThreadCountOnALargeGraph) {
  const Graph graph =
      Plant({9000, 9000, 13'000}, [](int i, int j) { return i == j ? 4e-4 : 4e-5; }).graph;
  const auto run = [&](int threads) {
    const ScopedThreads scope(threads);
    return std::tuple(Ok(FitEquipartition(graph, {.parts = 3, .seed = 7})).part_of,
                      Ok(FitEquipartition(graph, {.parts = 40, .seed = 7})).part_of,
                      Ok(FitBlockModel(graph, {.seed = 7})).partition.part_of);
  };
  EXPECT_TRUE(run(1) == run(3));
}

// The figures to beat are those of graph-tool 2.45.
TEST(Searches, MatchAPeerOnRealGraphs) {
  const Graph friends = Ok(ReadGraph(SharedPath("data/graphs/facebook_combined.txt.gz"))).graph;
  EXPECT_LT(Ok(FitBlockModel(friends, {.seed = 1})).description_length, 1.01 * 206'279);
  const Graph drugs = Ok(ReadGraph(SharedPath("data/graphs/ogbl-ddi.edge.csv.gz"))).graph;
  EXPECT_GT(Ok(Explained(drugs, Ok(FitFreeSizes(drugs, {.parts = 8, .seed = 1})))), 0.40);
}

}  // namespace
}  // namespace regula::test
