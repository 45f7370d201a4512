// Privacy amplification by subsampling vertices.
//
// Draw q of a graph's n vertices without replacement, in uniformly random order, keep the draw
// secret, and run a mechanism that is epsilon0-private on the subgraph that they induce. With
// rate = q/n, the whole is private at
//
//   epsilon = ln(1 + rate (e^epsilon0 - 1)).
//
// This fails for a sorted sample, and for a sample that a second release uses again.
//
// Both functions need an epsilon above 0 and a rate in (0, 1]. They round the safe way, to 15
// significant digits.
#pragma once

#include <absl/status/statusor.h>

#include <regula/core/rational.h>

namespace regula {

// The epsilon that the whole spends. Never less than the true value.
absl::StatusOr<Rational> AmplifiedEpsilon(const Rational& epsilon0, const Rational& rate);

// The epsilon0 that the mechanism may spend on the sample for the whole to spend `epsilon`. Never
// more than the true value.
absl::StatusOr<Rational> EpsilonBeforeSampling(const Rational& epsilon, const Rational& rate);

}  // namespace regula
