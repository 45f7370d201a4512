// Subsamples that have found the same blocks must also list them in the same order, without a word
// to each other. Any one rule for that is torn between two orders on some tables, so there are
// several rules, and each subsample reports how steady each of them is on its own table.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/core/internal/fast_random.h>

namespace regula::internal {

// A symmetric k x k table, by rows.
using DensityTable = std::vector<double>;

// Picks parts one at a time, by a weighted sum of what sets a part apart on its own and of its
// densities to those already picked. The weights are random, and know nothing of the data. Parts
// that tie under a symmetry of the table give the same table whichever comes first.
class OrderRule {
 public:
  OrderRule(int parts, FastRandom& random);

  // The parts, first to last.
  std::vector<int> Order(const DensityTable& density) const;

  // The mean change of a cell that comes from ordering `density` as each of `perturbed` would be.
  double Instability(const DensityTable& density, std::span<const DensityTable> perturbed) const;

 private:
  int parts_;
  double diagonal_weight_;
  double degree_weight_;
  double spread_weight_;
  std::vector<double> link_weights_;  // By position in the order.
};

// Close to a standard normal variable.
double BellCurve(FastRandom& random);

}  // namespace regula::internal
