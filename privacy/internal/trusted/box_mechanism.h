// The exponential mechanism over a grid of points, with a loss that makes it a private median in
// every coordinate at once.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/core/random.h>
#include <regula/core/rational.h>

namespace regula::internal {

// A point of {0, ..., grid}^d.
using GridPoint = std::vector<uint16_t>;

// The nested boxes of m votes. Sort each coordinate as x[1..m], with x[0] = 0 and x[m + 1] = grid.
// Box t, for t = 0 to ceil(m/2), spans x[ceil(m/2) - t] to x[floor(m/2) + 1 + t] in each of them.
class NestedBoxes {
 public:
  // There must be at least one vote, and all of one length. Entries above `grid` count as `grid`.
  NestedBoxes(std::span<const GridPoint> votes, uint16_t grid);

  // The index of the last box, which is the whole grid.
  size_t last() const { return (votes_ + 1) / 2; }

  // The least t whose box holds `point`.
  // Lemma 7, sensitivity 1: replacing one vote moves each edge of each box by at most one rank.
  size_t Loss(const GridPoint& point) const;

  // Lemma 7: a point with probability exactly proportional to base^Loss, for 0 < base < 1.
  // This is 2 ln(1/base)-private with respect to replacing one vote.
  GridPoint Draw(const Rational& base, RandomStream& random) const;

 private:
  uint16_t Low(size_t coordinate, size_t t) const { return sorted_[coordinate][last() - t]; }
  uint16_t High(size_t coordinate, size_t t) const {
    return sorted_[coordinate][votes_ / 2 + 1 + t];
  }
  mpz_class Volume(size_t t) const;

  size_t votes_;
  std::vector<std::vector<uint16_t>> sorted_;
};

// Lemma 7: a short rational in [exp(-epsilon / 2), 1), for an epsilon of at least 2^-16. As the
// base of NestedBoxes::Draw it spends at most `epsilon`.
Rational BoxBase(const Rational& epsilon);

}  // namespace regula::internal
