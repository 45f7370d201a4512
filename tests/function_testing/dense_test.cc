#include <numeric>

#include <regula/functions/testing/dense.h>
#include <regula/functions/testing/internal/product_search.h>
#include <regula/tests/function_testing/testers.h>

namespace regula::fn {
namespace {

using test::ErrorOf;
using test::Ok;
using ::testing::HasSubstr;
using Points = std::span<const PointId>;

DistributionTester Collision() {
  return {2, [](Points s) { return Verdict(s[0] == s[1]); }};
}

// Every distribution on four points whose masses are twelfths, at most `most` of them.
std::vector<Exact> Twelfths(int most) {
  std::vector<Exact> all;
  for (int code = 0; code < 13 * 13 * 13; ++code) {
    std::vector<int> counts = {code % 13, code / 13 % 13, code / 169};
    counts.push_back(12 - counts[0] - counts[1] - counts[2]);
    if (counts[3] >= 0 && std::ranges::max(counts) <= most) all.push_back(Over(12, counts));
  }
  return all;
}

TEST(Dense, TheCollisionTesterHasTheKnownAcceptance) {
  EXPECT_EQ(Ok(ExactAcceptance(Collision(), Over(4, {1, 1, 1, 1}))), Rational(1, 4));
  EXPECT_EQ(Ok(ExactAcceptance(Collision(), Over(2, {1, 1, 0, 0}))), Rational(1, 2));
  // The same by thresholds: mu^-2 times the uniform mean of the tester on {0, 1}^2.
  const internal::TesterTable table{{4, 1, 2},
                                    Over(16, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1})};
  EXPECT_EQ(4 * Expectation(table, Exact{1, 1, 0, 0}), Rational(1, 2));
}

TEST(Dense, ADistributionThatIsNotDenseIsRefused) {
  const Exact point = {1, 0, 0, 0};
  EXPECT_THAT(ErrorOf(SimulateDistribution(Collision(), point, 0.5, 0.1)),
              HasSubstr("not 0.5-dense: point 0 has mass 1"));
  EXPECT_THAT(ErrorOf(Contains(Ok(ExtractDenseSymmetry(Collision(), 4, 0.5)), point)),
              HasSubstr("mu must be at most 0.25"));
}

// For P = the point masses, every dense distribution is far, so rejecting always is a valid tester.
// Its Q has one part, and a Q with one part that held a point mass would hold the uniform one too.
TEST(Dense, NothingCanBePromisedOfSparseMembers) {
  const DistributionTester reject{1, [](Points /*s*/) { return Rational(0); }};
  const DenseSymmetry symmetry = Ok(ExtractDenseSymmetry(reject, 4, 0.5));
  EXPECT_EQ(symmetry.structure.parts, 1);
  EXPECT_FALSE(Ok(Contains(symmetry, Over(4, {1, 1, 1, 1}))));
  EXPECT_FALSE(Contains(symmetry, Exact{1, 0, 0, 0}).ok());
}

TEST(Dense, AnUnnormalisedSimulatorCostsMoreThanTheLinearBound) {
  const Rational mu = 0.5;
  const Rational delta = 0.1;
  const internal::TesterTable always{{4, 1, 2}, Exact(16, 1)};
  const Rational gap = Expectation(always, Exact(4, (mu + delta) / (mu * 4))) - 1;
  EXPECT_EQ(gap, Rational(0.44));
  EXPECT_GT(gap, 2 * delta / mu);
  EXPECT_EQ(gap, (1 + delta / mu) * (1 + delta / mu) - 1);
}

TEST(Dense, ASimulatedDistributionStaysDenseAndKeepsToItsBound) {
  for (const Exact& distribution : Twelfths(6)) {
    const auto result = Ok(SimulateDistribution(Collision(), distribution, 0.5, 0.02));
    Rational collisions = -Ok(ExactAcceptance(Collision(), distribution));
    for (const Rational& weight : result.weights) collisions += weight * weight;
    EXPECT_EQ(result.gap, collisions.Abs());
    EXPECT_LE(result.gap, result.bound);
    EXPECT_LE(result.bound, Rational(1.04) * 1.04 - 1);
    EXPECT_LE(std::ranges::max(result.weights), 0.5);
    EXPECT_LE(std::accumulate(result.weights.begin(), result.weights.end(), Rational(-1)).Abs(),
              0.04);
  }
}

TEST(Dense, QHoldsWhatTheTesterAcceptsAndNothingThatItRejects) {
  const std::vector<DistributionTester> testers = {
      {1, [](Points s) { return Verdict(s[0] < 2); }},
      {2, [](Points s) { return Verdict(s[0] % 2 == s[1] % 2 || s[0] == 3); }},
      {3, [](Points s) { return Verdict(s[0] != s[1] && s[1] != s[2] && s[0] != s[2]); }},
      Collision(),
  };
  for (const DistributionTester& tester : testers) {
    const DenseSymmetry symmetry = Ok(ExtractDenseSymmetry(tester, 4, 0.5));
    const StructuredSymmetry& structure = symmetry.structure;
    EXPECT_LT(structure.gap, Rational(1, 6));
    for (int x = 0; x < 4; ++x) EXPECT_EQ(structure.classifier.PartOf(x), structure.part_of[x]);
    for (const Exact& distribution : Twelfths(6)) {
      Exact profile(structure.parts);
      for (int x = 0; x < 4; ++x) profile[structure.part_of[x]] += distribution[x];
      const Rational real = Ok(ExactAcceptance(tester, distribution));
      const Rational simulated =
          Ok(ExactAcceptance(structure.simulator, Exact(structure.parts), profile));
      EXPECT_LE((real - simulated).Abs(), structure.gap);
      if (real > Rational(1, 3) && real < Rational(2, 3)) continue;
      EXPECT_EQ(Ok(Contains(symmetry, distribution)), real > 0.5);
    }
  }
}

TEST(Dense, TheProductSearchAgreesWithBruteForce) {
  for (int trial = 0; trial < 9; ++trial) {
    const int samples = 1 + trial % 3;
    auto table = Ok(internal::TabulateTester(ArbitraryTester(samples, trial), 3, 1));
    for (Rational& value : table.values) value = (value - 0.5) / 27;
    const auto sum_on = [&](const std::vector<Labeling>& sets) {
      auto rest = table;
      for (const Labeling set : sets) rest = Contract(rest, 0, ValuesOf(set, 3));
      return rest.values[0].Abs();
    };
    Rational largest = 0;
    for (Labeling code = 0; code < 512; ++code) {
      std::vector<Labeling> sets = {code % 8, code / 8 % 8, code / 64};
      sets.resize(samples);
      largest = std::max(largest, sum_on(sets));
    }
    const internal::HeaviestProduct found = FindHeaviestProduct(table);
    EXPECT_EQ(sum_on(found.sets), largest);
    EXPECT_GE(found.upper, largest);
    EXPECT_LT(found.upper, largest + 1e-9);
  }
}

TEST(Dense, RefusesPastItsLimit) {
  EXPECT_THAT(ErrorOf(ExtractDenseSymmetry({3, Collision().accept}, 16, 0.5)),
              HasSubstr("at most 20"));
}

}  // namespace
}  // namespace regula::fn
