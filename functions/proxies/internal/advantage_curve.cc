#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include <regula/functions/proxies/internal/advantage_curve.h>
#include <regula/functions/proxies/internal/draw_sum.h>

namespace regula::fn::internal {
namespace {

Comparison::AtDraws HeldOutAt(std::span<const MeasuredTest> tests, int64_t draws) {
  double sum = 0;
  double variance = 0;
  for (const MeasuredTest& measured : tests) {
    const SumAdvantage found =
        AdvantageOfSum(LevelEvidence(measured.test), measured.first, measured.second, draws);
    sum += found.advantage;
    variance += found.first_variance / static_cast<double>(measured.first_rows) +
                found.second_variance / static_cast<double>(measured.second_rows);
  }
  const auto count = static_cast<double>(tests.size());
  return {.draws = draws,
          .advantage = std::clamp(sum / count, 0.0, 1.0),
          .standard_error = std::sqrt(variance) / count};
}

// The likelihood-ratio test attains the distance between the proxies.
double ProxyDistanceAt(std::span<const MeasuredTest> tests, int64_t draws) {
  double sum = 0;
  for (const MeasuredTest& measured : tests) {
    const DrawTest& test = measured.test;
    sum +=
        AdvantageOfSum(LevelEvidence(test), test.first_proxy, test.second_proxy, draws).advantage;
  }
  return std::clamp(sum / static_cast<double>(tests.size()), 0.0, 1.0);
}

// By doubling and bisection. The advantage grows with the draws but for small steps of parity, so
// the answer is enough and one fewer is not.
std::optional<int64_t> DrawsToReach(std::span<const MeasuredTest> tests, double advantage) {
  const auto blind = [](const MeasuredTest& measured) { return measured.test.cuts.empty(); };
  const auto seeing = std::ssize(tests) - std::ranges::count_if(tests, blind);
  if (static_cast<double>(seeing) < advantage * std::ssize(tests)) return std::nullopt;

  const auto enough = [&](int64_t draws) { return HeldOutAt(tests, draws).advantage >= advantage; };
  int64_t low = 0;
  int64_t high = 1;
  while (!enough(high)) {
    if (high == kMaxComparedDraws) return std::nullopt;
    low = high;
    high = std::min(2 * high, kMaxComparedDraws);
  }
  while (high - low > 1) {
    const int64_t middle = (low + high) / 2;
    (enough(middle) ? high : low) = middle;
  }
  return high;
}

}  // namespace

std::vector<double> LevelEvidence(const DrawTest& test) {
  std::vector<double> evidence;
  for (size_t level = 0; level < test.first_proxy.size(); ++level) {
    evidence.push_back(std::log(test.second_proxy[level] / test.first_proxy[level]));
  }
  return evidence;
}

Comparison TraceAdvantage(std::span<const MeasuredTest> tests, int64_t draws) {
  Comparison comparison;
  comparison.draws_for_95 = DrawsToReach(tests, 0.95);
  const int64_t last = std::max({int64_t{10}, draws, 2 * comparison.draws_for_95.value_or(500)});
  std::set<int64_t> marks = {draws};
  for (int64_t decade = 1; decade <= last; decade *= 10) {
    for (const int digit : {1, 2, 3, 5, 7}) {
      if (digit * decade <= std::min(last, kMaxComparedDraws)) marks.insert(digit * decade);
    }
  }
  for (const int64_t mark : marks) {
    Comparison::AtDraws& point = comparison.curve.emplace_back(HeldOutAt(tests, mark));
    point.proxy_tv = ProxyDistanceAt(tests, mark);
    if (mark == draws) comparison.result = point;
  }
  return comparison;
}

}  // namespace regula::fn::internal
