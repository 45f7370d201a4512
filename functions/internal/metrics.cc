#include <algorithm>
#include <cmath>
#include <utility>

#include <regula/functions/internal/booster.h>
#include <regula/functions/internal/levels.h>
#include <regula/functions/internal/metrics.h>

namespace regula::fn::internal {
namespace {

// The rows that have one score.
struct Tie {
  double score = 0;
  double mass = 0;
  double positive = 0;
};

// In increasing order. `target` may be empty.
std::vector<Tie> SortIntoTies(Doubles scores, Doubles masses, Doubles target) {
  std::vector<Tie> rows(scores.size());
  for (size_t row = 0; row < rows.size(); ++row) {
    rows[row] = {scores[row], masses[row], target.empty() ? 0 : masses[row] * target[row]};
  }
  std::ranges::stable_sort(rows, {}, &Tie::score);
  std::vector<Tie> ties;
  for (const Tie& row : rows) {
    if (ties.empty() || ties.back().score != row.score) ties.push_back({row.score});
    ties.back().mass += row.mass;
    ties.back().positive += row.positive;
  }
  return ties;
}

}  // namespace

double AccuracyOf(const Domain& domain, Doubles predictions) {
  const std::vector<double> masses = MassesOf(domain);
  double wrong = 0;
  for (size_t row = 0; row < domain.rows(); ++row) {
    wrong += masses[row] * (predictions[row] > 0.5 ? 1 - domain.target[row] : domain.target[row]);
  }
  return std::max(1 - wrong, 0.0);
}

std::optional<double> AreaUnderCurve(const Domain& domain, Doubles predictions) {
  double positives = 0;
  double negatives = 0;
  double ordered = 0;
  for (const Tie& tie : SortIntoTies(predictions, MassesOf(domain), domain.target)) {
    const double negative = tie.mass - tie.positive;
    ordered += tie.positive * (negatives + negative / 2);
    positives += tie.positive;
    negatives += negative;
  }
  if (!(positives * negatives > 0)) return std::nullopt;
  return std::min(ordered / (positives * negatives), 1.0);
}

Calibration CalibrationAt(Doubles cuts, const Domain& domain, Doubles predictions) {
  const std::vector<double> masses = MassesOf(domain);
  Calibration calibration;
  double under = 0;
  double over = 0;
  for (const auto& rows : RowsByLevel(predictions, cuts)) {
    Calibration::Level level{.rows = rows.size()};
    for (const uint32_t row : rows) {
      level.mass += masses[row];
      level.predicted += masses[row] * predictions[row];
      level.observed += masses[row] * domain.target[row];
    }
    if (level.mass == 0) continue;
    (level.observed > level.predicted ? under : over) += std::abs(level.observed - level.predicted);
    level.predicted /= level.mass;
    level.observed /= level.mass;
    calibration.levels.push_back(level);
  }
  calibration.error = std::max(under, over);
  calibration.expected_error = under + over;
  return calibration;
}

// Spreads the levels left over the mass left, so that a common score does not use up several.
std::vector<double> QuantileCuts(Doubles scores, Doubles masses, size_t bins) {
  const std::vector<Tie> ties = SortIntoTies(scores, masses, {});
  std::vector<double> cuts;
  double left = 1;
  double level = 0;
  for (size_t i = 0; i + 1 < ties.size() && cuts.size() + 1 < bins; ++i) {
    level += ties[i].mass;
    // The level ends here unless the next score would bring it nearer to its share.
    if (level + ties[i + 1].mass / 2 <= left / static_cast<double>(bins - cuts.size())) continue;
    cuts.push_back(ties[i].score);
    left -= std::exchange(level, 0);
  }
  return cuts;
}

}  // namespace regula::fn::internal
