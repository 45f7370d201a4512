#include <algorithm>
#include <cmath>
#include <numbers>

#include <regula/core/internal/format.h>
#include <regula/privacy/internal/degree_method.h>
#include <regula/privacy/internal/estimation/published.h>

namespace regula::internal {
namespace {

std::optional<DegreeLandmark> LandmarkOf(const CapPlan& plan, const DegreeCap& cap) {
  // The model's own error in one degree, which no amount of budget removes.
  constexpr double kModelError = 0.05;
  if (cap.index == 0 || cap.index <= plan.Margin()) return std::nullopt;
  const auto rank = static_cast<double>(cap.index - plan.Margin().get_ui());
  return DegreeLandmark{rank, plan.slope * rank,
                        kModelError + 2 / (plan.epsilon.ToDouble() * rank)};
}

}  // namespace

absl::StatusOr<NoisyStrata> ReleaseStrata(const GraphShare& graph, const DegreePlan& plan,
                                          Curator& curator) {
  const auto strata_for = [&](const DegreeCap& cap) { return plan.StrataFor(cap); };
  REGULA_ASSIGN_OR_RETURN(const NoisyTotals noisy, NoisyStrataTotals(graph, plan.cap, strata_for,
                                                                     plan.noise_epsilon, curator));
  const Strata strata = plan.StrataFor(noisy.cap);
  NoisyStrata released{.vertices = noisy.cap.vertices,
                       .cap = static_cast<double>(noisy.cap.degree),
                       .spacing = -strata.thresholds * std::log1p(-1.0 / kThresholdDivisor),
                       .strata = strata.count,
                       .totals = {},
                       .noise_scale = plan.NoiseScale(noisy.cap),
                       .landmark = LandmarkOf(plan.cap, noisy.cap)};
  for (const Rational& total : noisy.edges) released.totals.push_back(total.ToDouble());
  return released;
}

absl::StatusOr<Template> ReleaseByDegree(const GraphShare& graph, const DegreePlan& plan,
                                         Curator& curator) {
  REGULA_ASSIGN_OR_RETURN(const NoisyStrata released, ReleaseStrata(graph, plan, curator));
  Template shape{.vertices = released.vertices};
  for (const std::vector<double>& row : DensitiesByDegree(released, plan.parts)) {
    std::ranges::transform(row, std::back_inserter(shape.density.emplace_back()), PublishedDensity);
  }
  // The model pools the totals, so a cell has about a k-th of the noise that one of them has.
  const double pairs_in_row = std::pow(released.vertices, 2) / plan.parts;
  shape.noise = {
      .size = PublishedDensity(std::numbers::sqrt2 * released.noise_scale / pairs_in_row),
      .measure = "standard deviation of one noisy total, spread over a row",
      .excludes =
          "The cells are read from a smooth model of the totals, whose own error is not included."};
  if (const auto cap = static_cast<uint64_t>(released.cap); cap + 1 < released.vertices) {
    shape.noise->excludes += Cat(" Degrees above ", Commas(cap), " are extrapolated.");
  }
  return shape;
}

}  // namespace regula::internal
