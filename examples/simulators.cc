// Builds each kind of simulator for the majority of five bits, and then learns a wide function.
#include <bit>
#include <iostream>

#include <regula/functions/families.h>
#include <regula/functions/fit.h>
#include <regula/functions/simulate.h>

namespace fn = regula::fn;

namespace {

void Show(const char* name, const fn::Simulation& result) {
  std::cout << name << ": " << result.size.terms << " terms leave an advantage of "
            << result.advantage.bound << '\n';
}

}  // namespace

// value() throws on an error, which is enough for an example.
int main() {
  const fn::Domain majority =
      fn::Tabulate(5, [](uint64_t x) { return std::popcount(x) >= 3; }).value();
  const fn::Family family = fn::Parities();
  const fn::Growth growth = fn::GrowByLevels(family);
  const fn::SimulateOptions options = {.delta = 0.05};
  Show("regular", fn::Simulate(majority, family, options).value());
  Show("calibrated", fn::SimulateCalibrated(majority, family, options).value());
  Show("multicalibrated", fn::Multicalibrate(majority, family, options).value());
  Show("expanding", fn::Supersimulate(majority, growth, options).value());
  const auto error = [](const fn::Size& size) { return regula::Rational(1, 20 + size.terms); };
  Show("shrinking", fn::SupersimulateShrinking(majority, growth, error, 0.01).value().fine);

  const auto hidden = [](const fn::Point& x) { return x[3] != x[90] && x[41]; };
  const fn::Fitted fitted = fn::Fit(fn::Draw(hidden, {.width = 100, .rows = 5000}).value()).value();
  std::cout << "from samples: accuracy " << fitted.accuracy << " on held-out rows\n";
}
