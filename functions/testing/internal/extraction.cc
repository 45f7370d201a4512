#include <algorithm>
#include <optional>
#include <utility>

#include <regula/core/internal/status.h>
#include <regula/core/regularity/table_state.h>
#include <regula/functions/testing/internal/classifier_builder.h>
#include <regula/functions/testing/internal/extraction.h>
#include <regula/functions/testing/internal/indicator.h>
#include <regula/functions/testing/internal/restrictions.h>

namespace regula::fn::internal {
namespace {

using ExactState = regularity::TableState<Rational>;

// An indicator, with the tester's share of the structured sum behind each of its sets. The
// simulator's own restrictions make up the rest, and are constant on the parts found before.
struct ExplainedIndicator {
  ConsistencyIndicator indicator;
  std::vector<RestrictionSum> sums;
  int operator()(size_t cell) const { return indicator(cell); }
};

class LazyGrowth {
 public:
  using Distinguisher = ExplainedIndicator;

  LazyGrowth(const TesterTable& table, const Rational& mu, const WitnessSearch& search,
             bool stop_early)
      : space_(table.space),
        restrictions_(DistinctRestrictions(table)),
        search_(search),
        stop_early_(stop_early) {
    for (int slot = 0; slot < space_.samples; ++slot) density_ *= mu;
  }

  Rational gamma() const { return density_ / 13; }
  const Rational& gap() const { return gap_; }
  std::span<const TabulatedRestriction> restrictions() const { return restrictions_; }

  std::optional<regularity::Candidate<Distinguisher, Rational>> Best(const ExactState& state) {
    const Rational enough(1, 6);
    const TesterTable residual{space_, state.Residual()};
    GapWitness witness = search_(residual);
    gap_ = witness.gap;
    if (stop_early_ && gap_ < enough) return std::nullopt;

    // Swapping the witness for its simulator costs at most 2 m delta in acceptance for each of the
    // two testers (m delta / mu^m without labels). This delta so keeps half of a gap of 1/6 or
    // more, and with it a correlation of mu^m / 12 > gamma: the run cannot stop too soon.
    const Rational cost = space_.labels == 2 ? Rational(2) : 1 / density_;
    const Rational delta = std::max(gap_, enough) / (4 * cost * space_.samples);
    std::vector<TabulatedRestriction> members = DistinctRestrictions({space_, state.Simulator()});
    members.insert(members.begin(), restrictions_.begin(), restrictions_.end());
    RestrictionFamily family(std::move(members));

    std::vector<RestrictionSum> sums;
    for (std::vector<Rational>& f : witness.functions) sums.push_back(Simulate(f, family, delta));
    witness.functions.resize(space_.samples, std::vector(witness.functions[0]));
    sums.resize(space_.samples, RestrictionSum(sums[0]));
    IndicatorCandidate found = RoundToThresholds(residual, witness.functions);
    return {{{std::move(found.distinguisher), std::move(sums)}, found.correlation, found.exact}};
  }

 private:
  // Replaces f by its simulator.
  RestrictionSum Simulate(std::vector<Rational>& f, RestrictionFamily& family,
                          const Rational& delta) const {
    ExactState state(f, Rational(1, 2));
    const auto run = Boost(state, family, {.delta = delta});  // Cannot fail: delta is positive.
    f = state.Simulator();
    RestrictionSum sum;
    for (const auto& term : run->terms) {
      const size_t index = term.distinguisher.index;
      if (index < restrictions_.size()) sum[index] += term.steps;
    }
    return sum;
  }

  SampleSpace space_;
  std::vector<TabulatedRestriction> restrictions_;
  const WitnessSearch& search_;
  bool stop_early_;
  Rational density_ = 1;  // mu^m
  Rational gap_;
};

// The simulator as a function of parts, read off at one point of each.
TesterTable OnParts(const TesterTable& simulator, std::span<const int> part_of, size_t parts) {
  std::vector<PointId> member(parts);
  for (PointId x = 0; x < part_of.size(); ++x) member[part_of[x]] = x;
  TesterTable result{{parts, simulator.space.labels, simulator.space.samples}, {}};
  for (size_t cell = 0; cell < result.space.cells(); ++cell) {
    std::vector<Example> sample = result.space.Sample(cell);
    for (Example& example : sample) example.x = member[example.x];
    result.values.push_back(simulator.values[simulator.space.Cell(sample)]);
  }
  return result;
}

}  // namespace

absl::StatusOr<StructuredSymmetry> Extract(const SampleTester& tester, const TesterTable& table,
                                           const Rational& mu, const WitnessSearch& search,
                                           const ExtractOptions& options) {
  if (options.step == regularity::Step::kReal) {
    return regula::internal::Invalid("an exact construction takes fixed or multiple steps");
  }
  LazyGrowth growth(table, mu, search, options.stop_early);
  ExactState state(table.values, Rational(0));
  REGULA_ASSIGN_OR_RETURN(const auto run,
                          Boost(state, growth, {.delta = growth.gamma(), .step = options.step}));

  ClassifierBuilder builder(tester, table.space, growth.restrictions());
  for (const auto& term : run.terms) {
    for (int slot = 0; slot < tester.samples; ++slot) {
      builder.Refine(term.distinguisher.indicator.sets[slot], term.distinguisher.sums[slot]);
    }
  }
  const size_t parts = builder.classifier().gates.size() + 1;
  return StructuredSymmetry{
      .parts = static_cast<int>(parts),
      .part_of = builder.part_of(),
      .classifier = builder.classifier(),
      .simulator = TesterOf(OnParts({table.space, state.Simulator()}, builder.part_of(), parts)),
      .terms = std::ssize(run.terms),
      .gap = growth.gap(),
  };
}

}  // namespace regula::fn::internal
