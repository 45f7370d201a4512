#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/blocks/internal/slopes.h>

namespace regula::internal {
namespace {

constexpr size_t kWidth = 8;
using Floats = float __attribute__((vector_size(kWidth * sizeof(float)), aligned(alignof(float))));
using Ints = int32_t __attribute__((vector_size(kWidth * sizeof(int32_t))));

// Calls take(first, scores) for each vector of parts. Several sums at once hide their latency.
template <size_t kVectors, typename Take>
[[gnu::always_inline]] inline void ScoreVectors(const float* rows, size_t stride, size_t& first,
                                                const Links& links, const Take& take) {
  for (; first + kVectors * kWidth <= stride; first += kVectors * kWidth) {
    Floats sums[kVectors] = {};  // NOLINT(modernize-avoid-c-arrays): std::array drops `aligned`.
    const auto add = [&](size_t row, int64_t times) __attribute__((always_inline)) {
      const auto* const slopes = reinterpret_cast<const Floats*>(rows + row * stride + first);
#pragma GCC unroll 8
      for (size_t i = 0; i < kVectors; ++i) sums[i] += static_cast<float>(times) * slopes[i];
    };
    add(0, links.size);
    if (links.inner != 0) add(1, links.inner);
    for (const uint32_t part : links.parts()) add(2 + part, links[part]);
#pragma GCC unroll 8
    for (size_t i = 0; i < kVectors; ++i) take(first + i * kWidth, sums[i]);
  }
}

template <typename Take>
[[gnu::always_inline]] inline void ScoreEveryPart(const float* rows, size_t stride,
                                                  const Links& links, const Take& take) {
  size_t first = 0;
  ScoreVectors<8>(rows, stride, first, links, take);
  ScoreVectors<4>(rows, stride, first, links, take);
  ScoreVectors<2>(rows, stride, first, links, take);
  ScoreVectors<1>(rows, stride, first, links, take);
}

REGULA_VECTORIZED void WriteScores(const float* rows, size_t stride, const Links& links,
                                   std::span<float> scores) {
  const auto write = [&](size_t first, const Floats& sums) __attribute__((always_inline)) {
    if (first + kWidth <= scores.size()) {
      std::memcpy(&scores[first], &sums, sizeof(sums));
    } else {
      for (size_t i = first; i < scores.size(); ++i) scores[i] = sums[i - first];
    }
  };
  ScoreEveryPart(rows, stride, links, write);
}

REGULA_VECTORIZED Slopes::Choice ChooseOther(const float* rows, size_t stride, const Links& links,
                                             int from) {
  const Floats never = Floats{} - INFINITY;
  Floats best = never;
  Floats own = {};
  Ints best_part = Ints{} + from;
  const auto compare = [&](size_t first, const Floats& sums) __attribute__((always_inline)) {
    const Ints part = Ints{0, 1, 2, 3, 4, 5, 6, 7} + static_cast<int32_t>(first);
    own = part == from ? sums : own;
    const Floats others = part == from ? never : sums;
    best_part = others > best ? part : best_part;
    best = others > best ? others : best;
  };
  ScoreEveryPart(rows, stride, links, compare);
  float most = best[0];
  for (size_t i = 1; i < kWidth; ++i) most = std::max(most, best[i]);
  int part = 0;
  const Ints leaders = best == most ? best_part : Ints{};
  for (size_t i = 0; i < kWidth; ++i) part = std::max(part, leaders[i]);
  return {part, most - own[from % kWidth]};
}

}  // namespace

Slopes::Slopes(int parts)
    : parts_(parts),
      stride_((parts + kWidth - 1) / kWidth * kWidth),
      rows_((kFirstEdgeRow + parts) * stride_) {
  std::fill_n(rows_.begin() + parts, stride_ - parts, -INFINITY);
}

Slopes::Slopes(int parts, std::span<const double> table) : Slopes(parts) {
  for (int j = 0; j < parts; ++j) {
    std::ranges::copy(table.subspan(j * parts, parts), per_edge(j).begin());
    per_inner_edge()[j] = per_edge(j)[j];
  }
}

Slopes Slopes::OfSquaredError(const BlockCounts& counts) {
  Slopes slopes(counts.parts());
  for (int i = 0; i < counts.parts(); ++i) {
    double squares = 0;
    for (int j = 0; j < counts.parts(); ++j) {
      const double density = counts.density(i, j);
      slopes.per_edge(i)[j] = static_cast<float>(density);
      squares += density * density * static_cast<double>(counts.sizes()[j]);
    }
    slopes.per_vertex()[i] = static_cast<float>(-squares / 2);
    slopes.per_inner_edge()[i] = slopes.per_edge(i)[i];
  }
  return slopes;
}

void Slopes::Score(const Links& links, std::span<float> scores) const {
  WriteScores(rows_.data(), stride_, links, scores);
}

Slopes::Choice Slopes::BestOther(const Links& links, int from) const {
  return ChooseOther(rows_.data(), stride_, links, from);
}

}  // namespace regula::internal
