#include <cmath>
#include <memory>
#include <numeric>
#include <utility>

#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/core/regularity/table_state.h>
#include <regula/functions/testing/internal/checks.h>
#include <regula/functions/testing/simulation.h>

namespace regula::fn {
namespace {

using ::regula::internal::Commas;
using ::regula::internal::FastRandom;
using ::regula::internal::Invalid;

// How much more likely the tester is to accept when the open slot holds (x, 1) than (x, 0).
struct LabelEffect {
  int slot = 0;
  std::vector<Example> sample;

  double At(const SampleTester& tester, PointId x) const {
    std::vector<Example> filled = sample;
    filled[slot] = {x, true};
    const Rational with_one = tester.accept(filled);
    filled[slot].y = false;
    return (with_one - tester.accept(filled)).ToDouble();
  }
};

struct HybridRestrictions {
  struct Distinguisher {
    LabelEffect effect;
    std::vector<double> values;
    double operator()(size_t row) const { return values[row]; }
  };

  regularity::Candidate<Distinguisher, double> Best(const regularity::TableState<double>& state) {
    const std::vector<double> residual = state.Residual();
    regularity::Candidate<Distinguisher, double> best{{}, 0, /*exact=*/false};
    for (int draw = 0; draw < draws; ++draw) {
      Distinguisher f{Draw(state), {}};
      for (const PointId x : rows) f.values.push_back(f.effect.At(tester, x));
      const double correlation =
          std::inner_product(residual.begin(), residual.end(), f.values.begin(), 0.0);
      if (std::abs(correlation) <= std::abs(best.correlation)) continue;
      best.distinguisher = std::move(f);
      best.correlation = correlation;
    }
    return best;
  }

  LabelEffect Draw(const regularity::TableState<double>& state) {
    LabelEffect effect{static_cast<int>(random.Below(tester.samples)), {}};
    for (int slot = 0; slot < tester.samples; ++slot) {
      const size_t row = random.Below(rows.size());
      const double one = slot < effect.slot ? state.target()[row] : state.sum()[row];
      effect.sample.push_back({rows[row], random.Unit() < one});
    }
    return effect;
  }

  const SampleTester& tester;
  std::vector<PointId> rows;
  int draws;
  FastRandom random;
};

}  // namespace

absl::StatusOr<SampledOracle> SimulateOracleFromSamples(const SampleTester& tester, uint64_t points,
                                                        const std::function<bool(PointId)>& f,
                                                        const SampledOracleOptions& options) {
  constexpr int kMaxRows = 1 << 24;
  if (!f) return Invalid("the function is missing");
  if (options.rows < 1 || options.rows > kMaxRows || options.restrictions < 1) {
    return Invalid("rows must be from 1 to ", Commas(kMaxRows), ", and restrictions at least 1");
  }
  SampledOracle result;
  const auto label = [&f](PointId x) { return f(x) ? 1.0 : 0.0; };
  REGULA_ASSIGN_OR_RETURN(result.real, EstimateAcceptance(tester, points, label, options.check));

  const uint64_t seed = RandomStream::From(options.check.seed).Next();
  HybridRestrictions family{tester, {}, options.restrictions, FastRandom(seed, /*stream=*/1)};
  std::vector<double> labels;
  for (int row = 0; row < options.rows; ++row) {
    family.rows.push_back(family.random.Below(points));
    labels.push_back(label(family.rows.back()));
  }
  regularity::TableState<double> state(labels, 0.5);
  REGULA_ASSIGN_OR_RETURN(auto run, Boost(state, family,
                                          {.delta = options.delta,
                                           .step = regularity::Step::kReal,
                                           .max_rounds = options.max_rounds}));

  std::vector<std::pair<LabelEffect, double>> terms;
  for (auto& term : run.terms)
    terms.emplace_back(std::move(term.distinguisher.effect), term.weight);
  result.terms = std::ssize(terms);
  result.value = [tester, terms = std::move(terms)](PointId x) {
    double sum = 0.5;
    for (const auto& [effect, weight] : terms) sum += weight * effect.At(tester, x);
    return regularity::Clip(sum);
  };
  REGULA_ASSIGN_OR_RETURN(result.modeled,
                          EstimateAcceptance(tester, points, result.value, options.check));
  return result;
}

}  // namespace regula::fn
