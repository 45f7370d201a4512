// The parameters of the private cap and of the `degree` method, from public values alone.
#pragma once

#include <cstdint>

#include <regula/privacy/internal/trusted/degree_strata.h>

namespace regula::internal {

// Sets aside part of `epsilon`, and all of `delta`, unless delta is 0 or a cap could not pay.
CapPlan PlanCap(uint64_t vertices, const Rational& epsilon, const Rational& delta, uint64_t slope);

// A guess for planning, from the indices that real networks have.
DegreeCap TypicalCap(const CapPlan& plan);

// The strata carry no more detail than this.
inline constexpr int kMostDegreeParts = 32;

struct DegreePlan {
  int parts = 0;
  CapPlan cap;
  Rational noise_epsilon;  // What the cap leaves.

  // More noise gets fewer, wider strata.
  Strata StrataFor(const DegreeCap& drawn) const;
  // The scale of the noise in each total, in edges.
  double NoiseScale(const DegreeCap& drawn) const;
};

// Needs two vertices or more.
DegreePlan PlanDegree(uint64_t vertices, int parts, const Rational& epsilon, const Rational& delta);

}  // namespace regula::internal
