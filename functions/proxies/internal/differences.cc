#include <algorithm>
#include <array>
#include <cmath>

#include <regula/core/internal/status.h>
#include <regula/functions/audit.h>
#include <regula/functions/proxies/internal/differences.h>

namespace regula::fn::internal {

absl::StatusOr<std::vector<Comparison::Feature>> FindDifferences(
    const Domain& search, const Domain& confirm, const std::vector<Family>& families) {
  // What tells the tables apart is what is wrong with the prediction that nothing does.
  REGULA_ASSIGN_OR_RETURN(
      const AuditReport audit,
      Audit(search, std::vector<double>(search.rows(), 0.5), {.families = families}));
  const std::vector<double> even(confirm.rows(), 0.5);
  std::vector<Comparison::Feature> features;
  for (const AuditReport::Group& group : audit.worst) {
    REGULA_ASSIGN_OR_RETURN(const std::vector<double> values,
                            group.distinguisher.Evaluate(confirm.inputs, {even, even}));
    const bool has_zero = std::ranges::find(values, 0.0) != values.end();
    std::array<double, 2> rows = {};
    std::array<double, 2> met = {};
    for (size_t row = 0; row < values.size(); ++row) {
      const auto table = static_cast<size_t>(confirm.target[row]);
      ++rows[table];
      if (has_zero ? values[row] != 0 : values[row] < 0) ++met[table];
    }
    const Comparison::Feature feature{group.description, met[0] / rows[0], met[1] / rows[1]};
    const double pooled = (met[0] + met[1]) / (rows[0] + rows[1]);
    const double error = std::sqrt(pooled * (1 - pooled) * (1 / rows[0] + 1 / rows[1]));
    const double rise = feature.second - feature.first;
    if ((group.observed > group.predicted ? rise : -rise) > 3 * error) features.push_back(feature);
  }
  std::ranges::stable_sort(features, std::greater(), [](const Comparison::Feature& feature) {
    return std::abs(feature.second - feature.first);
  });
  return features;
}

}  // namespace regula::fn::internal
