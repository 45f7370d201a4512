// Searches over pairs of whole columns. One pass over the rows sums the residual for each pair of
// codes, and that small table then answers for every pair of the two columns' bits.

#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <regula/functions/families/internal/search.h>

namespace regula::fn::internal {

// The codes of any column: those of a kBit column are its bits.
std::vector<uint8_t> CodesOf(const Inputs& inputs, size_t column);

// Given a sum for each code, `stride` apart, writes the sum for each bit and then the total.
void SumBits(const Column& column, const double* codes, double* bits, size_t stride);

// The best indicator of one bit or its negation, or with `pairs` of two. Exact.
Finding BestShortConjunction(const Inputs& inputs, Doubles residual, bool pairs);
double ShortConjunctionWork(const Inputs& inputs);

// Signs of (a in S) xor (b in T), for columns a and b that are not both binary and any sets of
// their values. Numbers are first put in at most 16 ranges. A heuristic.
class ColumnParitySearch {
 public:
  explicit ColumnParitySearch(const Inputs& inputs);
  Finding operator()(const Residual& residual) const;

 private:
  struct Coarse {
    size_t size = 0;
    std::vector<uint8_t> of_code;
    std::vector<uint8_t> of_row;
  };

  Predicate Member(size_t column, const std::vector<double>& signs) const;

  const Inputs& inputs_;
  std::vector<Coarse> columns_;
};

}  // namespace regula::fn::internal
