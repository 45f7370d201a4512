#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>
#include <vector>

#include <regula/functions/internal/basics.h>
#include <regula/functions/internal/dense.h>

namespace regula::fn::internal {
namespace {

// Written as selections between values, which the compiler turns into vector minima and maxima.
[[gnu::always_inline]] inline double Clamped(double value) {
  const double low = value > 0 ? value : 0;
  return low < 1 ? low : 1;
}

// At these log odds a probability is 2e-9, which still shows in nine decimals.
constexpr double kMaxLogOdds = 20;

// Exp and Log are written out so that they vectorize, and give the same bits with any C library.
// Both split off a power of two and sum a series for the rest, to a relative error below 1e-12.
constexpr double kTwoTo52 = 0x1p52;  // Near it, the low bits of a double are its integer part.

// For |x| <= 700.
[[gnu::always_inline]] inline double Exp(double x) {
  const double shifted = x * std::numbers::log2e + 1.5 * kTwoTo52;
  const double r = x - (shifted - 1.5 * kTwoTo52) * std::numbers::ln2;
  double series = 1;
#pragma GCC unroll 10
  for (int k = 10; k > 0; --k) series = 1 + series * (r * (1.0 / k));
  return std::bit_cast<double>(std::bit_cast<uint64_t>(series) +
                               (std::bit_cast<uint64_t>(shifted) << 52));
}

// For a positive, normal x.
[[gnu::always_inline]] inline double Log(double x) {
  const auto bits = std::bit_cast<uint64_t>(x);
  const uint64_t exponent = std::bit_cast<uint64_t>(x * std::numbers::sqrt2) >> 52;
  const auto mantissa = std::bit_cast<double>(bits - ((exponent - 1023) << 52));
  const double z = (mantissa - 1) / (mantissa + 1);
  double series = 0;
#pragma GCC unroll 8
  for (int k = 15; k > 0; k -= 2) series = 1.0 / k + series * (z * z);
  const double power =
      std::bit_cast<double>(exponent | std::bit_cast<uint64_t>(kTwoTo52)) - (kTwoTo52 + 1023);
  return 2 * z * series + power * std::numbers::ln2;
}

REGULA_VECTORIZED void ClipAll(Doubles sum, std::span<double> h) {
  for (size_t i = 0; i < sum.size(); ++i) h[i] = Clamped(sum[i]);
}

// In two loops, since the compiler would turn a selection before a division into a branch.
REGULA_VECTORIZED void LogisticAll(Doubles sum, std::span<double> h) {
  for (size_t i = 0; i < sum.size(); ++i) {
    const double low = sum[i] > -kMaxLogOdds ? sum[i] : -kMaxLogOdds;
    h[i] = low < kMaxLogOdds ? low : kMaxLogOdds;
  }
  for (size_t i = 0; i < sum.size(); ++i) h[i] = 1 / (1 + Exp(-h[i]));
}

// Works in two steps because the compiler may not reorder a floating-point sum: first the terms,
// then eight running totals.
template <typename Summand>
[[gnu::always_inline]] inline double SumInLanes(size_t first, size_t last, const Summand& summand) {
  constexpr size_t kBatch = 64;
  std::array<double, 8> lanes{};
  std::array<double, kBatch> terms;
  for (; first + kBatch <= last; first += kBatch) {
    for (size_t i = 0; i < kBatch; ++i) terms[i] = summand(first + i);
    for (size_t i = 0; i < kBatch; i += lanes.size()) {
#pragma GCC unroll 8
      for (size_t lane = 0; lane < 8; ++lane) lanes[lane] += terms[i + lane];
    }
  }
  double total = std::accumulate(lanes.begin(), lanes.end(), 0.0);
  for (; first < last; ++first) total += summand(first);
  return total;
}

// Adds up part(first, last) over blocks that are large enough to be worth a thread.
template <typename Part>
double SumOfBlocks(size_t rows, const Part& part) {
  constexpr size_t kBlock = size_t{1} << 16;
  if (rows <= 2 * kBlock) return part(0, rows);
  std::vector<double> parts((rows + kBlock - 1) / kBlock);
  ParallelFor(parts.size(),
              [&](size_t b) { parts[b] = part(b * kBlock, std::min(rows, (b + 1) * kBlock)); });
  return std::accumulate(parts.begin(), parts.end(), 0.0);
}

REGULA_VECTORIZED double DotPart(Doubles a, Doubles b, size_t first, size_t last) {
  return SumInLanes(first, last, [=](size_t i) { return a[i] * b[i]; });
}

REGULA_VECTORIZED double CorrelationPart(Doubles mass, Doubles target, Doubles sum, Doubles f,
                                         double weight, size_t first, size_t last) {
  return SumInLanes(first, last, [=](size_t i) {
    return mass[i] * f[i] * (target[i] - Clamped(sum[i] + weight * f[i]));
  });
}

}  // namespace

double Dot(Doubles a, Doubles b) {
  return SumOfBlocks(a.size(),
                     [&](size_t first, size_t last) { return DotPart(a, b, first, last); });
}

double CorrelationAfter(Doubles mass, Doubles target, Doubles sum, Doubles f, double weight) {
  return SumOfBlocks(f.size(), [&](size_t first, size_t last) {
    return CorrelationPart(mass, target, sum, f, weight, first, last);
  });
}

REGULA_VECTORIZED void AddScaled(std::span<double> sum, Doubles f, double weight) {
  for (size_t i = 0; i < sum.size(); ++i) sum[i] += weight * f[i];
}

void ApplyLink(Link link, Doubles sum, std::span<double> h) {
  link == Link::kClip ? ClipAll(sum, h) : LogisticAll(sum, h);
}

double SumFor(Link link, double value) {
  if (link == Link::kClip) return value;
  const double least = Exp(-kMaxLogOdds);
  return Log(std::max(value, least) / std::max(1 - value, least));
}

std::vector<double> SumsFor(Link link, Doubles values) {
  std::vector<double> sums(values.size());
  for (size_t i = 0; i < sums.size(); ++i) {
    sums[i] = i > 0 && values[i] == values[i - 1] ? sums[i - 1] : SumFor(link, values[i]);
  }
  return sums;
}

void KeepWithin(double floor, std::span<double> h) {
  for (double& value : h) value = std::clamp(value, floor, 1 - floor);
}

REGULA_VECTORIZED void WeighResidual(Doubles mass, Doubles target, Doubles h,
                                     std::span<double> residual) {
  for (size_t i = 0; i < h.size(); ++i) residual[i] = mass[i] * (target[i] - h[i]);
}

REGULA_VECTORIZED void WeighCurvature(Doubles mass, Doubles h, std::span<double> curvature) {
  for (size_t i = 0; i < h.size(); ++i) curvature[i] = mass[i] * h[i] * (1 - h[i]);
}

REGULA_VECTORIZED double WeightedSquares(Doubles weights, Doubles f) {
  return SumInLanes(0, f.size(), [=](size_t i) { return weights[i] * f[i] * f[i]; });
}

REGULA_VECTORIZED double Total(Doubles values) {
  return SumInLanes(0, values.size(), [=](size_t i) { return values[i]; });
}

REGULA_VECTORIZED double SquaredError(Doubles mass, Doubles target, Doubles h) {
  return SumInLanes(0, h.size(),
                    [=](size_t i) { return mass[i] * (target[i] - h[i]) * (target[i] - h[i]); });
}

REGULA_VECTORIZED double LogLoss(Doubles mass, Doubles target, Doubles h) {
  constexpr double kLeast = 1e-15;
  const double loss = -SumInLanes(0, h.size(), [=](size_t i) {
    return mass[i] * (target[i] * Log(h[i] + kLeast) + (1 - target[i]) * Log(1 - h[i] + kLeast));
  });
  return std::max(0.0, loss);
}

}  // namespace regula::fn::internal
