#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include <regula/functions/families/internal/search.h>
#include <regula/functions/internal/booster.h>
#include <regula/functions/internal/holdout.h>

namespace regula::fn::internal {

namespace {

std::vector<uint32_t> DrawHeldRows(size_t rows, size_t count, std::optional<uint64_t> seed) {
  FastRandom random(seed.value_or(0), /*stream=*/0x686F6C64);
  std::vector<uint32_t> held;
  for (uint32_t row = 0; row < rows && held.size() < count; ++row) {
    if (random.Below(rows - row) < count - held.size()) held.push_back(row);
  }
  return held;
}

}  // namespace

Holdout::Holdout(const Domain& domain, size_t count, std::optional<uint64_t> seed)
    : Holdout(domain, DrawHeldRows(domain.rows(), std::min(count, domain.rows() - 1), seed)) {}

Holdout::Holdout(const Domain& domain, std::vector<uint32_t> held_rows)
    : whole_(domain), held_rows_(std::move(held_rows)) {
  if (held_rows_.empty()) return;
  std::vector<uint32_t> kept_rows;
  for (uint32_t row = 0; row < domain.rows(); ++row) {
    const size_t passed = row - kept_rows.size();
    if (passed == held_rows_.size() || held_rows_[passed] != row) kept_rows.push_back(row);
  }
  kept_ = Select(domain, kept_rows);
  held_ = Select(domain, held_rows_);
  if (Validate(*kept_).ok() && Validate(*held_).ok()) return;
  kept_.reset();
  held_.reset();
  held_rows_.clear();
}

// Two bounds hold at once, each failing with probability at most beta / 2. By Hoeffding's
// inequality and a union over members, signs and choices, every correlation (a mean of terms in
// [-1, 1]) is near its estimate. And no correlation exceeds E|y - h|, a mean of terms in [0, 1].
absl::StatusOr<Advantage> Holdout::Measure(const Family& family, const Scores& scores,
                                           double confidence, double log_choices) const {
  const Domain& domain = judged();
  REGULA_ASSIGN_OR_RETURN(const Finding best, SearchOnce(domain, family, scores));
  std::vector<double> residual(domain.rows());
  WeighResidual(MassesOf(domain), domain.target, scores.current, residual);
  const double any_family = AbsoluteSum(residual);
  Advantage advantage{family.name, std::abs(best.correlation), best.exact};
  if (domain.complete) {
    advantage.bound = best.exact ? advantage.found : any_family;
  } else if (held_ && domain.weights.empty()) {
    const auto rows = static_cast<double>(domain.rows());
    const double log_risk = log_choices + std::log(2 / (1 - confidence));
    const double slack = std::sqrt(2 * (log_risk + std::log(2) + best.log_size) / rows);
    advantage.bound = std::min({1.0, any_family + std::sqrt(log_risk / (2 * rows)),
                                best.exact ? advantage.found + slack : 1});
    advantage.confidence = confidence;
  }
  return advantage;
}

absl::StatusOr<Finding> SearchOnce(const Domain& domain, const Family& family,
                                   const Scores& scores) {
  REGULA_ASSIGN_OR_RETURN(const Search search, Prepare(family, domain.inputs));
  std::vector<double> residual(domain.rows());
  WeighResidual(MassesOf(domain), domain.target, scores.current, residual);
  Finding best = search({residual, scores});
  REGULA_ASSIGN_OR_RETURN(const std::vector<double> values,
                          best.distinguisher.Evaluate(domain.inputs, scores));
  best.correlation = Dot(values, residual);
  return best;
}

}  // namespace regula::fn::internal
