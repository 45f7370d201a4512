// Most properties ask for a partition of the vertices whose sizes and densities lie in given
// ranges. A Goal states such a demand, and CellCost prices the edits that would meet it.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <regula/graph/testers/internal/block_model.h>

namespace regula::internal {

// Every pair of parts is 1-regular.
inline constexpr double kAnyRegularity = 1;

struct CellGoal {
  double low = 0;  // The density's range.
  double high = 1;
  double gamma = kAnyRegularity;  // At 0, no structure at all may show inside the cell.
  double least_edges = 0;         // As a share of n^2.
};

struct PartGoal {
  double low = 0;  // The range of its share of the vertices.
  double high = 1;
};

struct Goal {
  std::vector<PartGoal> parts;
  std::vector<std::vector<CellGoal>> cells;  // Symmetric.
};

// Some of the vertices of one class of a block model, as a share of all vertices.
struct Piece {
  size_t of = 0;
  double share = 0;
};

// The pieces that make up each part of a goal.
using Overlay = std::vector<std::vector<Piece>>;

// The cell that two parts of an overlay span. Costs are edits, as shares of n^2.
class CellCost {
 public:
  // A cell on the diagonal is given the same span twice. Holds on to all its arguments.
  CellCost(const BlockModel& model, const CellGoal& goal, std::span<const Piece> rows,
           std::span<const Piece> columns);

  double area() const { return area_; }
  // Of bringing the number of edges into range.
  double OfDensity() const;
  // Of then making the cell regular. It is 0 if the cell is regular already, and otherwise prices
  // one way to make it so, which for a gamma above 0 need not be the cheapest.
  double OfRegularity() const;

 private:
  // The average of value(density) over the cell.
  template <typename Value>
  double Average(Value value) const;
  double MedianDensity() const;
  // The furthest that the density of a rectangle with sides of gamma strays from the mean.
  double WorstRectangle() const;

  const BlockModel& model_;
  const CellGoal& goal_;
  std::span<const Piece> rows_;
  std::span<const Piece> columns_;
  double rectangle_;  // The product of the two parts' shares.
  double area_;       // The cell's pairs: half of that on the diagonal.
  double mean_ = 0;
  double target_ = 0;  // The density in range that is nearest to the mean.
};

double TotalShare(std::span<const Piece> pieces);

}  // namespace regula::internal
