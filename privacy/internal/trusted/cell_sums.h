// Exact sums over a graph's edges, one for each unordered pair of parts.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>
#include <gmpxx.h>

#include <regula/core/random.h>
#include <regula/core/rational.h>
#include <regula/graph/graph.h>

namespace regula::internal {

constexpr size_t CellCount(size_t parts) { return parts * (parts + 1) / 2; }

// Cells are ordered (0,0), (0,1), ..., (0,k-1), (1,1), ...
constexpr size_t CellIndex(size_t a, size_t b, size_t parts) {
  const size_t low = std::min(a, b);
  return low * parts - low * (low + 1) / 2 + std::max(a, b);
}

// A 192-bit counter, which no graph can overflow. It may be copied as bytes.
class WideSum {
 public:
  void Add(__uint128_t term) {
    low_ += term;
    high_ += low_ < term ? 1 : 0;
  }
  void Add(const WideSum& other) {
    Add(other.low_);
    high_ += other.high_;
  }
  mpz_class value() const;

 private:
  __uint128_t low_ = 0;
  uint64_t high_ = 0;
};

// What a method adds noise to. The sums are secret; the rest is public.
struct CellTotals {
  std::vector<WideSum> sums;
  mpz_class unit = 1;    // What one whole edge adds.
  Rational sensitivity;  // In edges, over all the cells together (L1).
};

// Calls add(begin, end, sums) in parallel on ranges that cover the vertices, and adds up the sums.
// They are integers, so the result does not depend on the number of threads.
std::vector<WideSum> SumOverVertices(
    uint64_t vertices, size_t cells,
    absl::FunctionRef<void(Vertex begin, Vertex end, std::span<WideSum> sums)> add);

// The totals in edges, each with discrete Laplace noise. They are epsilon-private.
absl::StatusOr<std::vector<Rational>> AddNoise(const CellTotals& totals, const Rational& epsilon,
                                               RandomStream& random);

// Clamped to [0, 1] and rounded to five significant digits.
Rational PublishedDensity(double density);

}  // namespace regula::internal
