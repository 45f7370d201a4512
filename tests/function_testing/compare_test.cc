#include <array>
#include <cmath>

#include <regula/functions/proxies/compare.h>
#include <regula/functions/proxies/internal/score_levels.h>
#include <regula/tests/function_testing/testers.h>
#include <regula/tests/support/run.h>

namespace regula::fn {
namespace {

using regula::internal::FastRandom;
using test::ErrorOf;
using test::Ok;
using ::testing::HasSubstr;

// Uniform bits, except that c2 and c7 differ with probability `odd`.
Table ParityTable(size_t rows, double odd, uint64_t seed) {
  FastRandom random(seed);
  std::vector<Table::Flags> bits(12);
  for (size_t row = 0; row < rows; ++row) {
    for (Table::Flags& column : bits) column.push_back(random.Below(2) == 1);
    bits[7].back() = bits[2].back() != (random.Unit() < odd);
  }
  Table table;
  for (size_t i = 0; i < bits.size(); ++i) table.columns.push_back({absl::StrCat("c", i), bits[i]});
  return table;
}

double DistanceOfBinomials(int draws, double p, double q) {
  double distance = 0;
  double ways = 1;
  for (int ones = 0; ones <= draws; ways *= 1.0 * (draws - ones) / (ones + 1), ++ones) {
    const auto mass = [&](double r) { return std::pow(r, ones) * std::pow(1 - r, draws - ones); };
    distance += ways * std::abs(mass(p) - mass(q)) / 2;
  }
  return distance;
}

// The standard error is at most 0.012 here, so 0.05 is a false alarm about once in 10^4.
TEST(Compare, FindsTheDistanceBetweenTablesThatDifferInOneParity) {
  const Comparison found =
      Ok(Compare(ParityTable(40'000, 0.5, 1), ParityTable(40'000, 0.6, 2), {.draws = 20}));
  for (const Comparison::AtDraws& point : {found.curve.front(), found.result}) {
    const double truth = DistanceOfBinomials(static_cast<int>(point.draws), 0.5, 0.6);
    EXPECT_NEAR(point.advantage, truth, 0.05);
    EXPECT_NEAR(point.proxy_tv, truth, 0.05);
  }
  EXPECT_NEAR(found.result.standard_error, 0.012, 0.003);
  EXPECT_NEAR(DistanceOfBinomials(static_cast<int>(found.draws_for_95.value()), 0.5, 0.6), 0.95,
              0.03);
  ASSERT_EQ(found.features.size(), 1);
  EXPECT_THAT(found.features[0].description, ::testing::AllOf(HasSubstr("c2"), HasSubstr("c7")));
  EXPECT_NEAR(std::abs(found.features[0].second - found.features[0].first), 0.1, 0.02);

  EXPECT_FALSE(Ok(GuessesSecond(found.tests[0], ParityTable(3000, 0.5, 3))));
  EXPECT_TRUE(Ok(GuessesSecond(found.tests[0], ParityTable(3000, 0.6, 4))));
}

TEST(Compare, HearsADifferenceTooFaintForValidation) {
  const Comparison found =
      Ok(Compare(ParityTable(40'000, 0.5, 1), ParityTable(40'000, 0.53, 2), {.draws = 20}));
  EXPECT_NEAR(found.result.advantage, DistanceOfBinomials(20, 0.5, 0.53), 0.05);
  EXPECT_NEAR(found.result.proxy_tv, DistanceOfBinomials(20, 0.5, 0.53), 0.05);
}

// Ages, heights and noise, as a table in which `young` of the rows are under 30, and `tall` over
// 180.
Table PeopleTable(double young, double tall, uint64_t seed) {
  FastRandom random(seed);
  std::array<Table::Numbers, 4> columns;
  for (int row = 0; row < 20'000; ++row) {
    columns[0].push_back(static_cast<double>((random.Unit() < young ? 20 : 30) + random.Below(10)));
    columns[1].push_back(
        static_cast<double>((random.Unit() < tall ? 181 : 171) + random.Below(10)));
    columns[2].push_back(random.Unit());
    columns[3].push_back(random.Unit());
  }
  return {.columns = {
              {"age", columns[0]}, {"height", columns[1]}, {"u", columns[2]}, {"v", columns[3]}}};
}

TEST(Compare, NamesEachDifferenceOnceAndWithoutBystanders) {
  const auto features = [](double young, double tall, uint64_t seed) {
    const Comparison found =
        Ok(Compare(PeopleTable(0.3, 0.3, seed), PeopleTable(young, tall, seed + 100)));
    std::vector<std::string> descriptions;
    for (const auto& feature : found.features) descriptions.push_back(feature.description);
    return descriptions;
  };
  using ::testing::MatchesRegex;
  for (const uint64_t seed : {1, 2, 3}) {
    EXPECT_THAT(features(0.36, 0.3, seed), ::testing::ElementsAre(MatchesRegex("age [<=>]+ 29")));
    EXPECT_THAT(
        features(0.5, 0.36, seed),
        ::testing::ElementsAre(MatchesRegex("age [<=>]+ 29"), MatchesRegex("height [<=>]+ 180")));
  }
}

TEST(Compare, FindsNothingBetweenTablesFromOneDistributionOrBetweenCopies) {
  const Table first = ParityTable(8000, 0.7, 1);
  for (const Table& second : {ParityTable(8000, 0.7, 2), ParityTable(500, 0.7, 3), first}) {
    const Comparison found = Ok(Compare(first, second, {.draws = 20}));
    EXPECT_LT(found.result.advantage, 0.05);
    EXPECT_LT(found.result.proxy_tv, 0.05);
    EXPECT_FALSE(found.draws_for_95.has_value());
    EXPECT_TRUE(found.features.empty());
  }
}

TEST(Compare, TablesOfUnequalSizeWeighTheSame) {
  const Comparison found = Ok(Compare(ParityTable(20'000, 0.3, 1), ParityTable(2000, 0.7, 2)));
  EXPECT_NEAR(found.result.advantage, 0.4, 0.05);
}

TEST(Compare, OneRowTellsDisjointTablesApart) {
  const Comparison found = Ok(Compare(ParityTable(2000, 0, 1), ParityTable(2000, 1, 2)));
  EXPECT_EQ(found.result.advantage, 1);
  EXPECT_EQ(found.draws_for_95, 1);
}

TEST(Compare, GivesTheSameFiguresOnAnyNumberOfThreads) {
  const auto run = [](int threads) {
    const test::ScopedThreads scope(threads);
    return AdvantagePlot(Ok(Compare(ParityTable(3000, 0.4, 1), ParityTable(3000, 0.6, 2))));
  };
  EXPECT_EQ(run(1), run(3));
}

TEST(Compare, RefusesTinyTablesAndImpossibleDraws) {
  const Table table = ParityTable(100, 0.5, 1);
  EXPECT_THAT(ErrorOf(Compare(table, ParityTable(5, 0.5, 1))), HasSubstr("needs 20 in each"));
  EXPECT_THAT(ErrorOf(Compare(table, table, {.draws = 0})), HasSubstr("from 1 to 1,000,000"));
}

TEST(ScoreLevels, ChanceRarelyCutsAScore) {
  FastRandom random(1);
  int cut = 0;
  for (int trial = 0; trial < 400; ++trial) {
    std::vector<double> scores(1000);
    for (double& score : scores) score = random.Unit();
    const std::span<const double> all = scores;
    cut += internal::SignificantCuts(all.first(500), all.last(500)).empty() ? 0 : 1;
  }
  EXPECT_LE(cut, 20);
}

}  // namespace
}  // namespace regula::fn
