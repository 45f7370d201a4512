#pragma once

#include <vector>

#include <regula/graph/fit/internal/block_objective.h>

namespace regula::internal {

// The squared error that the densities save: the sum over cells of edges^2 / pairs, less that of a
// single cell. `explained` is in proportion to it. A gain costs the parts that a vertex is linked
// to.
//
// It can also charge for unequal sizes, by the method of multipliers (an augmented Lagrangian).
// Each part has a price for a vertex, which rises with its size. Unlike a hard limit, that lets a
// single vertex or a cluster of any weight move.
class SquaredError final : public BlockObjective {
 public:
  // Keeps the prices if the number of parts is the same.
  void Reset(const MovablePartition& partition) override;
  double Value(const BlockCounts& counts) const override;
  const Slopes& SlopesAt(const BlockCounts& counts) override;

  // To call before each sweep, for equal parts. Takes the prices that the last sweep ended on, and
  // has them rise by what a typical member is worth for every `slack` vertices too many.
  void Reprice(const BlockCounts& counts, double slack);
  // What the present prices take off Value for the imbalance.
  double Charge(const BlockCounts& counts) const;

  double Gain(const BlockCounts& counts, const Links& links, int from, int to) const override;
  double PriceGain(const BlockCounts& counts, int64_t size, int from, int to) const override;
  double Scale(const Links& links, int from) const override;
  const Slopes* Linearize(const BlockCounts& counts, bool thorough) override;
  void Moving(const BlockCounts& counts, const Links& links, int from, int to) override;

 private:
  struct Part {
    // 1 / size, brought up to date when it is off by a small share, which takes O(k).
    double weight = 0;
    double squares = 0;      // The sum over the other parts of edges^2 times their weight.
    double per_vertex = 0;   // Its slope, without the price.
    double own_density = 0;  // As of the last slopes.
    double price = 0;        // At the equal size.
    double stiffness = 0;    // How it rises with each vertex more.
  };

  double Excess(const BlockCounts& counts, int part) const {
    return static_cast<double>(counts.sizes()[part]) - equal_size_;
  }
  double Price(const BlockCounts& counts, int part) const {
    return parts_[part].price + parts_[part].stiffness * Excess(counts, part);
  }

  std::vector<Part> parts_;
  Slopes slopes_;
  double equal_size_ = 0;
  double mean_density_ = 0;
  double baseline_ = 0;
};

}  // namespace regula::internal
