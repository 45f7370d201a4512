// Proved upper bounds on quadratic forms. An iteration only ever approaches the largest eigenvalue
// from below, so it serves here as a guess, and a Cholesky factorisation is the proof.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace regula::internal {

// The inner products of up to kMaxRows rows of a matrix.
class Gram {
 public:
  static constexpr size_t kMaxRows = 1024;

  // Of rows of zeros and ones, each given as the list of its ones.
  Gram(std::span<const std::span<const uint32_t>> rows, size_t columns);

  // Adds term(u, v), which must be symmetric, to each entry. Its terms must be at most `columns` in
  // size and number at most a thousand, for the margins on rounding to hold.
  template <typename Term>
  void Add(const Term& term) {
    for (size_t u = 0; u < size_; ++u) {
      for (size_t v = 0; v <= u; ++v)
        entries_[v * size_ + u] = entries_[u * size_ + v] += term(u, v);
    }
  }

  // True only if no eigenvalue exceeds `limit`.
  bool EigenvaluesAtMost(double limit) const;

  // At least the largest x' G x over vectors x of signs.
  double BoundOverSigns() const;

 private:
  bool Factorizes(std::span<const double> diagonal) const;
  double EntryError() const;

  size_t size_;
  size_t columns_;
  std::vector<double> entries_;
};

}  // namespace regula::internal
