#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <regula/core/internal/status.h>
#include <regula/functions/families.h>
#include <regula/functions/proxies/internal/differences.h>
#include <regula/functions/simulate.h>

namespace regula::fn::internal {
namespace {

// What tells the tables apart is what is wrong with the prediction that nothing does.
std::vector<double> EvenOdds(const Domain& domain) { return std::vector(domain.rows(), 0.5); }

// Conditions that hold on the same rows, or on opposite ones, have the same shares.
bool SaysTheSame(const Comparison::Feature& a, const Comparison::Feature& b) {
  const auto near = [](double x, double y) { return std::abs(x - y) < 1e-12; };
  return (near(a.first, b.first) && near(a.second, b.second)) ||
         (near(a.first, 1 - b.first) && near(a.second, 1 - b.second));
}

}  // namespace

absl::StatusOr<std::vector<AuditReport::Group>> SeekDifferences(
    const Domain& domain, const std::vector<Family>& families) {
  const std::vector<double> even = EvenOdds(domain);
  REGULA_ASSIGN_OR_RETURN(AuditReport audit, Audit(domain, even, {.families = families}));
  const auto significant = &AuditReport::Group::significant;
  if (families.empty() && std::ranges::none_of(audit.worst, significant)) {
    // Among millions of distinguishers the best is noise. A small family can hear a fainter signal.
    REGULA_ASSIGN_OR_RETURN(audit, Audit(domain, even, {.families = {Parities(2)}, .findings = 1}));
  }
  return std::move(audit.worst);
}

absl::StatusOr<std::vector<Simulator>> SimpleSimulators(
    const Domain& domain, std::span<const AuditReport::Group> groups) {
  std::vector<std::vector<Distinguisher>> choices;
  if (!groups.empty()) choices.push_back({groups.front().distinguisher});
  std::vector<Distinguisher> significant;
  for (const AuditReport::Group& group : groups) {
    if (group.significant) significant.push_back(group.distinguisher);
  }
  if (significant.size() > 1) choices.push_back(std::move(significant));

  const SimulateOptions options = {
      .delta = 1e-4, .step = regularity::Step::kReal, .max_rounds = 10, .holdout = 0};
  std::vector<Simulator> simulators;
  for (std::vector<Distinguisher>& members : choices) {
    REGULA_ASSIGN_OR_RETURN(Simulation simulation,
                            Simulate(domain, Listed("differences", std::move(members)), options));
    simulators.push_back(std::move(simulation.simulator));
  }
  return simulators;
}

absl::StatusOr<std::vector<Comparison::Feature>> ConfirmDifferences(
    const Domain& fresh, std::span<const AuditReport::Group> groups) {
  const std::vector<double> even = EvenOdds(fresh);
  std::vector<Comparison::Feature> features;
  for (const AuditReport::Group& group : groups) {
    REGULA_ASSIGN_OR_RETURN(const std::vector<double> values,
                            group.distinguisher.Evaluate(fresh.inputs, {even, even}));
    const bool has_zero = std::ranges::find(values, 0.0) != values.end();
    std::array<double, 2> rows = {};
    std::array<double, 2> met = {};
    for (size_t row = 0; row < values.size(); ++row) {
      const auto table = static_cast<size_t>(fresh.target[row]);
      ++rows[table];
      if (has_zero ? values[row] != 0 : values[row] < 0) ++met[table];
    }
    const Comparison::Feature feature{group.description, met[0] / rows[0], met[1] / rows[1]};
    const double pooled = (met[0] + met[1]) / (rows[0] + rows[1]);
    const double error = std::sqrt(pooled * (1 - pooled) * (1 / rows[0] + 1 / rows[1]));
    const double rise = feature.second - feature.first;
    if ((group.observed > group.predicted ? rise : -rise) <= 3 * error) continue;

    const auto same = std::ranges::find_if(
        features, [&](const Comparison::Feature& other) { return SaysTheSame(feature, other); });
    if (same == features.end()) {
      features.push_back(feature);
    } else if (feature.description.size() < same->description.size()) {
      *same = feature;
    }
  }
  std::ranges::stable_sort(features, std::greater(), [](const Comparison::Feature& feature) {
    return std::abs(feature.second - feature.first);
  });
  return features;
}

}  // namespace regula::fn::internal
