#include <algorithm>
#include <array>

#include <regula/core/interrupt.h>
#include <regula/graph/sparse/internal/two_hops.h>

namespace regula::internal {

TwoHops::TwoHops(const ListSample& sample)
    : sample_(sample), mean_links_(static_cast<float>(sample.rate * sample.size.degree())) {
  strengths_ = Sum(std::vector<float>(sample.rows.size(), 1), 1);
  double total = 0;
  for (const float strength : strengths_) total += strength;
  // Never zero, so that callers may divide by it.
  mean_strength_ = static_cast<float>((total + 1) / static_cast<double>(strengths_.size() + 1));
}

template <size_t kWidth>
void TwoHops::AddSums(const float* values, size_t stride, float* sums) const {
  constexpr size_t kAhead = 24;  // Links, which is about the time that a cache miss takes.
  const std::span<const uint32_t> all = sample_.linked_rows;
  for (size_t column = 0; column < sample_.columns(); ++column) {
    const std::span<const uint32_t> linked = sample_.RowsOf(column);
    if (linked.size() < 2) continue;
    size_t ahead = sample_.offsets[column] + kAhead;
    std::array<float, kWidth> total = {};
    for (const size_t row : linked) {
      if (kWidth > 1 && ++ahead < all.size()) {
        __builtin_prefetch(&values[all[ahead] * stride]);
        __builtin_prefetch(&sums[all[ahead] * stride]);
      }
#pragma omp simd
      for (size_t i = 0; i < kWidth; ++i) total[i] += values[row * stride + i];
    }
    const float weight = WeightOf(linked.size());
    for (const size_t row : linked) {
#pragma omp simd
      for (size_t i = 0; i < kWidth; ++i) {
        sums[row * stride + i] += weight * (total[i] - values[row * stride + i]);
      }
    }
  }
}

std::vector<float> TwoHops::Sum(std::span<const float> values, size_t width) const {
  CheckInterrupt();
  std::vector<float> sums(values.size());
  if (values.empty()) return sums;
  if (width == 1) AddSums<1>(values.data(), 1, sums.data());
  for (size_t lane = 0; lane + kLanes <= width; lane += kLanes) {
    AddSums<kLanes>(&values[lane], width, &sums[lane]);
  }
  return sums;
}

}  // namespace regula::internal
