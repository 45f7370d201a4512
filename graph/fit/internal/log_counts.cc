#include <algorithm>
#include <cmath>
#include <numbers>

#include <regula/graph/fit/internal/log_counts.h>

namespace regula::internal {
namespace {

// Below this u, one term would make up more than all edges; above it the formula is constant.
constexpr double kLeastLogU = -12;
constexpr double kMostLogU = 3.5;
constexpr int kStepsPerUnit = 64;

}  // namespace

const LogCounts& LogCounts::Get() {
  static const LogCounts tables;
  return tables;
}

// Szekeres's v solves v^2 = u^2 times the integral of t / (e^t - 1) from 0 to v. It grows with u,
// so each step starts from the last.
LogCounts::LogCounts() : factorials_(kTabulated) {
  constexpr int kNewtonSteps = 3;
  for (int64_t n = 1; n < kTabulated; ++n) factorials_[n] = factorials_[n - 1] + std::log(n);
  const auto integrand = [](double t) { return t / std::expm1(t); };
  double v = std::exp(2 * kLeastLogU);
  double integral = v;
  for (int step = 0; step <= (kMostLogU - kLeastLogU) * kStepsPerUnit + 1; ++step) {
    const double u = std::exp(kLeastLogU + 1.0 * step / kStepsPerUnit);
    for (int i = 0; i < kNewtonSteps; ++i) {
      const double next = v - (v * v - u * u * integral) / (2 * v - u * u * integrand(v));
      integral += (next - v) * (integrand(v) + 4 * integrand((v + next) / 2) + integrand(next)) / 6;
      v = next;
    }
    const double rest = -std::expm1(-v);
    const double factor =
        v / (std::sqrt(8 * (rest - u * u / 2 * std::exp(-v))) * std::numbers::pi * u);
    szekeres_.push_back({std::log(factor), 2 * v / u - u * std::log(rest)});
  }
}

double LogCounts::Stirling(int64_t n) {
  constexpr double kHalfLogTwoPi = 0.918938533204672742;
  const auto x = static_cast<double>(n);
  return (x + 0.5) * std::log(x) - x + kHalfLogTwoPi + 1 / (12 * x);
}

double LogCounts::IntegerPartitions(int64_t total, int64_t terms) const {
  if (total <= 1 || terms <= 1) return 0;
  const double log_total = std::log(static_cast<double>(total));
  const double log_u = std::log(static_cast<double>(std::min(terms, total))) - log_total / 2;
  const double position = (std::clamp(log_u, kLeastLogU, kMostLogU) - kLeastLogU) * kStepsPerUnit;
  const auto step = static_cast<int>(position);
  const auto between = [&](double low, double high) {
    return low + (position - step) * (high - low);
  };
  const Szekeres& low = szekeres_[step];
  const Szekeres& high = szekeres_[step + 1];
  return between(low.log_factor, high.log_factor) - log_total +
         std::sqrt(static_cast<double>(total)) * between(low.rate, high.rate);
}

}  // namespace regula::internal
