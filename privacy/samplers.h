// Exact samplers. Given uniform bits, each has precisely the law stated: there is no floating
// point, and so no rounding through which a secret could show. Running time varies with the value
// drawn. Each fails only on a parameter outside its range. The proofs are in docs/privacy.md.
#pragma once

#include <cstddef>
#include <span>

#include <absl/status/statusor.h>
#include <gmpxx.h>

#include <regula/core/random.h>
#include <regula/core/rational.h>

namespace regula {

// True with probability p, for 0 <= p <= 1.
absl::StatusOr<bool> Bernoulli(const Rational& p, RandomStream& random);

// True with probability e^-x, for x >= 0.
absl::StatusOr<bool> BernoulliExp(const Rational& x, RandomStream& random);

// The integer z with probability proportional to e^(-|z| / scale), for scale > 0. Adding one draw
// to each entry of an integer vector of L1 sensitivity s is private at epsilon = s / scale.
absl::StatusOr<mpz_class> DiscreteLaplace(const Rational& scale, RandomStream& random);

// The index i with probability proportional to e^(-epsilon losses[i] / (2 sensitivity)). This is
// epsilon-private if the list of candidates is public and neighbouring inputs move no loss by more
// than `sensitivity`. Takes at most losses.size() trials on average.
absl::StatusOr<size_t> ExponentialMechanism(std::span<const Rational> losses,
                                            const Rational& sensitivity, const Rational& epsilon,
                                            RandomStream& random);

// `bit`, flipped with probability 1 / (1 + e^epsilon), for epsilon > 0. This is epsilon-private.
absl::StatusOr<bool> RandomizedResponse(bool bit, const Rational& epsilon, RandomStream& random);

}  // namespace regula
