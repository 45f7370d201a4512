// Each series has positive terms and is summed twice in fixed point: once with every step rounded
// down and the tail dropped, once with every step rounded up and the tail overestimated.
#include <algorithm>

#include <regula/privacy/amplification.h>
#include <regula/privacy/internal/trusted/curator.h>
#include <regula/privacy/internal/trusted/real_bounds.h>

namespace regula {
namespace internal {
namespace {

constexpr unsigned kFractionBits = 192;

enum class Rounding { kDown, kUp };

mpz_class FixedOne() { return mpz_class(1) << kFractionBits; }

// For a >= 0 and b > 0.
mpz_class Divide(const mpz_class& a, const mpz_class& b, Rounding round) {
  return round == Rounding::kUp ? mpz_class((a + b - 1) / b) : mpz_class(a / b);
}

mpz_class ToFixed(const Rational& x, Rounding round) {
  return Divide(x.mpq().get_num() << kFractionBits, x.mpq().get_den(), round);
}

// e^x for x >= 0, as (e^y)^(2^halvings) with y <= 1/2.
Rational RoundedExp(Rational x, Rounding round) {
  int halvings = 0;
  for (; x > Rational(1, 2); x /= 2) ++halvings;
  const mpz_class one = FixedOne();
  const mpz_class y = ToFixed(x, round);
  mpz_class sum = 0;
  mpz_class term = one;
  for (int i = 1; term > 1; ++i) {
    sum += term;
    term = Divide(term * y, one * i, round);
  }
  if (round == Rounding::kUp) sum += 2 * term;  // Each term is at most half the one before.
  for (; halvings > 0; --halvings) sum = Divide(sum * sum, one, round);
  return {sum, one};
}

// ln y for 1 <= y <= 2, as 2 (z + z^3/3 + z^5/5 + ...) with z = (y - 1)/(y + 1) <= 1/3.
Rational RoundedLog(const Rational& y, Rounding round) {
  const mpz_class one = FixedOne();
  mpz_class power = ToFixed((y - 1) / (y + 1), round);
  const mpz_class square = Divide(power * power, one, round);
  mpz_class sum = 0;
  for (int i = 1; power > 1; i += 2) {
    sum += Divide(power, i, round);
    power = Divide(power * square, one, round);
  }
  if (round == Rounding::kUp) sum += 2 * power;  // Each term is at most a ninth of the one before.
  return {2 * sum, one};
}

absl::Status CheckAmplification(const Rational& epsilon, const Rational& rate) {
  REGULA_RETURN_IF_ERROR(CheckPositive("epsilon", epsilon));
  if (rate <= 0 || rate > 1) {
    return Invalid("the sampling rate must be above 0 and at most 1, but is ", rate);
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

Bounds ExpBounds(const Rational& x) {
  if (!x.defined() || x > kLargestExponent) return {Rational(0, 0), Rational(0, 0)};
  if (x < -kLargestExponent) return {0, ExpBounds(-kLargestExponent).upper};
  if (x >= 0) return {RoundedExp(x, Rounding::kDown), RoundedExp(x, Rounding::kUp)};
  return {1 / RoundedExp(-x, Rounding::kUp), 1 / RoundedExp(-x, Rounding::kDown)};
}

Bounds LogBounds(const Rational& x) {
  if (x <= 0) return {Rational(0, 0), Rational(0, 0)};
  if (x < 1) {
    const Bounds inverse = LogBounds(1 / x);
    return {-inverse.upper, -inverse.lower};
  }
  const uint64_t doublings = mpz_sizeinbase(x.Floor().get_mpz_t(), 2) - 1;
  const Rational rest = x / Rational(mpz_class(1) << doublings, 1);
  const auto log = [&](Rounding round) {
    return doublings * RoundedLog(2, round) + RoundedLog(rest, round);
  };
  return {log(Rounding::kDown), log(Rounding::kUp)};
}

}  // namespace internal

// Both are ln(1 + c (e^x - 1)), as x + ln(c + (1 - c) e^-x), so that a large x makes no large
// number. Lemma 5, rounding up.
absl::StatusOr<Rational> AmplifiedEpsilon(const Rational& epsilon0, const Rational& rate) {
  REGULA_RETURN_IF_ERROR(internal::CheckAmplification(epsilon0, rate));
  const Rational decay = internal::ExpBounds(-epsilon0).upper;
  const Rational upper = epsilon0 + internal::LogBounds(rate + (1 - rate) * decay).upper;
  const Rational place = internal::LastPlace(upper);
  return std::min(epsilon0, Rational((upper / place).Ceil(), 1) * place);
}

// Lemma 5, rounding down.
absl::StatusOr<Rational> EpsilonBeforeSampling(const Rational& epsilon, const Rational& rate) {
  REGULA_RETURN_IF_ERROR(internal::CheckAmplification(epsilon, rate));
  const Rational decay = internal::ExpBounds(-epsilon).upper;  // Its coefficient is negative.
  const Rational lower = epsilon + internal::LogBounds((1 - (1 - rate) * decay) / rate).lower;
  if (lower <= epsilon) return epsilon;
  const Rational place = internal::LastPlace(lower);
  return std::max(epsilon, Rational((lower / place).Floor(), 1) * place);
}

}  // namespace regula
