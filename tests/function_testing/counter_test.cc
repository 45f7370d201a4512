#include <regula/functions/testing/counter.h>
#include <regula/tests/function_testing/testers.h>

namespace regula::fn {
namespace {

using regularity::Step;
using test::ErrorOf;
using test::Ok;
using ::testing::ElementsAre;

// The weight of every function on the domain.
std::vector<int64_t> WeightsOf(const ConsistencyCounter& counter, int points) {
  std::vector<int64_t> weights(size_t{1} << points);
  for (const auto& vote : counter.votes) {
    Labeling f = 0;
    for (int x = 0; x < points; ++x) f |= vote.function(x) ? 1U << x : 0;
    weights[f] += vote.weight;
  }
  return weights;
}

Exact AcceptanceByWeight(const ConsistencyCounter& counter, int points) {
  Exact acceptance;
  for (int ones = 0; ones <= points; ++ones) {
    acceptance.push_back(AcceptanceOf(AsTester(counter), (1U << ones) - 1, points));
  }
  return acceptance;
}

Promise OnlyAllOnes(const Rational& proximity) {
  return Ok(MakePromise(
      3, [](Labeling f) { return f == 7; }, proximity));
}

TEST(Counter, OneSampleGivesTheKnownWeights) {
  const auto counter = Ok(BuildCounter(AllLabelsAreOne(1), 2, {.step = Step::kFixed}));
  EXPECT_THAT(WeightsOf(counter, 2), ElementsAre(-22, 0, 0, 22));
  EXPECT_EQ(AcceptanceByWeight(counter, 2), Over(2, {0, 1, 2}));
}

TEST(Counter, NeedsItsWeights) {
  auto counter = Ok(BuildCounter(AllLabelsAreOne(3), 3, {.step = Step::kFixed}));
  EXPECT_EQ(counter.steps, 427);
  EXPECT_THAT(WeightsOf(counter, 3), ElementsAre(-42, -59, -59, -28, -59, -28, -28, 124));
  EXPECT_EQ(AcceptanceByWeight(counter, 3), Over(27, {0, 1, 8, 27}));
  for (auto& vote : counter.votes) vote.weight = vote.weight > 0 ? 1 : -1;
  EXPECT_EQ(AcceptanceOf(AsTester(counter), 7, 3), Rational(2, 9));
}

TEST(Counter, UnrestrictedBoostingCanRewardAFunctionOutsideTheProperty) {
  const SampleTester any{3, [](Sample s) { return Verdict(std::ranges::any_of(s, &Example::y)); }};
  const Promise promise = OnlyAllOnes(Rational(2, 3));
  EXPECT_EQ(Ok(WorstError(any, promise)), 0);
  EXPECT_EQ(WeightsOf(Ok(BuildCounter(any, 3, {.step = Step::kFixed})), 3)[0b011], 59);
  EXPECT_EQ(WeightsOf(Ok(BuildCounter(any, promise)), 3)[0b011], 0);
}

TEST(Counter, OneSidedUpdatesGiveTheKnownWeights) {
  const auto counter =
      Ok(BuildCounter(AllLabelsAreOne(3), OnlyAllOnes(Rational(1, 3)), {.step = Step::kFixed}));
  EXPECT_EQ(counter.steps, 357);
  EXPECT_THAT(WeightsOf(counter, 3), ElementsAre(-32, -76, -76, 0, -76, 0, 0, 97));
  EXPECT_EQ(AcceptanceByWeight(counter, 3), Over(27, {0, 1, 8, 27}));
}

TEST(Counter, ATieRejects) {
  const auto one = [](PointId /*x*/) { return true; };
  EXPECT_EQ(AcceptanceOf(AsTester({1, {{one, 2}, {one, -2}}}), 1, 1), 0);
}

TEST(Counter, IsAValidTesterOnEveryFunctionIfTheTesterErrsAtMostOnceInTwelve) {
  const auto promise = [](int points, const Rational& proximity, std::vector<Labeling> good) {
    return Ok(MakePromise(
        points, [&](Labeling f) { return std::ranges::count(good, f) > 0; }, proximity));
  };
  const auto copies_low_bit = [](Sample s) {
    return Verdict(std::ranges::all_of(s, [](const Example& e) { return e.y == (e.x % 2 == 1); }));
  };
  const SampleTester coin{1, [](Sample s) { return s[0].y ? Rational(0.85) : Rational(0.15); }};
  const std::vector<ValidTester> testers = {
      {"all ones", AllLabelsAreOne(3), promise(7, 0.5, {127})},
      {"equals x0", {2, copies_low_bit}, promise(8, Rational(5, 8), {0xAA})},
      {"a majority of noisy votes", Ok(Majority(coin, 3)), promise(4, 0.75, {15})},
      {"a majority of labels", Ok(Majority(AllLabelsAreOne(1), 3)),
       promise(6, 0.5, {31, 47, 55, 59, 61, 62, 63})},
  };
  for (const auto& [name, tester, given] : testers) {
    SCOPED_TRACE(name);
    ASSERT_LE(Ok(WorstError(tester, given)), Rational(1, 12));
    ASSERT_FALSE(given.far.empty());
    const auto one_sided = Ok(BuildCounter(tester, given));
    EXPECT_LE(Ok(WorstError(AsTester(one_sided), given)), Rational(1, 3));
    EXPECT_LE(Ok(WorstError(AsTester(Ok(BuildCounter(tester, given.points))), given)),
              Rational(1, 3));
    const std::vector<int64_t> weights = WeightsOf(one_sided, given.points);
    for (Labeling f = 0; f < weights.size(); ++f) {
      if (weights[f] == 0) continue;
      EXPECT_THAT(weights[f] > 0 ? given.good : given.far, ::testing::Contains(f));
    }
  }
}

TEST(Counter, ABarelyValidTesterCanGiveAnInvalidCounter) {
  const auto [name, tester, promise] = ValidTesters().back();
  EXPECT_EQ(Ok(WorstError(tester, promise)), Rational(21, 64));
  EXPECT_GT(Ok(WorstError(AsTester(Ok(BuildCounter(tester, promise))), promise)), Rational(1, 3));
}

TEST(Counter, FromSamplesSeparatesTheListedFunctionsOnAHugeDomain) {
  const auto near_a_bit = [](Sample s) {  // Some input among the first four explains every label.
    uint64_t explains = 15;
    for (const Example& e : s) explains &= e.y ? e.x : ~e.x;
    return Verdict(explains != 0);
  };
  std::vector<std::function<bool(PointId)>> good;
  std::vector<std::function<bool(PointId)>> far;
  for (int i = 0; i < 4; ++i) {
    good.emplace_back([i](PointId x) { return (x >> i & 1) != 0; });
    far.emplace_back([i](PointId x) { return std::popcount(x >> i) % 2 == 1; });
  }
  const SampledCounter result = Ok(BuildCounterFromSamples({8, near_a_bit}, uint64_t{1} << 60, good,
                                                           far, {.trials = 2000, .seed = 1}));
  EXPECT_LT(result.error, 0.1);
  EXPECT_GT(Ok(EstimateAcceptance(AsTester(result.counter), 1 << 20, good[2], {.seed = 2})).lower,
            0.9);
}

TEST(Counter, RefusesBadInput) {
  using ::testing::HasSubstr;
  EXPECT_THAT(ErrorOf(BuildCounter(AllLabelsAreOne(1), 40)), HasSubstr("1 to 16 points"));
  EXPECT_THAT(ErrorOf(BuildCounter(AllLabelsAreOne(64), 2)), HasSubstr("65,536"));
  EXPECT_THAT(ErrorOf(BuildCounter(AllLabelsAreOne(1), Promise{2, {3}, {3}})), HasSubstr("twice"));
  EXPECT_THAT(ErrorOf(BuildCounter(AllLabelsAreOne(1), Promise{2, {4}, {}})),
              HasSubstr("no function on 2 points"));
}

}  // namespace
}  // namespace regula::fn
