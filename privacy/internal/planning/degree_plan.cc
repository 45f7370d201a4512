// The constants here trade noise against blur. They were chosen on real networks, and
// `./dev bench methods` measures them. Privacy holds for any values.
#include <algorithm>
#include <cmath>

#include <regula/privacy/internal/planning/degree_plan.h>

namespace regula::internal {
namespace {

// A smaller share widens the cap's margin, and a larger one leaves less for the totals.
constexpr int kCapSharePercent = 15;
// The log-ratio between knots grows as the fifth root of the noise, from a factor of 2 to one of 7.
constexpr double kSpacingAtUnitNoise = 2.4;
constexpr double kLeastSpacing = 0.6;
constexpr double kMostSpacing = 2;
// Below this many times the noise for each vertex, even all the vertices of a degree together would
// have too few edges to be seen.
constexpr double kLowestKnot = 100;
constexpr double kMostStrata = 16;
// The cap's slope is sqrt(n epsilon) over this: with less noise, more edges are worth keeping.
constexpr double kSlopeDivisor = 100;
constexpr double kMostSlope = 16;
// At a slope of 1, the cap hides a third of the edges of a graph with a very dense core, such as
// squirrel. So from epsilon 1 and about 4,400 vertices the slope is at least this.
constexpr double kSlopeForDenseCores = 3;
constexpr double kDenseCoreDivisor = 22;

}  // namespace

CapPlan PlanCap(uint64_t vertices, const Rational& epsilon, const Rational& delta, uint64_t slope) {
  const CapPlan plan{vertices, epsilon * kCapSharePercent / 100, delta, slope};
  const bool pays = delta > 0 && plan.Margin() < vertices && TypicalCap(plan).heavy > 0;
  return pays ? plan : CapPlan{vertices};
}

// Takes the index to be twice the root of n over the slope.
DegreeCap TypicalCap(const CapPlan& plan) {
  if (plan.epsilon == 0) return DegreeCap::None(plan.vertices);
  return plan.At(plan.Margin().get_ui() +
                 static_cast<uint64_t>(2 * std::sqrt(plan.vertices / plan.slope)));
}

Strata DegreePlan::StrataFor(const DegreeCap& drawn) const {
  const double noise_a_vertex = drawn.degree / (drawn.vertices * noise_epsilon.ToDouble());
  const double spacing =
      std::clamp(kSpacingAtUnitNoise * std::pow(noise_a_vertex, 0.2), kLeastSpacing, kMostSpacing);
  const double lowest = std::max(1.0, kLowestKnot * noise_a_vertex);
  const double steps = std::clamp(std::log(drawn.degree / lowest) / spacing, 1.0, kMostStrata - 1);
  return {.count = 1 + static_cast<int>(std::lround(steps)),
          .thresholds = static_cast<int>(std::lround(kThresholdDivisor * spacing))};
}

double DegreePlan::NoiseScale(const DegreeCap& drawn) const {
  return (StrataSensitivity(drawn, StrataFor(drawn)) / noise_epsilon).ToDouble();
}

DegreePlan PlanDegree(uint64_t vertices, int parts, const Rational& epsilon,
                      const Rational& delta) {
  const double size = std::sqrt(vertices * epsilon.ToDouble());
  const double for_cores =
      std::min(size / kDenseCoreDivisor,
               std::round(kSlopeForDenseCores * std::min(epsilon.ToDouble(), 1.0)));
  const double slope = std::clamp(std::max(size / kSlopeDivisor, for_cores), 1.0, kMostSlope);
  const CapPlan cap = PlanCap(vertices, epsilon, delta, static_cast<uint64_t>(slope));
  return {.parts = parts, .cap = cap, .noise_epsilon = epsilon - cap.epsilon};
}

}  // namespace regula::internal
