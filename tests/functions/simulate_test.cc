#include <set>

#include <regula/functions/audit.h>
#include <regula/functions/families.h>
#include <regula/functions/simulate.h>
#include <regula/tests/functions/domains.h>

namespace regula::fn {
namespace {

using regularity::Step;
using test::AndOf;
using test::ErrorOf;
using test::Ok;
using test::RandomTruthTable;
using test::WorstParity;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;

std::vector<Rational> Over(int denominator, const std::vector<int>& numerators) {
  std::vector<Rational> values;
  values.reserve(numerators.size());
  for (const int numerator : numerators) values.emplace_back(numerator, denominator);
  return values;
}

SimulateOptions Exactly(const Rational& delta, const Rational& start, Step step = Step::kFixed) {
  return {.delta = delta, .step = step, .start = start, .rational = true};
}

TEST(Simulate, FixedStepsOverParitiesGiveTheKnownSums) {
  const Simulation odd = Ok(Simulate(Ok(TruthTable({0, 1, 1, 0})), Parities(), Exactly(0.1, 0.5)));
  EXPECT_EQ(odd.size.terms, 8);
  EXPECT_EQ(odd.rational_sums, Over(10, {1, 9, 9, 1}));
  EXPECT_EQ(odd.rational_advantage, Rational(1, 10));

  const Simulation both = Ok(Simulate(AndOf(2), Parities(), Exactly(0.1, 0)));
  EXPECT_EQ(both.size.terms, 12);
  EXPECT_EQ(both.rational_sums, Over(5, {0, 0, 0, 3}));
  EXPECT_EQ(both.rational_advantage, Rational(1, 10));

  const Simulation most =
      Ok(Simulate(Ok(TruthTable({0, 0, 0, 1, 0, 1, 1, 1})), Parities(), Exactly(0.125, 0.5)));
  EXPECT_EQ(most.size.terms, 8);
  EXPECT_EQ(most.rational_sums, Over(4, {1, 1, 1, 3, 1, 3, 3, 3}));
  EXPECT_EQ(most.rational_advantage, Rational(1, 8));
}

TEST(Simulate, TheLineSearchLeavesTheSumUnclipped) {
  const Simulation run = Ok(Simulate(AndOf(2), Parities(), Exactly(0.1, 0, Step::kMultiple)));
  std::vector<double> steps;
  for (const Simulator::Step& step : run.simulator.steps) {
    steps.push_back(std::round(20 * std::get<Term>(step).weight));
  }
  EXPECT_THAT(steps, ElementsAre(3, -4, -5, 3));
  EXPECT_EQ(run.rational_sums, Over(20, {-3, -1, 1, 15}));
  EXPECT_EQ(run.rational_advantage, Rational(3, 40));
}

TEST(Simulate, FoolsEveryParityWithinTheBoundOnTerms) {
  for (int seed = 0; seed < 60; ++seed) {
    const Domain table = RandomTruthTable(2 + seed % 5, seed);
    const Rational delta(1, 8 + seed);
    const Step step = std::array{Step::kFixed, Step::kMultiple, Step::kReal}[seed % 3];
    const Simulation run = Ok(Simulate(table, Parities(), {.delta = delta, .step = step}));
    const double worst = WorstParity(table, Ok(Predict(run.simulator, table.inputs)));
    EXPECT_LE(worst, delta.ToDouble() + 1e-12);
    EXPECT_NEAR(run.advantage.bound, worst, 1e-12);
    EXPECT_LT(run.size.terms, ((step == Step::kReal ? 0.25 : 0.5) / delta / delta).ToDouble());
  }
}

TEST(Simulate, StartsFromExistingScores) {
  Domain table = AndOf(2);
  ASSERT_OK(table.inputs.SetScores({0, 0.05, 0.05, 0.9}));
  const Simulation run = Ok(Simulate(table, Parities(), {.delta = 0.1}));
  EXPECT_EQ(run.size.terms, 0);
  EXPECT_THAT(Ok(Predict(run.simulator, table.inputs)), ElementsAre(0, 0.05, 0.05, 0.9));
}

// The bound fails at most once in 20, and is loose enough never to in these 20 runs.
TEST(Simulate, TheHeldOutBoundCoversTheAdvantageOnTheWholeCube) {
  for (int seed = 0; seed < 20; ++seed) {
    const Domain table = RandomTruthTable(5, seed);
    const auto g = [&](const Point& x) {
      return table.target[x[0] + 2 * x[1] + 4 * x[2] + 8 * x[3] + 16 * x[4]];
    };
    const Domain sample = Ok(Draw(g, {.width = 5, .rows = 5000, .seed = seed}));
    const Simulation run = Ok(Simulate(sample, Parities(), {.delta = 0.05}));
    EXPECT_LE(WorstParity(table, Ok(Predict(run.simulator, table.inputs))), run.advantage.bound);
    EXPECT_LT(run.advantage.bound, 0.25);
  }
}

TEST(Simulate, RefusesOptionsOutOfRangeAndSaysWhenTheRoundsRanOut) {
  EXPECT_THAT(ErrorOf(Simulate(AndOf(2), Parities(), {.delta = 0})), HasSubstr("delta must be"));
  EXPECT_THAT(ErrorOf(Simulate(AndOf(2), Parities(), {.start = 2})), HasSubstr("start must be"));
  EXPECT_THAT(ErrorOf(TruthTable({0, 1, 1})), HasSubstr("power of two"));
  EXPECT_FALSE(Ok(Simulate(AndOf(4), Parities(), {.max_rounds = 1})).converged);
}

TEST(Supersimulate, ExpandingGivesTheKnownSums) {
  const Domain table = AndOf(2);
  const Growth growth = GrowByLevels(Coordinates());
  const Simulation plain = Ok(Simulate(table, Coordinates(), Exactly(0.05, 0.5)));
  EXPECT_EQ(plain.size.terms, 32);
  EXPECT_EQ(plain.rational_sums, Over(10, {1, 3, 3, 5}));
  const std::vector<double> h = Ok(Predict(plain.simulator, table.inputs));
  EXPECT_NEAR(std::abs(Ok(BestDistinguisher(table, h, growth(plain.simulator))).correlation), 0.15,
              1e-12);

  const Simulation super = Ok(Supersimulate(table, growth, Exactly(0.05, 0.5)));
  EXPECT_EQ(super.size.terms, 41);
  EXPECT_EQ(super.rational_sums, Over(10, {1, 2, 1, 8}));
  EXPECT_EQ(super.rational_advantage, Rational(1, 20));
}

TEST(Supersimulate, FoolsParitiesOnEachOfItsOwnLevelsWithinTheBoundOnTerms) {
  for (int seed = 0; seed < 20; ++seed) {
    const Domain table = RandomTruthTable(4, seed);
    const Simulation run =
        Ok(Supersimulate(table, GrowByLevels(Parities()), Exactly(0.05, 0.5, Step::kMultiple)));
    EXPECT_LT(run.size.terms, 200);
    const std::vector<double> h = Ok(Predict(run.simulator, table.inputs));
    for (const double level : h) {
      const auto on_level = [&](uint32_t x) { return std::abs(h[x] - level) < 1e-9; };
      EXPECT_LE(WorstParity(table, h, on_level), 0.05 + 1e-12);
    }
  }
}

// Stage i is asked about the first i bits, so it is the mean of g given those.
TEST(Supersimulate, ShrinkingStopsAtTheKnownStage) {
  size_t stage = 0;
  const Growth growth = [&](const Simulator& /*h*/) {
    std::vector<Predicate> bits;
    for (size_t i = 0; i <= stage; ++i) bits.push_back(Predicate::Bit(i));
    ++stage;
    return Listed("prefix", {Distinguisher::Indicator(Predicate::And(bits))});
  };
  const Domain table = AndOf(3);
  const auto error = [](const Size& /*size*/) { return Rational(1, 1000); };
  const ShrinkingSimulation run =
      Ok(SupersimulateShrinking(table, growth, error, 0.05, {.rational = true}));
  EXPECT_THAT(run.potentials, ElementsAre(1.0 / 4, 3.0 / 32, 1.0 / 16));
  EXPECT_EQ(run.squared_distance, 1.0 / 32);
  EXPECT_THAT(Ok(Predict(run.coarse, table.inputs)), ElementsAre(0, .25, 0, .25, 0, .25, 0, .25));
  EXPECT_EQ(run.fine.rational_sums, Over(2, {0, 0, 0, 1, 0, 0, 0, 1}));
}

TEST(Supersimulate, ShrinkingKeepsToItsBoundsOnStagesAndDistance) {
  for (int seed = 0; seed < 10; ++seed) {
    const auto error = [](const Size& size) { return Rational(1, 20 + size.terms); };
    const ShrinkingSimulation run = Ok(SupersimulateShrinking(
        RandomTruthTable(6, seed), GrowByGates(Coordinates()), error, Rational(1, 100)));
    EXPECT_LE(run.potentials.size(), 1 + 25);
    EXPECT_LE(run.squared_distance, (0.01 + 4 * error(SizeOf(run.coarse))).ToDouble());
  }
}

TEST(Calibration, HasTheKnownErrors) {
  const std::vector<double> cautious = {0.25, 0.25, 0.75, 0.75};
  const Calibration measured = Ok(MeasureCalibration(Ok(TruthTable({0, 0, 1, 1})), cautious));
  EXPECT_EQ(measured.error, 1.0 / 8);
  EXPECT_EQ(measured.expected_error, 1.0 / 4);

  const std::vector<double> half = {0, 0.5, 0, 0.5};
  EXPECT_EQ(Ok(MeasureCalibration(AndOf(2), half)).error, 0);
  EXPECT_EQ(std::abs(Ok(BestDistinguisher(AndOf(2), half, Coordinates())).correlation), 1.0 / 8);
  EXPECT_EQ(Ok(MeasureMulticalibration(AndOf(2), half, Coordinates())), 1.0 / 4);
}

TEST(Calibration, CalibratedMultiaccuracyHoldsByTheDefinition) {
  for (int seed = 0; seed < 20; ++seed) {
    const Domain table = RandomTruthTable(6, seed);
    const Simulation run = Ok(SimulateCalibrated(table, Parities(), {.delta = 0.1}));
    const std::vector<double> h = Ok(Predict(run.simulator, table.inputs));
    EXPECT_LE(WorstParity(table, h), 0.1 + 1e-12);
    for (const double level : h) {
      EXPECT_THAT(test::AdvantageOf([&](uint32_t x) { return h[x] == level; }, table, h),
                  DoubleNear(0, 1e-12));
    }
  }
}

TEST(Calibration, MulticalibrationHoldsByTheDefinition) {
  for (int seed = 0; seed < 20; ++seed) {
    const Domain table = RandomTruthTable(7, seed);
    const Simulation run = Ok(Multicalibrate(table, Parities(), {.delta = 0.3}));
    const std::vector<double> h = Ok(Predict(run.simulator, table.inputs));
    double failing = 0;
    for (const double level : std::set(h.begin(), h.end())) {
      const double mass = static_cast<double>(std::ranges::count(h, level)) / 128;
      const double worst = WorstParity(table, h, [&](uint32_t x) { return h[x] == level; });
      if (worst / mass > 0.3) failing += mass;
    }
    EXPECT_LE(failing, 0.3);
  }
}

}  // namespace
}  // namespace regula::fn
