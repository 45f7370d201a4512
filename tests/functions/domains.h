// Small domains, and correlations worked out from their definition.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/functions/data/domain.h>
#include <regula/functions/simulator.h>
#include <regula/tests/support/status.h>

namespace regula::test {

inline fn::Domain RandomTruthTable(int width, uint64_t seed) {
  internal::FastRandom random(seed);
  std::vector<double> values(size_t{1} << width);
  for (double& value : values) value = static_cast<double>(random.Below(2));
  return Ok(fn::TruthTable(values));
}

inline fn::Domain AndOf(int width) {
  return Ok(fn::Tabulate(width, [width](uint64_t x) { return x + 1 == uint64_t{1} << width; }));
}

// |E[f (g - h)]| on a truth table, where f takes the number of a point.
template <typename F>
double AdvantageOf(F f, const fn::Domain& table, std::span<const double> h) {
  double sum = 0;
  for (uint32_t x = 0; x < table.rows(); ++x) sum += f(x) * (table.target[x] - h[x]);
  return std::abs(sum) / static_cast<double>(table.rows());
}

// The largest advantage of a parity, on the points where `within` holds.
template <typename Within>
double WorstParity(const fn::Domain& table, std::span<const double> h, Within within) {
  double worst = 0;
  for (uint32_t set = 0; set < table.rows(); ++set) {
    const auto f = [&](uint32_t x) { return within(x) ? 1 - 2 * (std::popcount(set & x) % 2) : 0; };
    worst = std::max(worst, AdvantageOf(f, table, h));
  }
  return worst;
}

inline double WorstParity(const fn::Domain& table, std::span<const double> h) {
  return WorstParity(table, h, [](uint32_t /*x*/) { return true; });
}

inline double AccuracyOn(const fn::Domain& domain, std::span<const double> h) {
  double right = 0;
  for (size_t row = 0; row < h.size(); ++row) right += (h[row] > 0.5) == (domain.target[row] > 0.5);
  return right / static_cast<double>(h.size());
}

}  // namespace regula::test
