// Testers of distributions that are mu-dense: no point has more than 1 / mu times its uniform mass.
//
// Such a tester promises nothing about other distributions, so neither does anything here. The
// symmetric property Q holds every dense member of P, and every dense member of Q is close to P.

#pragma once

#include <functional>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/functions/testing/sample_tester.h>
#include <regula/functions/testing/structured_symmetry.h>

namespace regula::fn {

struct DistributionTester {
  int samples = 0;
  std::function<Rational(std::span<const PointId>)> accept;  // A probability.
};

// Refuses if more than 10^7 samples have positive probability.
absl::StatusOr<Rational> ExactAcceptance(const DistributionTester& tester,
                                         std::span<const Rational> distribution);

struct SimulatedDistribution {
  // Dense, and summing to within delta / mu of 1. Rescaling it could break its density.
  std::vector<Rational> weights;
  Rational gap;    // How far the tester's acceptance moved.
  Rational bound;  // On the gap: (1 + advantage / mu)^samples - 1, where advantage <= delta.
};

// Simulates a dense distribution against the tester's restrictions and the constant 1.
// Needs points^samples <= 65,536.
absl::StatusOr<SimulatedDistribution> SimulateDistribution(const DistributionTester& tester,
                                                           std::span<const Rational> distribution,
                                                           const Rational& mu,
                                                           const Rational& delta);

struct DenseSymmetry {
  StructuredSymmetry structure;  // Its testers ignore labels; its gap covers every dense input.
  Rational mu;
};

// Acceptance is a polynomial in the distribution, so checking the extreme distributions would not
// bound it. The gap is bounded through every product of sets instead, which takes at most 16 points
// and points * (samples - 1) <= 20. Needs 1/16 <= mu <= 1.
absl::StatusOr<DenseSymmetry> ExtractDenseSymmetry(const DistributionTester& tester, int points,
                                                   const Rational& mu);

// Whether Q holds the distribution, which depends only on the mass of each part. Refuses a
// distribution that is not dense.
absl::StatusOr<bool> Contains(const DenseSymmetry& symmetry,
                              std::span<const Rational> distribution);

}  // namespace regula::fn
