#include <cmath>
#include <numeric>

#include <regula/functions/proxies/internal/draw_sum.h>
#include <regula/functions/proxies/proxies.h>
#include <regula/tests/function_testing/testers.h>

namespace regula::fn {
namespace {

using regula::internal::FastRandom;
using test::ErrorOf;
using test::Ok;
using ::testing::HasSubstr;
using Factors = std::vector<ProxyFactor>;

Exact Falling() { return Over(10, {4, 3, 2, 1}); }
Exact Rising() { return Over(10, {1, 2, 3, 4}); }

Exact UpToThreeDraws(absl::StatusOr<Rational> (*measure)(std::span<const ProxyFactor>),
                     const Proxies& proxies) {
  Exact values;
  for (const int draws : {1, 2, 3}) values.push_back(Ok(measure(Factors{{proxies, draws}})));
  return values;
}

Exact RandomDistribution(FastRandom& random, int points) {
  Exact mass(points);
  for (int unit = 0; unit < 9; ++unit) mass[random.Below(points)] += Rational(1, 9);
  return mass;
}

Rational Told(const Exact& f, const Exact& a, const Exact& b) {
  Rational sum = 0;
  for (size_t x = 0; x < f.size(); ++x) sum += f[x] * (a[x] - b[x]);
  return sum.Abs();
}

Rational Power(const Rational& base, int exponent) {
  return exponent == 0 ? Rational(1) : base * Power(base, exponent - 1);
}

TEST(Proxies, ACalibratedSimulatorGivesTheKnownProxies) {
  const Proxies p = Ok(ProxiesOf(Falling(), Rising(), Over(10, {3, 3, 7, 7})));
  EXPECT_EQ(p.first_proxy, Over(20, {7, 7, 3, 3}));
  EXPECT_EQ(p.second_proxy, Over(20, {3, 3, 7, 7}));
  EXPECT_EQ(p.calibration_error, 0);
  EXPECT_EQ(UpToThreeDraws(ProxyDistance, p), Over(125, {50, 50, 71}));
  EXPECT_EQ(UpToThreeDraws(ProxyAdvantage, p), Over(125, {50, 50, 71}));
  EXPECT_EQ(UpToThreeDraws(TrueDistance, p), Over(100, {40, 50, 61}));
}

TEST(Proxies, AMiscalibratedSimulatorGivesTheKnownProxies) {
  const Proxies p = Ok(ProxiesOf(Falling(), Rising(), Over(10, {4, 4, 7, 7})));
  EXPECT_EQ(p.first_proxy, Over(6, {2, 2, 1, 1}));
  EXPECT_EQ(p.second_proxy, Over(22, {4, 4, 7, 7}));
  EXPECT_EQ(p.calibration_error, Rational(1, 20));
  EXPECT_EQ(UpToThreeDraws(ProxyDistance, p), Over(35937, {10890, 11220, 15820}));
  EXPECT_EQ(UpToThreeDraws(ProxyAdvantage, p), Over(250, {100, 100, 79}));
}

TEST(Proxies, OneProxyGivesTheKnownAnswers) {
  const Proxies p = Ok(ProxiesOf(Falling(), Rising(), Over(374, {17, 17, 77, 77}), 0.1));
  EXPECT_EQ(p.first_proxy, Falling());
  EXPECT_EQ(p.second_proxy, Over(3740, {37 * 17, 29 * 17, 147 * 11, 91 * 11}));
  EXPECT_EQ(p.calibration_error, 0);
  EXPECT_EQ(UpToThreeDraws(ProxyDistance, p), (Exact{0.4, Rational(143, 340), Rational(71, 125)}));
  EXPECT_EQ(UpToThreeDraws(ProxyAdvantage, p), Over(125, {50, 50, 71}));
}

TEST(Proxies, OneProxyNeedsTheTargetOfTheUnevenMixture) {
  const Exact low_half = {1, 1, 0, 0};
  const Proxies wrong = Ok(ProxiesOf(Falling(), Rising(), Over(5, {1, 2, 3, 4}), 0.1));
  EXPECT_EQ(Told(low_half, wrong.second_proxy, Rising()), Rational(16, 105));
  const Exact target = {Rational(1, 37), Rational(2, 29), Rational(3, 21), Rational(4, 13)};
  EXPECT_EQ(Ok(ProxiesOf(Falling(), Rising(), target, 0.1)).second_proxy, Rising());
}

TEST(Proxies, TheUnnormalisedProxyGrowsByGammaOverEpsilon) {
  const Rational epsilon = 0.01;
  const Rational gamma = 0.005;
  const Proxies p = Ok(ProxiesOf(Exact{1}, Exact{1}, Exact{epsilon + gamma}, epsilon));
  EXPECT_EQ(p.calibration_error, gamma);
  const Rational loss = Power(p.h[0] / epsilon, 10) - 1;
  const Rational printed = 2 * 10 * gamma / epsilon * Power(1 + 2 * gamma, 10);
  EXPECT_NEAR(loss.ToDouble(), 56.7, 0.05);
  EXPECT_NEAR(printed.ToDouble(), 11.05, 0.005);
}

TEST(Proxies, BothLemmasHoldForArbitrarySimulators) {
  FastRandom random(1);
  for (int trial = 0; trial < 600; ++trial) {
    const Exact first = RandomDistribution(random, 3);
    const Exact second = RandomDistribution(random, 3);
    const Rational alpha = trial % 2 == 0 ? Rational(1, 2) : Rational(1, 20);
    Exact h;
    Exact f;
    Rational correlation = 0;
    for (int x = 0; x < 3; ++x) {  // The target, moved a little towards a random value.
      const Rational mass = (1 - alpha) * first[x] + alpha * second[x];
      const Rational g = mass == 0 ? alpha : alpha * second[x] / mass;
      h.push_back(g + (Rational(random.Below(5), 4) - g) * alpha / (2 + trial % 30));
      f.emplace_back(random.Below(2));
      correlation += f[x] * mass * (g - h[x]);
    }
    const Proxies p = Ok(ProxiesOf(first, second, h, alpha));
    const Rational gamma = p.calibration_error;
    EXPECT_LE(Told(f, second, p.second_proxy), (correlation.Abs() + gamma) / alpha);
    EXPECT_LE(Told(f, first, p.first_proxy), 2 * correlation.Abs() + 2 * gamma);
    const int k = 1 + trial % 7 % 4;
    const Rational slack = p.one_proxy ? 2 * k * gamma / alpha + 2 * k * alpha
                                       : 2 * k * gamma + Power(1 + 2 * gamma, k) - 1;
    EXPECT_GE(Ok(ProxyAdvantage(Factors{{p, k}})), Ok(ProxyDistance(Factors{{p, k}})) - slack);
  }
}

TEST(Proxies, AllThreeFormsFoolTheFamilyAndMatchTheTest) {
  const std::vector<Exact> bits = {ValuesOf(0xAA, 8), ValuesOf(0xCC, 8), ValuesOf(0xF0, 8)};
  const Rational epsilon = 0.1;
  FastRandom random(2);
  for (int trial = 0; trial < 40; ++trial) {
    const ProxyOptions options = {epsilon, trial % 2 == 1, trial % 4 >= 2};
    const Exact first = RandomDistribution(random, 8);
    const Exact second = RandomDistribution(random, 8);
    const Proxies p = Ok(BuildProxies(first, second, bits, options));
    EXPECT_EQ(p.calibration_error, 0);
    const Rational distance = Ok(ProxyDistance(Factors{{p, 3}}));
    const Rational advantage = Ok(ProxyAdvantage(Factors{{p, 3}}));
    EXPECT_LE((distance - advantage).Abs(), p.one_proxy ? 3 * epsilon : 0);
    for (Exact f : bits) {
      const Rational threshold = options.supersimulator ? p.h[random.Below(8)] : 0;
      for (int x = 0; x < 8; ++x) f[x] *= p.h[x] >= threshold ? 1 : 0;
      EXPECT_LE(Told(f, first, p.first_proxy) + Told(f, second, p.second_proxy), epsilon / 2);
      // "All three draws are in f" has its restrictions in the family.
      const Exact none(8);
      EXPECT_LE((Power(Told(f, first, none), 3) - Power(Told(f, second, none), 3)).Abs(),
                distance + 3 * epsilon);
    }
  }
}

TEST(Proxies, DistinctFactorsAgreeWithListingEverySample) {
  FastRandom random(3);
  for (int trial = 0; trial < 20; ++trial) {
    Factors factors;
    for (const int draws : {2, 1, 2}) {
      const Exact h = Over(4, {trial % 2, 2, 4 - trial % 3});
      factors.push_back(
          {Ok(ProxiesOf(Over(9, {2, 4, 3}), RandomDistribution(random, 3), h)), draws});
    }
    Rational advantage = 0;
    Rational distance = 0;
    for (size_t code = 0; code < 243; ++code) {
      const std::vector<size_t> points = {code % 3, code / 3 % 3, code / 9 % 3, code / 27 % 3,
                                          code / 81};
      Rational first = 1;
      Rational second = 1;
      for (size_t i = 0; i < points.size(); ++i) {
        const Proxies& p = factors[i < 2 ? 0 : (i == 2 ? 1 : 2)].proxies;
        first *= p.first[points[i]];
        second *= p.second[points[i]];
      }
      if (Ok(GuessesSecond(factors, points))) advantage += second - first;
      distance += (second - first).Abs() / 2;
    }
    EXPECT_EQ(Ok(ProxyAdvantage(factors)), advantage);
    EXPECT_EQ(Ok(TrueDistance(factors)), distance);
  }
}

TEST(Proxies, CertainEvidenceBothWaysIsATieAndEmptyPointsAreIgnored) {
  const Factors two = {{Ok(ProxiesOf(Exact{1, 0, 0}, Exact{0, 1, 0}, Exact{0, 1, 0.3})), 2}};
  EXPECT_FALSE(Ok(GuessesSecond(two, std::vector<size_t>{0, 1})));
  EXPECT_TRUE(Ok(GuessesSecond(two, std::vector<size_t>{1, 1})));
  EXPECT_EQ(Ok(ProxyDistance(two)), 1);
  EXPECT_THAT(ErrorOf(ProxiesOf(Falling(), Rising(), Exact(4, 1))), HasSubstr("undefined"));
}

TEST(Proxies, RefusePastTheirLimits) {
  const Proxies p = Ok(ProxiesOf(Falling(), Rising(), Over(5, {1, 2, 3, 4})));
  EXPECT_THAT(ErrorOf(ProxyDistance(Factors{{p, 1000}})), HasSubstr("too many ways"));
  EXPECT_THAT(ErrorOf(ProxyDistance({})), HasSubstr("from 1 to 2,000 draws"));
  EXPECT_THAT(ErrorOf(BuildProxies(Falling(), Exact{1}, {})), HasSubstr("has 1 values"));
}

TEST(DrawSum, AgreesWithTheExactDistance) {
  const std::vector<double> first = {0.5, 0.3, 0.199, 0.001};
  const std::vector<double> second = {0.42, 0.33, 0.24, 0.01};
  std::vector<double> evidence;
  for (size_t i = 0; i < first.size(); ++i) evidence.push_back(std::log(second[i] / first[i]));
  const Proxies p = Ok(ProxiesOf(Exact(first.begin(), first.end()),
                                 Exact(second.begin(), second.end()), Exact(4, 0.5)));
  for (const int k : {1, 2, 7, 20, 60}) {
    EXPECT_NEAR(internal::AdvantageOfSum(evidence, first, second, k).advantage,
                Ok(TrueDistance(Factors{{p, k}})).ToDouble(), 5e-4);
  }
}

TEST(DrawSum, AgreesWithTheNormalLimitAtAMillionDraws) {
  const std::vector<double> steps = {-1, 1};
  const std::vector<double> down = {0.5005, 0.4995};  // Each mean is one standard deviation.
  const std::vector<double> up = {0.4995, 0.5005};
  EXPECT_NEAR(internal::AdvantageOfSum(steps, down, up, 1'000'000).advantage, 0.6827, 0.003);
}

}  // namespace
}  // namespace regula::fn
