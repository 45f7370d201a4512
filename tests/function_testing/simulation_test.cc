#include <regula/functions/testing/internal/indicator.h>
#include <regula/functions/testing/simulation.h>
#include <regula/tests/function_testing/testers.h>

namespace regula::fn {
namespace {

using test::ErrorOf;
using test::Ok;
using ::testing::HasSubstr;

TEST(SampleTester, ExactAcceptanceWeighsPointsAndLabels) {
  const SampleTester agree{2, [](Sample s) { return Verdict(s[0].y == s[1].y); }};
  EXPECT_EQ(AcceptanceOf(agree, 0b0111, 4), Rational(5, 8));
  // A label is 1 with probability 1/4 * 1/2 + 3/4 * 1 = 7/8.
  EXPECT_EQ(Ok(ExactAcceptance(agree, Over(2, {1, 2}), Over(4, {1, 3}))), Rational(50, 64));
}

TEST(SampleTester, AllAcceptancesAtOnceAgreeWithEnumeration) {
  for (int samples = 1; samples <= 3; ++samples) {
    const SampleTester tester = ArbitraryTester(samples, samples);
    const auto all = AcceptanceOfLabelings(Ok(internal::TabulateTester(tester, 5)));
    for (Labeling f = 0; f < 32; ++f) EXPECT_EQ(all[f], AcceptanceOf(tester, f, 5));
  }
}

TEST(SampleTester, TheIntervalHoldsTheExactAcceptanceOnAHugeDomain) {
  const auto two_thirds = [](PointId x) { return x % 3 == 0 ? 0.0 : 1.0; };
  const Acceptance found = Ok(EstimateAcceptance(AllLabelsAreOne(2), uint64_t{1} << 62, two_thirds,
                                                 {.failure = 1e-4, .seed = 1}));
  EXPECT_LT(found.lower, 4.0 / 9);
  EXPECT_GT(found.upper, 4.0 / 9);
  EXPECT_LT(found.upper - found.lower, 0.05);
}

TEST(SampleTester, AMajorityReducesTheError) {
  const SampleTester coin{1, [](Sample /*s*/) { return Rational(1, 3); }};
  const auto error = [&](int copies) { return AcceptanceOf(Ok(Majority(coin, copies)), 0, 1); };
  EXPECT_EQ(error(3), Rational(7, 27));
  EXPECT_EQ(error(5), Rational(17, 81));
  EXPECT_NEAR(error(15).ToDouble(), 0.0882, 5e-5);
  EXPECT_EQ(Ok(CopiesToReach(Rational(1, 3), Rational(1, 12))), 17);
  for (const int copies : {1, 3, 9, 21}) {
    EXPECT_EQ(Ok(CopiesToReach(Rational(1, 3), error(copies))), copies);
  }
  EXPECT_EQ(AcceptanceOf(Ok(Majority(AllLabelsAreOne(1), 3)), 0b001, 3), Rational(7, 27));
}

TEST(SampleTester, APromiseCallsFarOnlyWhatIsBeyondTheProximity) {
  const Promise promise = Ok(MakePromise(
      3, [](Labeling f) { return f == 7; }, Rational(1, 3)));
  EXPECT_THAT(promise.far, ::testing::ElementsAre(0, 1, 2, 4));
  EXPECT_EQ(Ok(WorstError(AllLabelsAreOne(3), promise)), Rational(1, 27));
}

TEST(SampleTester, BadTestersAndSizesAreRefused) {
  const SampleTester two{1, [](Sample /*s*/) { return Rational(2); }};
  EXPECT_THAT(ErrorOf(ExactAcceptance(two, Exact{1})), HasSubstr("must return a probability"));
  EXPECT_THAT(ErrorOf(ExactAcceptance(SampleTester{1, nullptr}, Exact{1})), HasSubstr("no accept"));
  EXPECT_THAT(ErrorOf(ExactAcceptance(AllLabelsAreOne(40), Exact{0, 1})), HasSubstr("Estimate"));
  EXPECT_THAT(ErrorOf(ExactAcceptance(AllLabelsAreOne(1), Exact{0, 1}, Exact{1, 1})),
              HasSubstr("sum to 1"));
  EXPECT_THAT(ErrorOf(SimulateOracle(AllLabelsAreOne(9), Exact(4))), HasSubstr("65,536"));
  EXPECT_THAT(ErrorOf(Majority(AllLabelsAreOne(1), 4)), HasSubstr("odd"));
  EXPECT_THAT(ErrorOf(CopiesToReach(0.5, 0.1)), HasSubstr("below 1/2"));
}

TEST(OracleSimulation, TheBoundIsTight) {
  const SampleTester copies{1, [](Sample s) { return Verdict(s[0].y == (s[0].x == 1)); }};
  const SimulatedOracle result = Ok(SimulateOracle(copies, Exact{0, 1}, {.delta = 0.25}));
  EXPECT_EQ(result.values, Over(2, {1, 1}));
  EXPECT_EQ(result.advantage, Rational(1, 4));
  EXPECT_EQ(result.gap, Rational(1, 2));
  EXPECT_EQ(result.bound, Rational(1, 2));
}

TEST(OracleSimulation, TheGapKeepsToTheBoundWithRestrictionsOrTheirDifferences) {
  for (int trial = 0; trial < 24; ++trial) {
    const SampleTester tester = ArbitraryTester(1 + trial % 3, trial);
    const Exact f = ValuesOf(trial * 7, 4);
    const OracleOptions options = {0.02, trial % 2 == 0, Over(10, {1, 2, 3, 4})};
    const SimulatedOracle result = Ok(SimulateOracle(tester, f, options));
    EXPECT_EQ(result.gap, (Ok(ExactAcceptance(tester, f, options.mass)) -
                           Ok(ExactAcceptance(tester, result.values, options.mass)))
                              .Abs());
    EXPECT_LE(result.gap, result.bound);
    EXPECT_LE(result.bound, options.delta * tester.samples * (options.differences ? 1 : 2));
  }
}

TEST(OracleSimulation, SampledRestrictionsCloseTheGapOnAHugeDomain) {
  const SampleTester tester{2, [](Sample s) {  // Neighbours in the low bit must agree.
                              return Verdict((s[0].x % 2 == s[1].x % 2) == (s[0].y == s[1].y));
                            }};
  const auto f = [](PointId x) { return (x % 2 == 1) != (x % 7 == 0); };
  const SampledOracle result = Ok(SimulateOracleFromSamples(
      tester, uint64_t{1} << 50, f,
      {.delta = 0.01, .rows = 4000, .restrictions = 4, .check = {.seed = 2}}));
  EXPECT_NEAR(result.real.estimate, 37.0 / 49, 0.02);  // A constant 1/2 would give 1/2.
  EXPECT_NEAR(result.modeled.estimate, 37.0 / 49, 0.04);
  EXPECT_NEAR(result.value(1), 6.0 / 7, 0.03);
}

TEST(TesterSimulation, TheBoundIsTight) {
  const SampleTester always{2, [](Sample /*s*/) { return Rational(1); }};
  const std::vector<Exact> functions = {{0, 1}};
  const SimulatedTester result = Ok(SimulateTester(always, functions, Rational(1, 8)));
  EXPECT_EQ(result.terms, 0);
  EXPECT_EQ(result.advantage, Rational(1, 8));
  EXPECT_EQ(result.gap, Rational(1, 2));
  EXPECT_EQ(result.bound, Rational(1, 2));
}

TEST(TesterSimulation, FractionalFunctionsKeepToTheBound) {
  const std::vector<Exact> functions = {Over(4, {0, 1, 3}), Over(3, {3, 1, 1}), {1, 0, 1}};
  const Exact mass = Over(6, {1, 2, 3});
  for (int trial = 0; trial < 9; ++trial) {
    const SampleTester tester = ArbitraryTester(1 + trial % 3, trial);
    const SimulatedTester result = Ok(SimulateTester(tester, functions, 0.002, mass));
    EXPECT_LE(result.bound, Rational(0.002) * (1 << tester.samples));
    for (const Exact& f : functions) {
      EXPECT_LE((Ok(ExactAcceptance(tester, f, mass)) - Ok(ExactAcceptance(result.tester, f, mass)))
                    .Abs(),
                std::min(result.gap, result.bound));
    }
  }
}

TEST(TesterSimulation, RoundingToThresholdsLosesNoCorrelation) {
  for (int trial = 0; trial < 20; ++trial) {
    auto table = Ok(internal::TabulateTester(ArbitraryTester(3, trial), 3));
    for (Rational& value : table.values) value -= Rational(1, 2);
    const Exact f = Over(5, {trial % 6, 2, 4});
    const auto rounded = RoundToThresholds(table, std::vector<Exact>(3, f));
    Rational sum = 0;
    for (size_t c = 0; c < table.values.size(); ++c)
      sum += rounded.distinguisher(c) * table.values[c];
    EXPECT_EQ(rounded.correlation, sum);
    EXPECT_GE(sum.Abs(), Expectation(table, table.space.Weights(f)).Abs());
    EXPECT_LE(sum.Abs(), BestThresholds(table, f).correlation.Abs());
  }
}

}  // namespace
}  // namespace regula::fn
