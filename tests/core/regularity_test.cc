#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <random>
#include <set>
#include <utility>
#include <vector>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <regula/core/rational.h>
#include <regula/core/regularity/boost.h>
#include <regula/core/regularity/table_state.h>

namespace regula::regularity {
namespace {

using ::testing::ElementsAre;
using ::testing::ElementsAreArray;
using ::testing::Pair;
using Exact = std::vector<Rational>;

template <typename T>
ListedFamily<T> AllParities(size_t points) {
  std::vector<std::vector<T>> tables(points);
  for (size_t s = 0; s < points; ++s) {
    for (size_t x = 0; x < points; ++x) tables[s].push_back(T(1 - 2 * (std::popcount(s & x) % 2)));
  }
  return ListedFamily<T>(tables);
}

Exact Over(int denominator, const std::vector<int>& numerators) {
  Exact values;
  for (const int numerator : numerators) values.emplace_back(numerator, denominator);
  return values;
}

void ExpectFixedRun(const Exact& g, const Rational& start, const Rational& delta, size_t steps,
                    const Exact& sum) {
  TableState<Rational> state(g, start);
  auto family = AllParities<Rational>(g.size());
  const auto run = Boost(state, family, {.delta = delta, .step = Step::kFixed});
  ASSERT_TRUE(run.ok());
  EXPECT_EQ(run->terms.size(), steps);
  EXPECT_THAT(state.sum(), ElementsAreArray(sum));
  EXPECT_EQ(run->advantage, delta);
  EXPECT_TRUE(run->exact);
}

TEST(Engine, FixedStepsGiveTheKnownSums) {
  ExpectFixedRun({0, 1, 1, 0}, Rational(1, 2), Rational(1, 10), 8, Over(10, {1, 9, 9, 1}));
  ExpectFixedRun({0, 0, 0, 1}, 0, Rational(1, 10), 12, Over(5, {0, 0, 0, 3}));
  ExpectFixedRun({0, 0, 0, 1, 0, 1, 1, 1}, Rational(1, 2), Rational(1, 8), 8,
                 Over(4, {1, 1, 1, 3, 1, 3, 3, 3}));
}

TEST(Engine, LineSearchKeepsTheUnclippedSum) {
  TableState<Rational> state({0, 0, 0, 1}, Rational(0));
  auto family = AllParities<Rational>(4);
  const auto run = Boost(state, family, {.delta = Rational(1, 10)});
  ASSERT_TRUE(run.ok());
  std::vector<std::pair<size_t, int64_t>> rounds;
  for (const auto& term : run->terms) rounds.emplace_back(term.distinguisher.index, term.steps);
  EXPECT_THAT(rounds, ElementsAre(Pair(0, 3), Pair(1, -4), Pair(2, -5), Pair(3, 3)));
  EXPECT_THAT(state.sum(), ElementsAreArray(Over(20, {-3, -1, 1, 15})));
  EXPECT_EQ(run->advantage, Rational(3, 40));
}

// 1, x0 and x1, and then each of them on each level set of h.
ListedFamily<Rational> TimesLevelSets(const TableState<Rational>& state) {
  const std::vector<Exact> base = {{1, 1, 1, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}};
  std::vector<Exact> tables = base;
  const Exact h = state.Simulator();
  for (const Rational& level : std::set<Rational>(h.begin(), h.end())) {
    for (Exact table : base) {
      for (size_t x = 0; x < h.size(); ++x) table[x] *= h[x] == level ? 1 : 0;
      tables.push_back(table);
    }
  }
  return ListedFamily<Rational>(tables);
}

TEST(Engine, AGrowthFunctionFoolsDistinguishersBuiltFromTheSimulator) {
  TableState<Rational> state({0, 0, 0, 1}, Rational(1, 2));
  const auto run =
      BoostGrowing(state, TimesLevelSets, {.delta = Rational(1, 20), .step = Step::kFixed});
  ASSERT_TRUE(run.ok());
  EXPECT_EQ(run->terms.size(), 41);
  EXPECT_EQ(state.Simulator(), Over(10, {1, 2, 1, 8}));
  EXPECT_EQ(run->advantage, Rational(1, 20));
}

TEST(Engine, EveryStepRuleEndsRegularWithinItsBound) {
  constexpr double kDelta = 0.01;
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 150; ++trial) {
    std::vector<double> g(16);
    std::vector<double> start(16);
    double variance = 0;
    for (size_t x = 0; x < g.size(); ++x) {
      g[x] = static_cast<double>(random() % 3) / 2;
      start[x] = static_cast<double>(random() % 5) / 4;
      variance += std::pow(g[x] - start[x], 2) / 16;
    }
    const auto step = static_cast<Step>(trial % 3);
    TableState<double> state(g, start);
    auto family = AllParities<double>(16);
    const auto run = Boost(state, family, {.delta = kDelta, .step = step});
    ASSERT_TRUE(run.ok());
    EXPECT_LE(std::abs(family.Best(state)->correlation), kDelta);
    double cost = 0;
    for (const auto& term : run->terms) {
      cost += step == Step::kReal ? std::pow(term.correlation, 2) : std::abs(term.weight) * kDelta;
      for (size_t x = 0; x < g.size(); ++x) start[x] += term.weight * term.distinguisher(x);
    }
    EXPECT_LT(cost, variance);
    EXPECT_THAT(state.sum(), ElementsAreArray(start));
  }
}

TEST(Engine, ARealWeightCrossesAClippedStretchAndStopsAtTheRoot) {
  const auto ray = [](const Rational& w) { return (Rational(3, 4) - Clip<Rational>(w - 5)) / 8; };
  EXPECT_EQ(BestWeight<Rational>(ray, ray(0), 0), Rational(23, 4));
}

struct OnlyUpwards {
  static constexpr bool kOneSided = true;
  using Distinguisher = ListedFamily<double>::Distinguisher;
  static Candidate<Distinguisher, double> Best(const TableState<double>& state) {
    return {{0, {1}}, state.Residual()[0]};
  }
};

TEST(Engine, AOneSidedFamilyIsNeverSubtracted) {
  OnlyUpwards family;
  TableState<double> above({0.0}, 0.5);
  EXPECT_TRUE(Boost(above, family, {.delta = 0.125})->terms.empty());
  TableState<double> below({1.0}, 0.5);
  EXPECT_EQ(Boost(below, family, {.delta = 0.125})->terms.at(0).steps, 6);
}

TEST(Engine, AHookMayStopTheRunOrRewriteTheState) {
  TableState<double> state({0, 1, 1, 0}, 0.5);
  auto family = AllParities<double>(4);
  const Options<double> options = {.delta = 0.01, .step = Step::kFixed};
  const auto stopped = Boost(state, family, options, [](auto& /*state*/, auto terms) {
    return terms.size() == 3 ? Next::kStop : Next::kContinue;
  });
  EXPECT_EQ(stopped->stop, Stop::kHook);
  EXPECT_EQ(stopped->terms.size(), 3);
  EXPECT_FALSE(stopped->advantage.has_value());

  const auto rewritten = Boost(state, family, options, [](auto& current, auto /*terms*/) {
    std::ranges::copy(current.target(), current.mutable_sum().begin());
    return Next::kContinue;
  });
  EXPECT_TRUE(rewritten->terms.empty());
  EXPECT_EQ(rewritten->advantage, 0);
}

TEST(Engine, ALimitOnRoundsStillReportsTheAdvantageLeft) {
  TableState<double> state({0, 1, 1, 0}, 0.5);
  auto family = AllParities<double>(4);
  const auto run = Boost(state, family, {.step = Step::kReal, .max_rounds = 2, .shrinkage = 0.5});
  EXPECT_EQ(run->stop, Stop::kMaxRounds);
  EXPECT_EQ(run->advantage, 0.125);
}

TEST(Engine, RefusesRunsThatCouldNotEnd) {
  TableState<double> state({std::numeric_limits<double>::quiet_NaN()}, 0.5);
  auto family = AllParities<double>(1);
  EXPECT_FALSE(Boost(state, family, {.delta = 0.1}).ok());
  EXPECT_FALSE(Validate<double>({.delta = 0}).ok());
  EXPECT_FALSE(Validate<double>({.delta = 0.1, .shrinkage = 0}).ok());
}

}  // namespace
}  // namespace regula::regularity
