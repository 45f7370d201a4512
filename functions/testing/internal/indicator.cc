#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include <regula/functions/testing/internal/indicator.h>

namespace regula::fn::internal {
namespace {

// Every set {x : f(x) >= t}, from the whole domain down to the empty set.
std::vector<PointSet> UpperLevelSets(std::span<const Rational> f) {
  std::vector<PointSet> sets;
  for (const Rational& threshold : std::set<Rational>(f.begin(), f.end())) {
    PointSet& set = sets.emplace_back();
    for (const Rational& value : f) set.push_back(value >= threshold);
  }
  sets.emplace_back(f.size(), false);
  return sets;
}

std::vector<Rational> SetWeights(const SampleSpace& space, const PointSet& set) {
  std::vector<Rational> values;
  for (const bool inside : set) values.emplace_back(inside ? 1 : 0);
  return space.Weights(values);
}

// The best sets for the slots of `table`, last slot first.
IndicatorCandidate BestSets(const TesterTable& table, std::span<const PointSet> choices) {
  if (table.space.samples == 0) return {{}, table.values[0]};
  std::optional<IndicatorCandidate> best;
  for (const PointSet& set : choices) {
    const int last = table.space.samples - 1;
    IndicatorCandidate found =
        BestSets(Contract(table, last, SetWeights(table.space, set)), choices);
    if (best && found.correlation.Abs() <= best->correlation.Abs()) continue;
    found.distinguisher.space = table.space;
    found.distinguisher.sets.push_back(set);
    best = std::move(found);
  }
  return *best;
}

}  // namespace

int ConsistencyIndicator::operator()(size_t cell) const {
  for (const PointSet& set : sets) {
    const size_t symbol = cell % space.symbols();
    const bool wanted = space.labels == 1 || symbol % 2 == 1;
    if (set[symbol / space.labels] != wanted) return 0;
    cell /= space.symbols();
  }
  return 1;
}

IndicatorCandidate BestThresholds(const TesterTable& residual, std::span<const Rational> f) {
  return BestSets(residual, UpperLevelSets(f));
}

IndicatorCandidate RoundToThresholds(const TesterTable& residual,
                                     std::span<const std::vector<Rational>> f) {
  const SampleSpace& space = residual.space;
  IndicatorCandidate result{{space, {}}, 0, /*exact=*/false};
  TesterTable open = residual;  // The slots already fixed are summed out.
  for (int slot = 0; slot < space.samples; ++slot) {
    TesterTable marginal = open;
    for (int later = space.samples - 1; later > slot; --later) {
      marginal = Contract(marginal, later - slot, space.Weights(f[later]));
    }
    IndicatorCandidate best = BestThresholds(marginal, f[slot]);
    open = Contract(open, 0, SetWeights(space, best.distinguisher.sets[0]));
    result.distinguisher.sets.push_back(std::move(best.distinguisher.sets[0]));
  }
  result.correlation = open.values[0];
  return result;
}

}  // namespace regula::fn::internal
