#include <algorithm>
#include <utility>

#include <regula/functions/families/internal/search.h>
#include <regula/functions/internal/bound_family.h>
#include <regula/functions/internal/evaluator.h>
#include <regula/functions/internal/gate.h>
#include <regula/functions/simulate.h>

namespace regula::fn {
namespace {

// The signs of one gate over two of `tests`. The sum over their conjunction gives the rest.
class GatePairSearch {
 public:
  GatePairSearch(const Inputs& inputs, std::vector<Predicate> tests)
      : evaluator_(inputs), tests_(std::move(tests)) {}

  Finding operator()(const Residual& residual) {
    const internal::Summer summer(residual.values);
    std::vector<internal::Bits> values;
    std::vector<double> sums;
    Finding best{.exact = true, .log_size = std::log(5 * tests_.size() * tests_.size() + 1)};
    const auto offer = [&](double sum, const auto& build) {
      if (std::abs(summer.total() - 2 * sum) <= std::abs(best.correlation)) return;
      best.correlation = summer.total() - 2 * sum;
      best.distinguisher = Distinguisher::Sign(build());
    };
    for (size_t i = 0; i < tests_.size(); ++i) {
      values.push_back(evaluator_.Test(tests_[i], residual.scores));
      sums.push_back(summer.Over(values[i]));
      for (size_t j = 0; j < i; ++j) {
        const Predicate& a = tests_[i];
        const Predicate& b = tests_[j];
        const double both = summer.OverBoth(values[i], values[j]);
        offer(both, [&] { return Predicate::And({a, b}); });
        offer(sums[i] - both, [&] { return Predicate::And({a, !b}); });
        offer(sums[j] - both, [&] { return Predicate::And({!a, b}); });
        offer(sums[i] + sums[j] - both, [&] { return Predicate::Or({a, b}); });
        offer(sums[i] + sums[j] - 2 * both, [&] { return Predicate::Xor({a, b}); });
      }
    }
    return best;
  }

 private:
  internal::Evaluator evaluator_;
  std::vector<Predicate> tests_;
};

std::vector<Predicate> LatestTests(const Simulator& simulator) {
  constexpr size_t kMaxTests = 64;  // Their 2,016 pairs cost about as much as a search of bits.
  constexpr size_t kMaxDepth = internal::kMaxNesting / 2;
  std::vector<Predicate> tests;
  const auto add = [&](const Predicate& test) {
    const internal::Gate& gate = test.gate();
    const auto same = [&](const Predicate& other) {
      return &other.gate() == &gate ||
             (gate.kind == internal::Gate::Kind::kBit && other.gate().kind == gate.kind &&
              other.gate().bit == gate.bit);
    };
    if (tests.size() < kMaxTests && gate.depth < kMaxDepth && std::ranges::none_of(tests, same)) {
      tests.push_back(test);
    }
  };
  for (size_t i = simulator.steps.size(); i > 0 && tests.size() < kMaxTests; --i) {
    if (const auto* term = std::get_if<Term>(&simulator.steps[i - 1])) {
      internal::ForEachTest(term->distinguisher, add);
    }
  }
  return tests;
}

}  // namespace

Growth GrowByLevels(Family base, size_t bins) {
  return [base = std::move(base), bins](const Simulator& simulator) {
    return Join({base, internal::BindToSimulator(Multiply(base, LevelSets(bins)), simulator)});
  };
}

Growth GrowByGates(Family base) {
  return [base = std::move(base)](const Simulator& simulator) {
    const std::vector<Predicate> tests = LatestTests(simulator);
    Family gates = internal::FamilyOf<GatePairSearch>("gate", tests);
    const bool reads_score = std::ranges::any_of(tests, [](const Predicate& test) {
      return test.gate().reads_score || test.gate().reads_baseline;
    });
    if (reads_score) gates = internal::BindToSimulator(std::move(gates), simulator);
    return Join({base, std::move(gates)});
  };
}

}  // namespace regula::fn
