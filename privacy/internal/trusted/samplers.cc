// The draws of e^-x and of the discrete Laplace law follow Canonne, Kamath and Steinke, "The
// Discrete Gaussian for Differential Privacy" (2020).
#include <algorithm>

#include <regula/privacy/internal/trusted/curator.h>
#include <regula/privacy/samplers.h>

namespace regula {
namespace {

using internal::CheckPositive, internal::Invalid;

// Lemma 1: true with probability e^-x, for x = a/b <= 1. The first j trials all succeed with
// probability x^j / j!, so the first failure is at an odd trial with probability 1 - x + x^2/2! -
// ...
bool DrawExpOfFraction(const mpz_class& a, const mpz_class& b, RandomStream& random) {
  uint64_t trial = 1;
  while (random.Below(mpz_class(b * trial)) < a) ++trial;
  return trial % 2 == 1;
}

// Lemma 1: true with probability e^-x, by one draw for each whole unit of x, and one for the rest.
bool DrawExp(const Rational& x, RandomStream& random) {
  const mpz_class& unit = x.mpq().get_den();
  mpz_class rest = x.mpq().get_num();
  for (; rest > unit; rest -= unit) {
    if (!DrawExpOfFraction(1, 1, random)) return false;
  }
  return DrawExpOfFraction(rest, unit, random);
}

// Lemma 1: the integer x >= 0 with probability proportional to e^(-x/t), drawn as its remainder and
// its quotient by t, which are independent.
mpz_class DrawGeometric(const mpz_class& t, RandomStream& random) {
  mpz_class x = random.Below(t);
  while (!DrawExpOfFraction(x, t, random)) x = random.Below(t);
  while (DrawExpOfFraction(1, 1, random)) x += t;
  return x;
}

bool DrawCoin(RandomStream& random) { return (random.Next() & 1) != 0; }

}  // namespace

// Lemma 1.
absl::StatusOr<bool> Bernoulli(const Rational& p, RandomStream& random) {
  if (p < 0 || p > 1) return Invalid("a probability must be from 0 to 1, but is ", p);
  return random.Below(p.mpq().get_den()) < p.mpq().get_num();
}

// Lemma 1.
absl::StatusOr<bool> BernoulliExp(const Rational& x, RandomStream& random) {
  if (x < 0) return Invalid("the x of a probability e^-x must be at least 0, but is ", x);
  return DrawExp(x, random);
}

// Lemma 1.
absl::StatusOr<mpz_class> DiscreteLaplace(const Rational& scale, RandomStream& random) {
  REGULA_RETURN_IF_ERROR(CheckPositive("the scale of the noise", scale));
  while (true) {
    const mpz_class size = DrawGeometric(scale.mpq().get_num(), random) / scale.mpq().get_den();
    if (DrawCoin(random)) return size;
    if (size != 0) return mpz_class(-size);  // Zero would otherwise count twice.
  }
}

// Lemma 3.
absl::StatusOr<size_t> ExponentialMechanism(std::span<const Rational> losses,
                                            const Rational& sensitivity, const Rational& epsilon,
                                            RandomStream& random) {
  REGULA_RETURN_IF_ERROR(CheckPositive("the sensitivity", sensitivity));
  REGULA_RETURN_IF_ERROR(CheckPositive("epsilon", epsilon));
  if (losses.empty()) return Invalid("the exponential mechanism needs at least one candidate");
  const Rational& least = *std::ranges::min_element(losses);
  if (!least.defined()) return Invalid("every loss must be a number, but one is undefined");
  const Rational rate = epsilon / (2 * sensitivity);
  while (true) {
    const size_t candidate = random.Below(losses.size());
    if (DrawExp(rate * (losses[candidate] - least), random)) return candidate;
  }
}

// Lemma 3.
absl::StatusOr<bool> RandomizedResponse(bool bit, const Rational& epsilon, RandomStream& random) {
  REGULA_RETURN_IF_ERROR(CheckPositive("epsilon", epsilon));
  while (true) {  // A round keeps the bit with probability 1/2, and flips it with e^-epsilon / 2.
    if (DrawCoin(random)) return bit;
    if (DrawExp(epsilon, random)) return !bit;
  }
}

}  // namespace regula
