#include <cmath>
#include <map>

#include <regula/graph/certify.h>
#include <regula/graph/certify/internal/cell_table.h>
#include <regula/graph/certify/internal/cut_bound.h>
#include <regula/graph/certify/internal/gram.h>
#include <regula/graph/certify/internal/small_cell.h>
#include <regula/graph/fit.h>
#include <regula/graph/io/read.h>
#include <regula/tests/graph/known_graphs.h>
#include <regula/tests/support/files.h>

namespace regula::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using DenseResidual = std::vector<std::vector<float>>;

DenseResidual ResidualOf(const Graph& graph, const Partition& partition) {
  const internal::BlockCounts counts(graph, partition);
  const size_t n = graph.vertex_count();
  DenseResidual residual(n, std::vector<float>(n));
  for (size_t u = 0; u < n; ++u) {
    for (size_t v = 0; v < n; ++v) {
      if (u != v) residual[u][v] = -counts.density(partition.part_of[u], partition.part_of[v]);
    }
    for (const uint32_t v : graph.neighbors(u)) residual[u][v] += 1;
  }
  return residual;
}

// Replaces the rows by the best columns for them, and returns the size of that cut's sum.
double BestReply(const DenseResidual& residual, double sign, std::vector<bool>& set) {
  std::vector<double> sums(set.size());
  for (size_t u = 0; u < set.size(); ++u) {
    if (!set[u]) continue;
    for (size_t v = 0; v < sums.size(); ++v) sums[v] += residual[u][v];
  }
  double total = 0;
  for (size_t v = 0; v < set.size(); ++v) {
    set[v] = sign * sums[v] > 0;
    total += std::max(sign * sums[v], 0.0);
  }
  return total;
}

double CutNormByExhaustion(const DenseResidual& residual) {
  double best = 0;
  for (uint32_t rows = 0; rows < 2U << residual.size(); ++rows) {
    std::vector<bool> set(residual.size());
    for (size_t v = 0; v < set.size(); ++v) set[v] = (rows >> (v + 1) & 1) != 0;
    best = std::max(best, BestReply(residual, rows % 2 == 0 ? 1 : -1, set));
  }
  return best;
}

// Ten restarts for each sign.
double CutNormByAlternation(const DenseResidual& residual) {
  internal::FastRandom random(1);
  double best = 0;
  for (int restart = 0; restart < 20; ++restart) {
    std::vector<bool> set(residual.size());
    for (auto&& member : set) member = random.Below(2) == 0;
    for (double value = 0, before = -1; value > before + 1e-6;) {
      before = std::exchange(value, BestReply(residual, restart % 2 == 0 ? 1 : -1, set));
      best = std::max(best, value);
    }
  }
  return best;
}

double SumOfWitness(const DenseResidual& residual, const CutError& error) {
  double sum = 0;
  for (const Vertex u : error.rows) {
    for (const Vertex v : error.columns) sum += residual[u][v];
  }
  return std::abs(sum);
}

TEST(CutError, IsExactOnSmallGraphsAndTheGeneralBoundIsNeverBelowIt) {
  for (uint32_t seed = 0; seed < 60; ++seed) {
    const uint32_t n = 3 + seed % 10;
    const Graph graph = seed % 4 == 0 ? BlockGraph(n, {{1, 0}, {0, 1}}, seed)
                                      : CoinFlipGraph(n, 0.25 * (seed % 4), seed);
    const Partition partition = RoundRobin(n, 1 + seed % 3);
    const DenseResidual residual = ResidualOf(graph, partition);
    const double exact = CutNormByExhaustion(residual);
    const CutError error = Ok(MeasureCutError(graph, partition));
    EXPECT_NEAR(error.lower * n * n, exact, 1e-4);
    EXPECT_NEAR(error.upper * n * n, exact, 1e-4);
    EXPECT_NEAR(SumOfWitness(residual, error), exact, 1e-4);
    EXPECT_GE(internal::BoundCuts(graph, partition, {graph, partition}), exact - 1e-5);
  }
}

