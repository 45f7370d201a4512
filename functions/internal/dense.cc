#include <algorithm>
#include <array>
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

REGULA_VECTORIZED void ClipAll(Doubles sum, std::span<double> h) {
  for (size_t i = 0; i < sum.size(); ++i) h[i] = Clamped(sum[i]);
}

REGULA_VECTORIZED void WeighResidual(Doubles mass, Doubles target, Doubles h,
                                     std::span<double> residual) {
  for (size_t i = 0; i < h.size(); ++i) residual[i] = mass[i] * (target[i] - h[i]);
}

REGULA_VECTORIZED double SquaredError(Doubles mass, Doubles target, Doubles h) {
  return SumInLanes(0, h.size(),
                    [=](size_t i) { return mass[i] * (target[i] - h[i]) * (target[i] - h[i]); });
}

}  // namespace regula::fn::internal
