#include <numeric>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/functions/testing/internal/checks.h>

namespace regula::fn::internal {

using ::regula::internal::Commas;
using ::regula::internal::Invalid;

absl::Status CheckTester(const SampleTester& tester) {
  if (!tester.accept) return Invalid("the tester has no accept function");
  if (tester.samples < 1 || tester.samples > kMaxTesterSamples) {
    return Invalid("a tester takes from 1 to ", Commas(kMaxTesterSamples), " samples, not ",
                   tester.samples);
  }
  return absl::OkStatus();
}

absl::Status CheckSmallDomain(int64_t points) {
  if (points >= 1 && points <= kMaxLabelingPoints) return absl::OkStatus();
  return Invalid("this construction checks every function, so it takes from 1 to ",
                 kMaxLabelingPoints, " points, not ", points);
}

absl::Status CheckPromise(const Promise& promise) {
  REGULA_RETURN_IF_ERROR(CheckSmallDomain(promise.points));
  std::vector<bool> listed(size_t{1} << promise.points);
  for (const auto* side : {&promise.good, &promise.far}) {
    for (const Labeling f : *side) {
      if (f >= listed.size()) {
        return Invalid("the promise lists ", f, ", which is no function on ", promise.points,
                       " points");
      }
      if (listed[f]) return Invalid("the promise lists the function ", f, " twice");
      listed[f] = true;
    }
  }
  return absl::OkStatus();
}

absl::Status CheckOpenUnit(const Rational& value, std::string_view name) {
  if (value > 0 && value < 1) return absl::OkStatus();
  return Invalid(name, " must be above 0 and below 1, but is ", value);
}

absl::Status CheckUnitValues(std::span<const Rational> values, std::string_view name) {
  if (values.empty()) return Invalid(name, " has no values");
  for (size_t x = 0; x < values.size(); ++x) {
    if (values[x] < 0 || values[x] > 1) {
      return Invalid(name, " must lie in [0, 1], but is ", values[x], " at point ", x);
    }
  }
  return absl::OkStatus();
}

absl::Status CheckDistribution(std::span<const Rational> mass, size_t points,
                               std::string_view name) {
  if (mass.size() != points) {
    return Invalid(name, " has ", mass.size(), " values, but the domain has ", points, " points");
  }
  REGULA_RETURN_IF_ERROR(CheckUnitValues(mass, name));
  const Rational total = std::accumulate(mass.begin(), mass.end(), Rational(0));
  return total == 1 ? absl::OkStatus() : Invalid(name, " must sum to 1, but sums to ", total);
}

absl::StatusOr<std::vector<Rational>> MassOrUniform(std::span<const Rational> mass, size_t points) {
  if (mass.empty()) return std::vector<Rational>(points, Rational(1) / points);
  REGULA_RETURN_IF_ERROR(CheckDistribution(mass, points, "the distribution"));
  return std::vector<Rational>(mass.begin(), mass.end());
}

absl::StatusOr<Rational> Ask(const SampleTester& tester, std::span<const Example> sample) {
  Rational answer = tester.accept(sample);
  if (answer >= 0 && answer <= 1) return answer;
  return Invalid("a tester must return a probability, but this one returned ", answer);
}

}  // namespace regula::fn::internal
