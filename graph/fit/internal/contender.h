#pragma once

#include <cstddef>

#include <regula/graph/fit/internal/hierarchy.h>
#include <regula/graph/fit/internal/squared_error.h>

namespace regula::internal {

// A partition on its way from the coarsest level of a hierarchy to equal parts of the graph itself.
// Prices hold the parts near their size throughout, and Finish evens out the last few vertices.
class Contender {
 public:
  // The hierarchy must outlive this.
  Contender(const Hierarchy& hierarchy, Partition start, uint64_t seed);

  const MovablePartition& state() const { return state_; }
  // The squared error saved, less what it would cost to even out the sizes, as of the last step.
  double value() const { return value_; }

  // Anneals on the coarsest level, with swaps, which are what lets heavy clusters move.
  void AnnealClusters(int sweeps, bool from_random_start);
  // Anneals on each finer level in turn, and makes so many greedy sweeps of the graph itself.
  void Uncoarsen(int effort, int sweeps);
  // These two come after that.
  void AnnealVertices(int sweeps);
  void Finish();

 private:
  // Cools evenly from `temperature` to nothing.
  void Anneal(int sweeps, double temperature, int partners = 0);
  double ChanceShare() const;

  const Hierarchy* hierarchy_;
  size_t level_;
  MovablePartition state_;
  SquaredError objective_;
  FastRandom random_;
  double value_ = 0;
};

}  // namespace regula::internal
