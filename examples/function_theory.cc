// Takes one tester through each exact construction, on a domain of eight points.

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <span>
#include <utility>
#include <vector>

#include <regula/functions/proxies/proxies.h>
#include <regula/functions/testing/counter.h>
#include <regula/functions/testing/dense.h>
#include <regula/functions/testing/simulation.h>
#include <regula/functions/testing/structured_symmetry.h>
#include <regula/functions/testing/symmetric_property.h>
#include <regula/functions/testing/templates.h>

namespace {

namespace fn = regula::fn;
using regula::Rational;
using Values = std::vector<Rational>;

constexpr int kPoints = 8;
constexpr fn::Labeling kLowBit = 0b1010'1010;

template <typename T>
T OrExit(absl::StatusOr<T> result) {
  if (result.ok()) return *std::move(result);
  std::cerr << result.status() << '\n';
  std::exit(1);
}

// Accepts if every label is the low bit of its point.
Rational CopiesLowBit(std::span<const fn::Example> sample) {
  const auto copies = [](const fn::Example& e) { return e.y == (e.x % 2 == 1); };
  return std::ranges::all_of(sample, copies) ? 1 : 0;
}

void Simulations(const fn::SampleTester& tester) {
  const std::vector<Values> functions = {fn::ValuesOf(0b1010'1011, kPoints)};
  const auto oracle = OrExit(fn::SimulateOracle(tester, functions[0]));
  std::cout << "simulating the function moves the acceptance by " << oracle.gap << ", at most "
            << oracle.bound << '\n';
  const auto simulated = OrExit(fn::SimulateTester(tester, functions, Rational(1, 100)));
  std::cout << "simulating the tester moves it by " << simulated.gap << ", at most "
            << simulated.bound << '\n';
}

void ToSymmetryAndBack(const fn::SampleTester& tester) {
  const auto symmetry = OrExit(fn::ExtractSymmetry(tester, kPoints));
  const auto profiles = OrExit(fn::AllowedProfiles(symmetry));
  std::cout << "symmetry: " << symmetry.parts << " parts, a classifier of size "
            << symmetry.classifier.Size() << ", " << profiles.size() << " allowed profiles\n";

  const auto part_of = [&](const fn::Inputs& /*inputs*/, size_t row) {
    return symmetry.classifier.PartOf(row);  // In a truth table, row x is the point x.
  };
  const auto property = OrExit(fn::PropertyOfProfiles(part_of, profiles));
  const auto high_bit = OrExit(fn::Tabulate(3, [](uint64_t x) { return x >> 2; }));
  const auto verdict = OrExit(fn::TestProperty(high_bit, property, {.proximity = 0.1}));
  std::cout << "the high bit is " << verdict.distance << " from that symmetric property\n";
}

void CounterAndTemplates(const fn::SampleTester& tester) {
  const auto is_low_bit = [](fn::Labeling f) { return f == kLowBit; };
  const auto promise = OrExit(fn::MakePromise(kPoints, is_low_bit, Rational(5, 8)));
  const auto counter = OrExit(fn::BuildCounter(tester, promise));
  std::cout << "counter: " << counter.votes.size() << " functions, worst error "
            << OrExit(fn::WorstError(fn::AsTester(counter), promise)) << '\n';

  const auto set = OrExit(fn::TemplatesOfTester(tester, promise));
  const bool fits = OrExit(fn::IsCompatible(fn::ValuesOf(kLowBit, kPoints), set));
  std::cout << "templates: " << set.templates.size() << ", and the low bit "
            << (fits ? "is" : "is not") << " compatible\n";
}

void Distributions() {
  const Values falling = {0.4, 0.3, 0.2, 0.1};
  const Values rising = {0.1, 0.2, 0.3, 0.4};
  const fn::DistributionTester low{1, [](auto sample) { return Rational(sample[0] < 2 ? 1 : 0); }};
  const auto dense = OrExit(fn::ExtractDenseSymmetry(low, 4, Rational(1, 2)));
  std::cout << "dense: " << dense.structure.parts << " parts, and the falling distribution is "
            << (OrExit(fn::Contains(dense, falling)) ? "in" : "not in") << " Q\n";

  const std::vector<Values> family = {{0, 0, 1, 1}};
  const std::vector<fn::ProxyFactor> three = {
      {OrExit(fn::BuildProxies(falling, rising, family)), 3}};
  std::cout << "three draws: the proxies are " << OrExit(fn::ProxyDistance(three))
            << " apart, their test has advantage " << OrExit(fn::ProxyAdvantage(three))
            << ", and the best test has " << OrExit(fn::TrueDistance(three)) << '\n';
}

}  // namespace

int main() {
  const fn::SampleTester tester{2, CopiesLowBit};
  Simulations(tester);
  ToSymmetryAndBack(tester);
  CounterAndTemplates(tester);
  Distributions();
}