TEST(CutError, BracketsTheKnownNormOfTwoCliquesInOneBandAndInSeveral) {
  for (const uint32_t n : {200, 2048}) {
    const CutError error =
        Ok(MeasureCutError(BlockGraph(n, {{1, 0}, {0, 1}}, 0), RoundRobin(n, 1)));
    EXPECT_NEAR(error.lower, 0.125, 1.0 / n);
    EXPECT_GE(error.upper, error.lower);
    EXPECT_LE(error.upper, 0.13);
  }
}

TEST(CutError, ProvesThatARandomGraphHasNoLargeCut) {
  const CutError error = Ok(MeasureCutError(CoinFlipGraph(1500, 0.5, 1), RoundRobin(1500, 2), {1}));
  EXPECT_GE(error.upper, error.lower);
  // Six bands give about 0.5 (250^-0.5 + 1500^-0.5) / 4 = 0.011, and the row sums 0.005 more.
  EXPECT_LE(error.upper, 0.017);
}

void ExpectWitnessBeatsAlternation(const Graph& graph, int parts) {
  const Partition partition = Ok(FitEquipartition(graph, {.parts = parts, .seed = 1}));
  const DenseResidual residual = ResidualOf(graph, partition);
  const CutError error = Ok(MeasureCutError(graph, partition, {.seed = 1}));
  const double witness = SumOfWitness(residual, error);
  EXPECT_NEAR(witness / std::pow(graph.vertex_count(), 2), error.lower, 1e-7);
  EXPECT_GE(witness, CutNormByAlternation(residual) * (1 - 1e-6));
  EXPECT_GE(error.upper, error.lower);
}

TEST(CutError, WitnessIsAsGoodAsTenRestartsOfAlternation) {
  ExpectWitnessBeatsAlternation(CoinFlipGraph(40, 0.3, 1), 2);
  ExpectWitnessBeatsAlternation(CoinFlipGraph(300, 0.5, 2), 3);
  ExpectWitnessBeatsAlternation(CoinFlipGraph(400, 0.01, 3), 4);
}

TEST(CutError, WitnessIsAsGoodAsTenRestartsOfAlternationOnRealGraphs) {
  for (const std::string name : {"email-Eu-core.txt", "polblogs.gml"}) {
    ExpectWitnessBeatsAlternation(Ok(ReadGraph(SharedPath("data/graphs/" + name))).graph, 8);
  }
}

TEST(Gram, SeesAnEigenvalueThatIterationFromAllOnesWouldMiss) {
  // [[2, -1], [-1, 2]] has the eigenvalue 1 along (1, 1), and 3 along (1, -1).
  const std::vector<uint32_t> first = {0, 1};
  const std::vector<uint32_t> second = {2, 3};
  internal::Gram gram(std::vector<std::span<const uint32_t>>{first, second}, 4);
  gram.Add([](size_t u, size_t v) { return u == v ? 0 : -1; });
  EXPECT_FALSE(gram.EigenvaluesAtMost(2.999999));
  EXPECT_TRUE(gram.EigenvaluesAtMost(3.00001));
  EXPECT_GE(gram.BoundOverSigns(), 6);
}

TEST(SmallCell, APerfectMatchingIsRegularAtThreeTenthsButNotAtAQuarter) {
  BitMatrix matching(4, 4);
  for (size_t i = 0; i < 4; ++i) matching.Set(i, i);
  EXPECT_TRUE(internal::IsRegular(matching, 0.3));
  EXPECT_FALSE(internal::IsRegular(matching, 0.25));
}

TEST(SmallCell, CountsTheRegularCellsOfFourByFour) {
  const auto census = [](const Rational& gamma) {
    const internal::CellTable table(4, 4, gamma);
    std::map<int, int> cells;
    for (uint32_t cell = 0; cell < 1 << 16; ++cell) {
      if (table.distances(cell)[std::popcount(cell)] == 0) ++cells[std::popcount(cell)];
    }
    return cells;
  };
  using ::testing::Pair;
  EXPECT_THAT(census(0.25), ElementsAre(Pair(0, 1), Pair(16, 1)));
  EXPECT_THAT(census(0.3), ElementsAre(Pair(0, 1), Pair(1, 16), Pair(4, 632), Pair(8, 648),
                                       Pair(12, 632), Pair(15, 16), Pair(16, 1)));
  EXPECT_EQ(census(0.4).size(), 17);
}

