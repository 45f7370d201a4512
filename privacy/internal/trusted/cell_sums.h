// Exact sums over a graph's edges, one for each unordered pair of parts, and their noise.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

#include <regula/graph/internal/graph_share.h>
#include <regula/privacy/internal/trusted/curator.h>

namespace regula::internal {

constexpr size_t CellCount(size_t parts) { return parts * (parts + 1) / 2; }

// Cells are ordered (0,0), (0,1), ..., (0,k-1), (1,1), ...
constexpr size_t CellIndex(size_t a, size_t b, size_t parts) {
  const size_t low = std::min(a, b);
  return low * parts - low * (low + 1) / 2 + std::max(a, b);
}

// A 192-bit counter, which no graph can overflow.
struct WideSum {
  void Add(__uint128_t term) {
    low += term;
    high += low < term ? 1 : 0;
  }

  __uint128_t low = 0;
  uint64_t high = 0;
};

// What a method adds noise to. The sums are secret; the rest is public.
struct CellTotals {
  std::vector<mpz_class> sums;
  mpz_class unit = 1;    // What one whole edge adds.
  Rational sensitivity;  // In edges, over all the cells together (L1).
};

// Calls add(begin, end, sums) in parallel on ranges that cover 0 to count - 1, and adds up the sums
// of all threads and ranks. Nothing is rounded, as Lemma 2 needs.
std::vector<mpz_class> SumExactly(
    Collective& ranks, uint64_t count, size_t cells,
    absl::FunctionRef<void(uint64_t begin, uint64_t end, std::span<WideSum> sums)> add);

// Lemma 2. Spends `epsilon` on the totals, in edges, each with discrete Laplace noise.
absl::StatusOr<std::vector<Rational>> AddNoise(const CellTotals& totals, const Rational& epsilon,
                                               Curator& curator);

// Lemma 2, with sensitivity n - 1: that is how many pairs a vertex is in.
absl::StatusOr<Rational> NoisyEdgeCount(const GraphShare& graph, const Rational& epsilon,
                                        Curator& curator);

}  // namespace regula::internal
