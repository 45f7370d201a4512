#include <algorithm>
#include <map>
#include <utility>

#include <regula/core/internal/status.h>
#include <regula/core/regularity/table_state.h>
#include <regula/functions/testing/counter.h>
#include <regula/functions/testing/internal/checks.h>
#include <regula/functions/testing/internal/tester_table.h>

namespace regula::fn {
namespace {

// sign * [every label agrees with f]
struct SignedConsistency {
  internal::SampleSpace space;
  Labeling f = 0;
  int sign = 1;

  int operator()(size_t cell) const {
    for (int slot = 0; slot < space.samples; ++slot, cell /= space.symbols()) {
      const size_t symbol = cell % space.symbols();
      if ((f >> (symbol / 2) & 1) != symbol % 2) return 0;
    }
    return sign;
  }
};

struct ConsistencyFamily {
  using Distinguisher = SignedConsistency;
  static constexpr bool kOneSided = true;

  std::optional<regularity::Candidate<Distinguisher, Rational>> Best(
      const regularity::TableState<Rational>& state) const {
    const internal::LabelingSums sums = internal::SumOverLabelings({space, state.Residual()});
    std::optional<SignedConsistency> best;
    mpz_class largest = 0;
    for (Labeling f = 0; f < sums.numerators.size(); ++f) {
      const mpz_class& sum = sums.numerators[f];
      if (!(sum > 0 ? may_add : may_subtract)[f]) continue;
      if (mpz_cmpabs(sum.get_mpz_t(), largest.get_mpz_t()) <= 0) continue;
      best = {space, f, sgn(sum)};
      largest = sum;
    }
    if (!best) return std::nullopt;
    return {{*best, sums[best->f].Abs()}};
  }

  internal::SampleSpace space;
  std::vector<bool> may_add;
  std::vector<bool> may_subtract;
};

absl::StatusOr<ConsistencyCounter> BoostCounter(const SampleTester& tester, int points,
                                                std::vector<bool> may_add,
                                                std::vector<bool> may_subtract,
                                                const CounterOptions& options) {
  if (options.step == regularity::Step::kReal) {
    return regula::internal::Invalid("a counter has whole weights; take fixed or multiple steps");
  }
  REGULA_ASSIGN_OR_RETURN(const auto table, internal::TabulateTester(tester, points));
  const Rational gamma = options.gamma.value_or(Rational(1, 13 << tester.samples));
  REGULA_RETURN_IF_ERROR(internal::CheckOpenUnit(gamma, "gamma"));

  ConsistencyFamily family{table.space, std::move(may_add), std::move(may_subtract)};
  regularity::TableState<Rational> state(table.values, Rational(1, 2));
  REGULA_ASSIGN_OR_RETURN(const auto run,
                          Boost(state, family, {.delta = gamma, .step = options.step}));

  ConsistencyCounter counter{tester.samples, {}, 0};
  std::map<Labeling, int64_t> weights;
  for (const auto& term : run.terms) {
    weights[term.distinguisher.f] += term.distinguisher.sign * term.steps;
    counter.steps += term.steps;
  }
  for (const auto& [labeling, weight] : weights) {
    const auto function = [f = labeling](PointId x) {
      return x < internal::kMaxLabelingPoints && (f >> x & 1) != 0;
    };
    if (weight != 0) counter.votes.push_back({function, weight});
  }
  return counter;
}

}  // namespace

SampleTester AsTester(ConsistencyCounter counter) {
  return {counter.samples, [votes = std::move(counter.votes)](std::span<const Example> sample) {
            int64_t sum = 0;
            for (const ConsistencyCounter::Vote& vote : votes) {
              const auto agrees = [&](const Example& e) { return vote.function(e.x) == e.y; };
              if (std::ranges::all_of(sample, agrees)) sum += vote.weight;
            }
            return Rational(sum > 0 ? 1 : 0);
          }};
}

absl::StatusOr<ConsistencyCounter> BuildCounter(const SampleTester& tester, int points,
                                                const CounterOptions& options) {
  REGULA_RETURN_IF_ERROR(internal::CheckSmallDomain(points));
  const std::vector<bool> all(size_t{1} << points, true);
  return BoostCounter(tester, points, all, all, options);
}

absl::StatusOr<ConsistencyCounter> BuildCounter(const SampleTester& tester, const Promise& promise,
                                                const CounterOptions& options) {
  REGULA_RETURN_IF_ERROR(internal::CheckPromise(promise));
  const auto members = [&](std::span<const Labeling> functions) {
    std::vector<bool> listed(size_t{1} << promise.points);
    for (const Labeling f : functions) listed[f] = true;
    return listed;
  };
  return BoostCounter(tester, promise.points, members(promise.good), members(promise.far), options);
}

}  // namespace regula::fn
