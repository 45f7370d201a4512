// Each frequency must lie within five standard errors of its probability: a false alarm in about
// one check in two million. All runs are seeded.
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <map>
#include <set>

#include <regula/privacy/amplification.h>
#include <regula/privacy/internal/trusted/real_bounds.h>
#include <regula/privacy/samplers.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::HasSubstr;

constexpr int kDraws = 20'000;

template <typename Draw>
std::map<int64_t, int> Tally(Draw draw) {
  RandomStream random = RandomStream::Seeded(1);
  std::map<int64_t, int> counts;
  for (int i = 0; i < kDraws; ++i) ++counts[draw(random)];
  return counts;
}

void ExpectFrequency(int count, double p) {
  EXPECT_NEAR(count, kDraws * p, 5 * std::sqrt(kDraws * p * (1 - p)));
}

TEST(Samplers, BernoulliHasItsProbability) {
  for (const Rational& p : {Rational(0), Rational(1, 3), Rational(0.99), Rational(1)}) {
    ExpectFrequency(Tally([&](auto& r) { return Ok(Bernoulli(p, r)); })[1], p.ToDouble());
  }
}

TEST(Samplers, BernoulliExpHasItsProbability) {
  for (const double x : {0.0, 0.3, 1.0, 2.5, 1e30}) {
    ExpectFrequency(Tally([&](auto& r) { return Ok(BernoulliExp(x, r)); })[1], std::exp(-x));
  }
}

TEST(Samplers, DiscreteLaplaceHasItsLaw) {
  for (const Rational& scale : {Rational(1), Rational(7, 3), Rational(2, 3)}) {
    auto counts = Tally([&](auto& r) { return Ok(DiscreteLaplace(scale, r)).get_si(); });
    const double ratio = std::exp(-1 / scale.ToDouble());
    for (int z = -3; z <= 3; ++z) {
      ExpectFrequency(counts[z], (1 - ratio) / (1 + ratio) * std::pow(ratio, std::abs(z)));
    }
  }
}

TEST(Samplers, DiscreteLaplaceOfAHugeScaleReachesOddAndEvenAlike) {
  auto counts = Tally([](auto& r) { return Ok(DiscreteLaplace(1e40, r)) % 2 == 0; });
  ExpectFrequency(counts[1], 0.5);
}

TEST(Samplers, ExponentialMechanismHasItsLawWhereDoublesWouldUnderflow) {
  const std::vector<Rational> losses = {1'000'002, 1'000'000, 1'000'006};
  auto counts = Tally([&](auto& r) { return Ok(ExponentialMechanism(losses, 3, 2, r)); });
  const std::vector<double> weights = {std::exp(-2.0 / 3), 1, std::exp(-2)};
  for (int i = 0; i < 3; ++i) {
    ExpectFrequency(counts[i], weights[i] / (weights[0] + weights[1] + weights[2]));
  }
}

TEST(Samplers, RandomizedResponseFlipsAtTheLogisticRate) {
  for (const bool bit : {false, true}) {
    auto counts = Tally([&](auto& r) { return Ok(RandomizedResponse(bit, 1.5, r)) != bit; });
    ExpectFrequency(counts[1], 1 / (1 + std::exp(1.5)));
  }
}

TEST(Samplers, RefuseParametersOutOfRange) {
  RandomStream random = RandomStream::Seeded(1);
  const std::vector<Rational> undefined = {1, std::nan("")};
  EXPECT_THAT(ErrorOf(Bernoulli(1.5, random)), HasSubstr("from 0 to 1"));
  EXPECT_THAT(ErrorOf(BernoulliExp(std::nan(""), random)), HasSubstr("at least 0"));
  EXPECT_THAT(ErrorOf(DiscreteLaplace(0, random)), HasSubstr("above 0"));
  EXPECT_THAT(ErrorOf(ExponentialMechanism({}, 1, 1, random)), HasSubstr("candidate"));
  EXPECT_THAT(ErrorOf(ExponentialMechanism(undefined, 1, 1, random)), HasSubstr("undefined"));
  EXPECT_THAT(ErrorOf(RandomizedResponse(true, -1, random)), HasSubstr("above 0"));
  EXPECT_THAT(ErrorOf(AmplifiedEpsilon(1, 2)), HasSubstr("sampling rate"));
}

