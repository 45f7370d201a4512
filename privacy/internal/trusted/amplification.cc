// Both directions are f(x, c) = ln(1 + c (e^x - 1)), with c the rate or its inverse. It is computed
// as x + ln(c + (1 - c) e^-x), so that a large x never makes a large number.
#include <algorithm>

#include <regula/core/internal/status.h>
#include <regula/privacy/amplification.h>
#include <regula/privacy/internal/trusted/parameters.h>
#include <regula/privacy/internal/trusted/real_bounds.h>

namespace regula {
namespace {

absl::Status CheckAmplification(const Rational& epsilon, const Rational& rate) {
  REGULA_RETURN_IF_ERROR(internal::CheckPositive("epsilon", epsilon));
  if (rate <= 0 || rate > 1) {
    return internal::Invalid("the sampling rate must be above 0 and at most 1, but is ", rate);
  }
  return absl::OkStatus();
}

// The place value of the 15th significant digit of x > 0.
Rational LastPlace(const Rational& x) {
  Rational place = 1;
  while (place > x) place /= 10;
  while (place * 10 <= x) place *= 10;
  return place / 100'000'000'000'000;
}

}  // namespace

absl::StatusOr<Rational> AmplifiedEpsilon(const Rational& epsilon0, const Rational& rate) {
  REGULA_RETURN_IF_ERROR(CheckAmplification(epsilon0, rate));
  const Rational decay = internal::ExpBounds(-epsilon0).upper;
  const Rational upper = epsilon0 + internal::LogBounds(rate + (1 - rate) * decay).upper;
  const Rational place = LastPlace(upper);
  return std::min(epsilon0, Rational((upper / place).Ceil(), 1) * place);
}

absl::StatusOr<Rational> EpsilonBeforeSampling(const Rational& epsilon, const Rational& rate) {
  REGULA_RETURN_IF_ERROR(CheckAmplification(epsilon, rate));
  const Rational decay = internal::ExpBounds(-epsilon).upper;  // Its coefficient is negative.
  const Rational lower = epsilon + internal::LogBounds((1 - (1 - rate) * decay) / rate).lower;
  if (lower <= epsilon) return epsilon;
  const Rational place = LastPlace(lower);
  return std::max(epsilon, Rational((lower / place).Floor(), 1) * place);
}

}  // namespace regula
