#include <algorithm>
#include <utility>

#include <regula/core/internal/status.h>
#include <regula/core/regularity/table_state.h>
#include <regula/functions/testing/internal/checks.h>
#include <regula/functions/testing/internal/indicator.h>
#include <regula/functions/testing/internal/restrictions.h>
#include <regula/functions/testing/internal/tester_table.h>
#include <regula/functions/testing/simulation.h>

namespace regula::fn {
namespace {

using ::regula::internal::Invalid;

struct ThresholdIndicators {
  using Distinguisher = internal::ConsistencyIndicator;

  internal::IndicatorCandidate Best(const regularity::TableState<Rational>& state) const {
    const internal::TesterTable residual{space, state.Residual()};
    internal::IndicatorCandidate best = internal::BestThresholds(residual, functions[0]);
    for (const std::vector<Rational>& f : functions.subspan(1)) {
      internal::IndicatorCandidate found = internal::BestThresholds(residual, f);
      if (found.correlation.Abs() > best.correlation.Abs()) best = std::move(found);
    }
    return best;
  }

  internal::SampleSpace space;
  std::span<const std::vector<Rational>> functions;
};

// Points are drawn from `mass`, and labels by fair coins.
std::vector<Rational> MassOfSamples(const internal::SampleSpace& space,
                                    std::span<const Rational> mass) {
  std::vector<Rational> cells(space.cells(), 1);
  for (size_t cell = 0; cell < cells.size(); ++cell) {
    for (const Example& example : space.Sample(cell)) cells[cell] *= mass[example.x] / 2;
  }
  return cells;
}

}  // namespace

absl::StatusOr<SimulatedOracle> SimulateOracle(const SampleTester& tester,
                                               std::span<const Rational> f,
                                               const OracleOptions& options) {
  REGULA_RETURN_IF_ERROR(internal::CheckUnitValues(f, "the function"));
  REGULA_ASSIGN_OR_RETURN(const auto mass, internal::MassOrUniform(options.mass, f.size()));
  REGULA_ASSIGN_OR_RETURN(const auto table, internal::TabulateTester(tester, f.size()));

  internal::RestrictionFamily family(internal::DistinctRestrictions(table, options.differences));
  regularity::TableState<Rational> state({f.begin(), f.end()}, Rational(1, 2), mass);
  REGULA_ASSIGN_OR_RETURN(const auto run, Boost(state, family, {.delta = options.delta}));

  const std::vector<Rational> values = state.Simulator();
  const Rational moved = Expectation(table, table.space.Weights(f, mass)) -
                         Expectation(table, table.space.Weights(values, mass));
  return SimulatedOracle{
      .values = values,
      .terms = std::ssize(run.terms),
      .advantage = *run.advantage,
      .gap = moved.Abs(),
      .bound = *run.advantage * tester.samples * (options.differences ? 1 : 2),
  };
}

absl::StatusOr<SimulatedTester> SimulateTester(const SampleTester& tester,
                                               std::span<const std::vector<Rational>> functions,
                                               const Rational& gamma,
                                               std::span<const Rational> mass) {
  REGULA_RETURN_IF_ERROR(internal::CheckOpenUnit(gamma, "gamma"));
  if (functions.empty()) return Invalid("give at least one function to simulate the tester on");
  const size_t points = functions[0].size();
  if (points > internal::kMaxLabelingPoints) {
    return Invalid("trying every choice of thresholds takes at most ", internal::kMaxLabelingPoints,
                   " points, not ", points);
  }
  for (const std::vector<Rational>& f : functions) {
    REGULA_RETURN_IF_ERROR(internal::CheckUnitValues(f, "a function"));
    if (f.size() != points) {
      return Invalid("one function has ", points, " values and another has ", f.size());
    }
  }
  REGULA_ASSIGN_OR_RETURN(const auto weights, internal::MassOrUniform(mass, points));
  REGULA_ASSIGN_OR_RETURN(const auto table, internal::TabulateTester(tester, points));

  ThresholdIndicators family{table.space, functions};
  regularity::TableState<Rational> state(table.values, Rational(1, 2),
                                         MassOfSamples(table.space, weights));
  REGULA_ASSIGN_OR_RETURN(const auto run, Boost(state, family, {.delta = gamma}));

  internal::TesterTable simulator{table.space, state.Simulator()};
  Rational gap = 0;
  for (const std::vector<Rational>& f : functions) {
    const std::vector<Rational> labelled = table.space.Weights(f, weights);
    gap = std::max(gap, (Expectation(table, labelled) - Expectation(simulator, labelled)).Abs());
  }
  return SimulatedTester{
      .tester = TesterOf(std::move(simulator)),
      .terms = std::ssize(run.terms),
      .advantage = *run.advantage,
      .gap = gap,
      .bound = *run.advantage * (1 << tester.samples),
  };
}

}  // namespace regula::fn