TEST(Samplers, ForkedProcessesDrawDifferentNoiseFromOneStream) {
  RandomStream random = RandomStream::Secure();
  const auto draw = [&] { return Ok(DiscreteLaplace(1e15, random)).get_si(); };
  std::set<int64_t> seen = {draw()};  // Leaves unread bits in the stream's buffer.
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  for (int child = 0; child < 4; ++child) {
    const pid_t id = fork();
    int64_t noise = 0;
    if (id == 0) {
      noise = draw();
      _exit(write(ends[1], &noise, sizeof(noise)) > 0 ? 0 : 1);
    }
    ASSERT_EQ(read(ends[0], &noise, sizeof(noise)), 8);
    waitpid(id, nullptr, 0);
    seen.insert(noise);
  }
  for (const int end : ends) close(end);
  seen.insert(draw());
  EXPECT_EQ(seen.size(), 6);
}

// `digits` is the true value cut off after 45 places.
void ExpectBounds(const internal::Bounds& bounds, const char* digits) {
  const Rational cut = Ok(Rational::Parse(digits));
  EXPECT_GE(bounds.lower, cut);
  EXPECT_LT(bounds.lower, bounds.upper);
  EXPECT_LE(bounds.upper, cut + 1e-45);
}

TEST(RealBounds, MatchKnownConstants) {
  ExpectBounds(internal::ExpBounds(1), "2.718281828459045235360287471352662497757247093");
  ExpectBounds(internal::ExpBounds(-1), "0.367879441171442321595523770161460867445811131");
  ExpectBounds(internal::LogBounds(2), "0.693147180559945309417232121458176568075500134");
  ExpectBounds(internal::LogBounds(10), "2.302585092994045684017991454684364207601101488");
}

TEST(RealBounds, RoundOutwardsThroughEachOther) {
  for (const double x : {-900.0, -3.7, -1e-30, 0.0, 1e-9, 0.5, 12.25, 4000.0}) {
    const internal::Bounds power = internal::ExpBounds(x);
    EXPECT_LE(internal::LogBounds(power.lower).lower, x);
    EXPECT_GE(internal::LogBounds(power.upper).upper, x);
    EXPECT_LT(power.upper / power.lower - 1, 1e-40);
  }
  EXPECT_EQ(internal::ExpBounds(-1e9).lower, 0);
  EXPECT_FALSE(internal::LogBounds(0).upper.defined());
}

TEST(Amplification, GivesKnownAnswers) {
  EXPECT_NEAR(Ok(AmplifiedEpsilon(1.5, {4, 100})).ToDouble(), 0.130385567, 1e-9);
  EXPECT_NEAR(Ok(AmplifiedEpsilon({5, 3}, {6, 1000})).ToDouble(), 0.025440567, 1e-9);
  EXPECT_NEAR(Ok(AmplifiedEpsilon(1.5, {4, 6})).ToDouble(), 1.200303896, 1e-9);
  EXPECT_NEAR(Ok(EpsilonBeforeSampling(1, {8, 1'000'000})).ToDouble(), 12.277, 1e-3);
  EXPECT_EQ(Ok(EpsilonBeforeSampling({5, 3}, 1)), Rational(5, 3));
}

TEST(Amplification, RoundsTheSafeWay) {
  for (const double epsilon : {1e-9, 0.1, 1.0, 30.0}) {
    for (const double rate : {1e-12, 0.01, 0.9}) {
      const auto growth = [](const Rational& x) { return internal::ExpBounds(x); };
      const Rational before = Ok(EpsilonBeforeSampling(epsilon, rate));
      EXPECT_LE(rate * (growth(before).upper - 1), growth(epsilon).lower - 1);
      const Rational after = Ok(AmplifiedEpsilon(epsilon, rate));
      EXPECT_LE(rate * (growth(epsilon).upper - 1), growth(after).lower - 1);
      EXPECT_LE(Ok(AmplifiedEpsilon(before, rate)), epsilon);
    }
  }
  EXPECT_NEAR(Ok(EpsilonBeforeSampling(1e9, 0.5)).ToDouble(), 1e9 + std::log(2), 1e-4);
}

}  // namespace
}  // namespace regula
