// The constants here trade noise against blur. They were chosen on real networks, and privacy holds
// for any values of them.
#include <algorithm>
#include <cmath>

#include <regula/core/internal/status.h>
#include <regula/privacy/internal/degree_method.h>

namespace regula::internal {
namespace {

std::optional<DegreeLandmark> LandmarkOf(const CapPlan& plan, const DegreeCap& cap) {
  if (cap.index <= plan.margin) return std::nullopt;
  const auto rank = static_cast<double>(cap.index - plan.margin);
  const double error = 0.05 + 2 / (plan.epsilon.ToDouble() * rank);
  return DegreeLandmark{rank, plan.slope * rank, error};
}

}  // namespace

Strata DegreePlan::StrataFor(const DegreeCap& drawn) const {
  const double epsilon = noise_epsilon.ToDouble();
  const double noise_a_vertex = drawn.degree / (drawn.vertices * epsilon);
  const double spacing = std::clamp(2.4 * std::pow(noise_a_vertex, 0.2), 0.6, 2.0);
  // Below this degree, even all the vertices together would have fewer edges than the noise.
  const double lowest = std::max(1.0, 100 * noise_a_vertex);
  const double steps = std::clamp(std::log(drawn.degree / lowest) / spacing, 1.0, 15.0);
  return {.count = 1 + static_cast<int>(std::lround(steps)),
          .rungs = static_cast<int>(std::lround(64 * spacing))};
}

double DegreePlan::NoiseScale(const DegreeCap& drawn) const {
  return (StrataSensitivity(drawn, StrataFor(drawn)) / noise_epsilon).ToDouble();
}

DegreePlan PlanDegree(uint64_t vertices, int parts, const Rational& epsilon,
                      const Rational& delta) {
  const double slope = std::clamp(std::sqrt(vertices * epsilon.ToDouble()) / 100, 1.0, 16.0);
  const CapPlan cap = PlanCap(vertices, epsilon, delta, static_cast<uint64_t>(slope));
  return {.parts = parts, .cap = cap, .noise_epsilon = epsilon - cap.epsilon};
}

absl::StatusOr<NoisyStrata> ReleaseStrata(const Graph& graph, const DegreePlan& plan,
                                          RandomStream& random) {
  REGULA_ASSIGN_OR_RETURN(const DegreeCap cap, DrawCap(plan.cap, DegreesOf(graph), random));
  const Strata strata = plan.StrataFor(cap);
  REGULA_ASSIGN_OR_RETURN(const std::vector<Rational> totals,
                          AddNoise(StrataTotals(graph, cap, strata), plan.noise_epsilon, random));
  NoisyStrata released{.vertices = cap.vertices,
                       .cap = static_cast<double>(cap.degree),
                       .spacing = strata.Spacing(),
                       .strata = strata.count,
                       .totals = {},
                       .noise_scale = plan.NoiseScale(cap)};
  for (const Rational& total : totals) released.totals.push_back(total.ToDouble());
  released.landmark = LandmarkOf(plan.cap, cap);
  return released;
}

absl::StatusOr<Template> ReleaseByDegree(const Graph& graph, const DegreePlan& plan,
                                         RandomStream& random) {
  REGULA_ASSIGN_OR_RETURN(const NoisyStrata released, ReleaseStrata(graph, plan, random));
  Template shape{.vertices = released.vertices};
  for (const std::vector<double>& row : DensitiesByDegree(released, plan.parts)) {
    std::ranges::transform(row, std::back_inserter(shape.density.emplace_back()), PublishedDensity);
  }
  return shape;
}

}  // namespace regula::internal
