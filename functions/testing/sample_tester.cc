#include <algorithm>
#include <cmath>
#include <utility>

#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/functions/testing/internal/checks.h>
#include <regula/functions/testing/internal/tester_table.h>
#include <regula/functions/testing/sample_tester.h>

namespace regula::fn {
namespace {

using ::regula::internal::Commas;
using ::regula::internal::Invalid;

constexpr int kMaxCopies = 1001;
constexpr int kMaxEnumeratedSamples = 10'000'000;

struct PossibleExample {
  Example example;
  Rational probability;
};

// Sums the tester's answers over every sequence of possible examples, as an odometer does.
absl::StatusOr<Rational> SumOverSamples(const SampleTester& tester,
                                        std::span<const PossibleExample> possible) {
  std::vector<size_t> digits(tester.samples);
  std::vector<Example> sample(tester.samples, possible[0].example);
  std::vector<Rational> partial(tester.samples);
  while (true) {
    REGULA_ASSIGN_OR_RETURN(Rational carry, internal::Ask(tester, sample));
    for (size_t slot = 0;; ++slot) {
      if (slot == sample.size()) return carry;
      partial[slot] += possible[digits[slot]].probability * carry;
      digits[slot] = (digits[slot] + 1) % possible.size();
      sample[slot] = possible[digits[slot]].example;
      if (digits[slot] != 0) break;
      carry = std::exchange(partial[slot], 0);
    }
  }
}

}  // namespace

std::vector<Rational> ValuesOf(Labeling f, int points) {
  std::vector<Rational> values;
  for (int x = 0; x < points; ++x, f >>= 1) values.emplace_back(f & 1);
  return values;
}

absl::StatusOr<Rational> ExactAcceptance(const SampleTester& tester, std::span<const Rational> f,
                                         std::span<const Rational> mass) {
  REGULA_RETURN_IF_ERROR(internal::CheckTester(tester));
  REGULA_RETURN_IF_ERROR(internal::CheckUnitValues(f, "the function"));
  REGULA_ASSIGN_OR_RETURN(const auto weights, internal::MassOrUniform(mass, f.size()));
  std::vector<PossibleExample> possible;
  for (PointId x = 0; x < f.size(); ++x) {
    if (weights[x] == 0) continue;
    if (f[x] < 1) possible.push_back({{x, false}, weights[x] * (1 - f[x])});
    if (f[x] > 0) possible.push_back({{x, true}, weights[x] * f[x]});
  }
  if (std::pow(possible.size(), tester.samples) > kMaxEnumeratedSamples) {
    return Invalid("there are ", possible.size(), "^", tester.samples, " samples, more than the ",
                   Commas(kMaxEnumeratedSamples), " that can be listed; use EstimateAcceptance");
  }
  return SumOverSamples(tester, possible);
}

absl::StatusOr<Acceptance> EstimateAcceptance(const SampleTester& tester, uint64_t points,
                                              const std::function<double(PointId)>& f,
                                              const EstimateOptions& options) {
  REGULA_RETURN_IF_ERROR(internal::CheckTester(tester));
  REGULA_RETURN_IF_ERROR(internal::CheckOpenUnit(options.failure, "failure"));
  if (points == 0 || !f) return Invalid("give a function, and a domain of at least one point");
  if (options.trials < 1) return Invalid("trials must be at least 1, but is ", options.trials);

  regula::internal::FastRandom random(RandomStream::From(options.seed).Next());
  std::vector<Example> sample(tester.samples);
  double total = 0;
  for (int64_t trial = 0; trial < options.trials; ++trial) {
    for (Example& example : sample) {
      example.x = random.Below(points);
      const double value = f(example.x);
      if (!(value >= 0 && value <= 1)) {
        return Invalid("the function must lie in [0, 1], but is ", value, " at point ", example.x);
      }
      example.y = random.Unit() < value;
    }
    REGULA_ASSIGN_OR_RETURN(const Rational answer, internal::Ask(tester, sample));
    total += answer.ToDouble();
  }
  const auto trials = static_cast<double>(options.trials);
  const double mean = total / trials;
  const double radius = std::sqrt(std::log(2 / options.failure) / (2 * trials));
  return Acceptance{mean, std::max(0.0, mean - radius), std::min(1.0, mean + radius)};
}

absl::StatusOr<SampleTester> Majority(const SampleTester& tester, int copies) {
  REGULA_RETURN_IF_ERROR(internal::CheckTester(tester));
  if (copies < 1 || copies > kMaxCopies || copies % 2 == 0) {
    return Invalid("copies must be odd and from 1 to ", Commas(kMaxCopies), ", but is ", copies);
  }
  const auto vote = [tester, copies](std::span<const Example> sample) -> Rational {
    // short_of[j] is the probability of exactly j acceptances so far, for j below a majority.
    std::vector<Rational> short_of(copies / 2 + 1);
    short_of[0] = 1;
    Rational won = 0;
    for (int copy = 0; copy < copies; ++copy) {
      Rational p = tester.accept(sample.subspan(copy * tester.samples, tester.samples));
      if (p < 0 || p > 1) return p;  // Left for the caller to report.
      won += p * short_of.back();
      for (size_t j = short_of.size(); j-- > 0;) {
        short_of[j] *= 1 - p;
        if (j > 0) short_of[j] += p * short_of[j - 1];
      }
    }
    return won;
  };
  const SampleTester majority{tester.samples * copies, vote};
  REGULA_RETURN_IF_ERROR(internal::CheckTester(majority));
  return majority;
}

absl::StatusOr<int> CopiesToReach(const Rational& error, const Rational& target) {
  REGULA_RETURN_IF_ERROR(internal::CheckOpenUnit(target, "the target"));
  if (error < 0 || error >= Rational(1, 2)) {
    return Invalid("a majority helps only with an error from 0 to below 1/2, not ", error);
  }
  // Two more copies change the verdict only after a lead of one, which lowers the error by
  // C(2j + 1, j) (e (1 - e))^(j + 1) (1 - 2e) when there were 2j + 1.
  Rational left = error;
  Rational gain = error * (1 - error) * (1 - 2 * error);
  for (int j = 0; 2 * j + 1 <= kMaxCopies; ++j) {
    if (left <= target) return 2 * j + 1;
    left -= gain;
    gain *= error * (1 - error) * Rational(2 * (2 * j + 3), j + 2);
  }
  return Invalid("taking an error of ", error, " down to ", target, " needs more than ",
                 Commas(kMaxCopies), " copies");
}

absl::StatusOr<Promise> MakePromise(int points, const std::function<bool(Labeling)>& property,
                                    const Rational& proximity) {
  REGULA_RETURN_IF_ERROR(internal::CheckSmallDomain(points));
  if (!property) return Invalid("the property is missing");
  if (proximity < 0 || proximity > 1) {
    return Invalid("the proximity must lie in [0, 1], but is ", proximity);
  }
  Promise promise{points, {}, {}};
  std::vector<int> distance(size_t{1} << points, points + 1);
  for (Labeling f = 0; f < distance.size(); ++f) {
    if (!property(f)) continue;
    promise.good.push_back(f);
    distance[f] = 0;
  }
  for (int x = 0; x < points; ++x) {
    for (Labeling f = 0; f < distance.size(); ++f) {
      distance[f] = std::min(distance[f], distance[f ^ (Labeling{1} << x)] + 1);
    }
  }
  const mpz_class allowed = (proximity * points).Floor();
  for (Labeling f = 0; f < distance.size(); ++f) {
    if (distance[f] > allowed) promise.far.push_back(f);
  }
  return promise;
}

absl::StatusOr<Rational> WorstError(const SampleTester& tester, const Promise& promise) {
  REGULA_RETURN_IF_ERROR(internal::CheckPromise(promise));
  REGULA_ASSIGN_OR_RETURN(const auto table, internal::TabulateTester(tester, promise.points));
  const internal::LabelingSums acceptance = internal::AcceptanceOfLabelings(table);
  Rational worst = 0;
  for (const Labeling f : promise.good) worst = std::max(worst, 1 - acceptance[f]);
  for (const Labeling f : promise.far) worst = std::max(worst, acceptance[f]);
  return worst;
}

}  // namespace regula::fn
