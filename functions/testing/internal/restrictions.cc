#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include <regula/functions/testing/internal/restrictions.h>

namespace regula::fn::internal {

std::vector<TabulatedRestriction> DistinctRestrictions(const TesterTable& table, bool differences) {
  const SampleSpace& space = table.space;
  std::vector<TabulatedRestriction> distinct;
  const auto by_values = [&](size_t a, size_t b) {
    return distinct[a].values < distinct[b].values;
  };
  std::set<size_t, decltype(by_values)> seen(by_values);
  for (int slot = 0; slot < space.samples; ++slot) {
    const size_t stride = space.Stride(slot);
    for (size_t cell = 0; cell < table.values.size(); ++cell) {
      const size_t symbol = cell / stride % space.symbols();
      if (symbol >= (differences ? 1 : space.labels)) continue;
      std::vector<Rational> values;
      for (size_t x = 0; x < space.points; ++x) {
        const size_t at = cell + x * space.labels * stride;
        values.push_back(differences ? table.values[at + stride] - table.values[at]
                                     : table.values[at]);
      }
      distinct.push_back({slot, cell, std::move(values)});
      if (!seen.insert(distinct.size() - 1).second) distinct.pop_back();
    }
  }
  return distinct;
}

RestrictionFamily::RestrictionFamily(std::vector<TabulatedRestriction> members)
    : members_(std::move(members)) {
  for (const TabulatedRestriction& member : members_) {
    for (const Rational& value : member.values) rounded_.push_back(value.mpq().get_d());
  }
}

std::optional<regularity::Candidate<RestrictionFamily::Distinguisher, Rational>>
RestrictionFamily::Best(const regularity::TableState<Rational>& state) const {
  // Values are at most 1 and the residual sums to at most 1 in size, over at most 2^16 points, so
  // an estimate is off by less than 2^17 roundings of 2^-52.
  constexpr double kSlack = 1e-9;
  if (members_.empty()) return std::nullopt;
  const std::vector<Rational> residual = state.Residual();
  std::vector<double> rough(residual.size());
  std::ranges::transform(residual, rough.begin(), [](const auto& r) { return r.mpq().get_d(); });
  std::vector<double> estimates(members_.size());
  for (size_t i = 0; i < members_.size(); ++i) {
    estimates[i] =
        std::abs(std::inner_product(rough.begin(), rough.end(), &rounded_[i * rough.size()], 0.0));
  }

  const double contender = std::ranges::max(estimates) - kSlack;
  std::optional<regularity::Candidate<Distinguisher, Rational>> best;
  for (size_t i = 0; i < members_.size(); ++i) {
    if (estimates[i] < contender) continue;
    const Rational correlation = std::inner_product(residual.begin(), residual.end(),
                                                    members_[i].values.begin(), Rational(0));
    if (!best || correlation.Abs() > best->correlation.Abs()) {
      best = {{i, members_[i].values}, correlation};
    }
  }
  return best;
}

}  // namespace regula::fn::internal
