// The parity of a pool's bits that correlates most with a residual.

#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <regula/functions/families/internal/search.h>

namespace regula::fn::internal {

// In place: values[s] becomes the sum over x of (-1)^popcount(s & x) values[x].
void WalshHadamard(std::span<double> values);

class ParitySearch {
 public:
  // Transforms the cube if that takes at most `budget` operations or a few passes over the rows.
  // Otherwise tries as high a degree as the budget allows, and then elimination.
  ParitySearch(BitPool pool, size_t max_degree, double budget);

  Finding operator()(const Residual& residual) const;

 private:
  struct Parity {
    double correlation = 0;
    std::vector<size_t> bits;
  };

  Parity ByTransform(Doubles residual) const;
  Parity ByEnumeration(const Summer& summer, size_t degree, double work) const;
  void Extend(const Summer& summer, size_t degree, std::vector<size_t>& bits,
              std::vector<Bits>& partial, Parity& best) const;
  Parity ByElimination(const Summer& summer, Doubles residual) const;
  std::vector<size_t> Solve(Doubles residual, std::span<const uint32_t> rows) const;

  BitPool pool_;
  size_t max_degree_;
  double budget_;
  std::vector<uint32_t> points_;  // Empty if the cube is too large to transform.
};

}  // namespace regula::fn::internal
