// The `degree` method: a template whose parts are equal ranges of degree. For sparse graphs.
#pragma once

#include <cstdint>

#include <absl/status/statusor.h>

#include <regula/core/random.h>
#include <regula/graph/graph.h>
#include <regula/graph/template.h>
#include <regula/privacy/internal/estimation/degree_model.h>
#include <regula/privacy/internal/trusted/degree_cap.h>
#include <regula/privacy/internal/trusted/degree_strata.h>

namespace regula::internal {

// The strata carry no more detail than this.
inline constexpr int kMostDegreeParts = 32;

// All public.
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

// All that the method learns of the graph.
absl::StatusOr<NoisyStrata> ReleaseStrata(const Graph& graph, const DegreePlan& plan,
                                          RandomStream& random);

// ReleaseStrata, and then DensitiesByDegree.
absl::StatusOr<Template> ReleaseByDegree(const Graph& graph, const DegreePlan& plan,
                                         RandomStream& random);

}  // namespace regula::internal