void ExpectTrueWitness(const Graph& graph, const Partition& partition, const PairCertificate& pair,
                       const Rational& gamma) {
  const std::vector<Vertex> first = PartMembers(partition, pair.first);
  const std::vector<Vertex> second = PartMembers(partition, pair.second);
  const auto density = [&](const std::vector<Vertex>& rows, const std::vector<Vertex>& columns) {
    return Rational(graph.Between(rows, columns).Count()) / (rows.size() * columns.size());
  };
  EXPECT_TRUE(std::ranges::includes(first, pair.rows));
  EXPECT_TRUE(std::ranges::includes(second, pair.columns));
  EXPECT_GE(pair.rows.size(), gamma * first.size());
  EXPECT_GE(pair.columns.size(), gamma * second.size());
  EXPECT_GT((density(pair.rows, pair.columns) - density(first, second)).Abs(), gamma);
}

TEST(CertifyPairs, AgreesWithTheDefinitionOnSmallParts) {
  std::map<Regularity, int> seen;
  for (uint32_t seed = 0; seed < 300; ++seed) {
    const uint32_t n = 4 + seed % 19;
    const Rational gamma(4 + seed % 7, 20);
    const Graph graph = CoinFlipGraph(n, 0.02 + 0.24 * (seed % 5), seed);
    const Partition partition = RoundRobin(n, 3);
    for (const PairCertificate& pair : Ok(CertifyPairs(graph, partition, {gamma, seed}))) {
      const BitMatrix cell =
          graph.Between(PartMembers(partition, pair.first), PartMembers(partition, pair.second));
      const bool regular = RegularByDefinition(cell, gamma);
      EXPECT_EQ(internal::IsRegular(cell, gamma), regular);
      ASSERT_EQ(pair.regularity, regular ? Regularity::kRegular : Regularity::kIrregular);
      if (!regular) ExpectTrueWitness(graph, partition, pair, gamma);
      ++seen[pair.regularity];
    }
  }
  EXPECT_GT(std::min(seen[Regularity::kRegular], seen[Regularity::kIrregular]), 100);
}

TEST(CertifyPairs, GivesAllThreeAnswersOnALargeRandomPair) {
  const Graph graph = CoinFlipGraph(800, 0.5, 1);
  const Partition halves = RoundRobin(800, 2);
  const auto certify = [&](double gamma) { return Ok(CertifyPairs(graph, halves, {gamma, 1}))[0]; };
  EXPECT_EQ(certify(0.25).regularity, Regularity::kRegular);
  EXPECT_EQ(certify(0.19).regularity, Regularity::kUnknown);
  ASSERT_EQ(certify(0.1).regularity, Regularity::kIrregular);
  ExpectTrueWitness(graph, halves, certify(0.1), 0.1);
}

TEST(CertifyPairs, FindsClustersThatDegreesDoNotShow) {
  const Graph graph = GraphWhere(600, [](uint32_t u, uint32_t v) { return u / 300 == v / 300; });
  const PairCertificate pair = Ok(CertifyPairs(graph, RoundRobin(600, 2), {0.4, 1}))[0];
  ASSERT_EQ(pair.regularity, Regularity::kIrregular);
  ExpectTrueWitness(graph, RoundRobin(600, 2), pair, 0.4);
}

TEST(CertifyPairs, RefusesABadGammaOrAPartitionThatMissesAVertex) {
  const Graph graph = CoinFlipGraph(6, 0.5, 1);
  EXPECT_THAT(ErrorOf(CertifyPairs(graph, RoundRobin(6, 2), {0})), HasSubstr("gamma must be"));
  EXPECT_THAT(ErrorOf(CertifyPairs(graph, RoundRobin(5, 2), {0.3})),
              HasSubstr("places 5 vertices"));
  EXPECT_THAT(ErrorOf(MeasureCutError(graph, {2, {0, 1, 0, 1, 0, 2}})), HasSubstr("is in part 2"));
}

}  // namespace
}  // namespace regula::test
