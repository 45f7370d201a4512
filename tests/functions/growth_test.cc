// Each growth function, against the members that its definition lists.
#include <set>

#include <regula/functions/audit.h>
#include <regula/functions/families.h>
#include <regula/functions/internal/gate.h>
#include <regula/functions/model.h>
#include <regula/functions/simulate.h>
#include <regula/tests/functions/domains.h>

namespace regula::fn {
namespace {

using test::Ok;
using Values = std::vector<double>;  // Of a function, at each point.

Distinguisher IndicatorOf(int width, const std::vector<bool>& table) {
  std::vector<Predicate> bits;
  bits.reserve(width);
  for (int i = 0; i < width; ++i) bits.push_back(Predicate::Bit(i));
  return Distinguisher::Indicator(Predicate::Lookup(bits, table));
}

struct GrowthInstance {
  Domain domain;
  std::vector<Distinguisher> base;

  static GrowthInstance Random(uint64_t seed) {
    regula::internal::FastRandom random(seed);
    const int width = 2 + static_cast<int>(seed % 3);
    Values target(size_t{1} << width);
    Values weights(target.size());
    for (double& value : target) value = static_cast<double>(random.Below(2));
    for (double& weight : weights) weight = static_cast<double>(1 + random.Below(9));
    GrowthInstance instance{Ok(TruthTable(target, weights)), {}};
    for (int member = 0; member < 4; ++member) {
      std::vector<bool> table;
      while (table.size() < target.size()) table.push_back(random.Below(2) == 1);
      instance.base.push_back(IndicatorOf(width, table));
    }
    return instance;
  }

  Values Of(const Simulator& h) const { return Ok(Predict(h, domain.inputs)); }

  std::vector<Values> Base() const {
    std::vector<Values> members;
    members.reserve(base.size());
    for (const Distinguisher& f : base) members.push_back(Ok(f.Evaluate(domain.inputs)));
    return members;
  }

  std::vector<Values> ByLevels(const Simulator& simulator, size_t bins) const {
    const Values h = Of(simulator);
    const auto bin = [bins](double value) {
      size_t below = 0;
      while (value > static_cast<double>(below + 1) / static_cast<double>(bins)) ++below;
      return below;
    };
    std::vector<Values> members = Base();
    for (const Values& f : Base()) {
      for (const double level : std::set(h.begin(), h.end())) {
        Values& product = members.emplace_back(f);
        for (size_t x = 0; x < h.size(); ++x) {
          if (bins == 0 ? std::abs(h[x] - level) > 1e-9 : bin(h[x]) != bin(level)) product[x] = 0;
        }
      }
    }
    return members;
  }

  // The sign of each of the ten gates that read both of two tests, up to negation.
  std::vector<Values> ByGates(const Simulator& simulator) const {
    const Values h = Of(simulator);
    std::set<Values> tests;
    for (const Simulator::Step& step : simulator.steps) {
      if (!std::holds_alternative<Term>(step)) continue;
      internal::ForEachTest(std::get<Term>(step).distinguisher, [&](const Predicate& test) {
        tests.insert(Ok(Distinguisher::Indicator(test).Evaluate(domain.inputs, {h, h})));
      });
    }
    std::vector<Values> members = Base();
    for (auto a = tests.begin(); a != tests.end(); ++a) {
      for (auto b = tests.begin(); b != a; ++b) {
        for (const unsigned gate : {1, 2, 4, 8, 6}) {
          Values& sign = members.emplace_back();
          for (size_t x = 0; x < h.size(); ++x) {
            sign.push_back((gate >> static_cast<int>((*a)[x] + 2 * (*b)[x]) & 1) != 0 ? -1 : 1);
          }
        }
      }
    }
    return members;
  }

  double Worst(const std::vector<Values>& members, const Simulator& simulator) const {
    const Values h = Of(simulator);
    double worst = 0;
    for (const Values& f : members) {
      double sum = 0;
      double mass = 0;
      for (size_t x = 0; x < h.size(); ++x) {
        sum += domain.weights[x] * f[x] * (domain.target[x] - h[x]);
        mass += domain.weights[x];
      }
      worst = std::max(worst, std::abs(sum) / mass);
    }
    return worst;
  }
};

void CheckGrowth(const GrowthInstance& instance, const Growth& growth,
                 const std::function<std::vector<Values>(const Simulator&)>& members,
                 bool rational) {
  constexpr double kRounding = 1e-9;
  const Rational delta(1, 47);
  const Simulation expanded =
      Ok(Supersimulate(instance.domain, growth, {.delta = delta, .rational = rational}));
  EXPECT_LE(instance.Worst(members(expanded.simulator), expanded.simulator),
            expanded.advantage.bound + kRounding);
  EXPECT_LE(expanded.advantage.bound, delta.ToDouble() + kRounding);

  const ShrinkingSimulation shrunk = Ok(SupersimulateShrinking(
      instance.domain, growth, [&](const Size& /*size*/) { return Rational(1, 20); }, 0.1,
      {.rational = rational}));
  const double worst = instance.Worst(members(shrunk.coarse), shrunk.fine.simulator);
  EXPECT_LE(worst, shrunk.fine.advantage.bound + kRounding);
  EXPECT_LE(shrunk.fine.advantage.bound, 0.05 + kRounding);
  ASSERT_OK(
      ToJson({{.columns = instance.domain.inputs.columns()}, shrunk.fine.simulator}).status());

  // The family is that of its argument, whatever predictions it is tried on.
  const Finding found = Ok(
      BestDistinguisher(instance.domain, instance.Of(expanded.simulator), growth(shrunk.coarse)));
  EXPECT_GE(std::abs(found.correlation) + kRounding,
            instance.Worst(members(shrunk.coarse), expanded.simulator));
}

TEST(Growth, TheShrinkingConstructionFoolsTheLevelsOfTheCoarseSimulator) {
  const GrowthInstance instance{
      Ok(TruthTable({0, 0, 1, 1}, {4, 9, 1, 4})),
      {IndicatorOf(2, {true, false, false, false}), IndicatorOf(2, {true, false, false, true}),
       IndicatorOf(2, {true, false, true, false})}};
  for (const bool rational : {false, true}) {
    CheckGrowth(
        instance, GrowByLevels(Listed("base", instance.base)),
        [&](const Simulator& h) { return instance.ByLevels(h, 0); }, rational);
  }
}

TEST(Growth, ByLevelsMeetsItsDefinitionOnRandomInstances) {
  for (uint64_t seed = 0; seed < 90; ++seed) {
    SCOPED_TRACE(seed);
    const GrowthInstance instance = GrowthInstance::Random(seed);
    const size_t bins = seed % 2 == 0 ? 0 : 3;
    CheckGrowth(
        instance, GrowByLevels(Listed("base", instance.base), bins),
        [&](const Simulator& h) { return instance.ByLevels(h, bins); }, seed % 10 == 0);
  }
}

TEST(Growth, ByGatesMeetsItsDefinitionOnRandomInstances) {
  for (uint64_t seed = 0; seed < 45; ++seed) {
    SCOPED_TRACE(seed);
    const GrowthInstance instance = GrowthInstance::Random(seed);
    CheckGrowth(
        instance, GrowByGates(Listed("base", instance.base)),
        [&](const Simulator& h) { return instance.ByGates(h); }, seed % 10 == 0);
  }
}

}  // namespace
}  // namespace regula::fn
