#pragma once

#include <span>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/blocks/internal/balancer.h>
#include <regula/graph/internal/placement.h>

namespace regula::internal {

// Improves a partition without changing the sizes of its parts.
//
// With sizes fixed, `explained` is convex in the cells' edge counts and its gradient is the table
// of densities. A round scores every vertex in every part against that table and lets an Exchange
// move many at once. It costs O(n k^2), and the degrees of the vertices that move.
class Refiner {
 public:
  Refiner(const Graph& graph, Partition start, FastRandom random);

  // Runs up to `rounds` greedy rounds, and fewer once they stop paying.
  void Descend(int rounds);
  // Runs `rounds` rounds with noise on the scores that fades to nothing, and then descends.
  void Anneal(int rounds);
  // Runs greedy rounds against a fixed k x k table in place of the partition's own densities.
  void Follow(std::span<const double> table, int rounds);

  const Partition& current() const { return placement_.partition(); }
  // The best partition seen so far.
  const Partition& best() const { return best_; }
  double explained() const { return explained_; }

 private:
  void Round(std::span<const double> table, double temperature);

  Placement placement_;
  Balancer exchange_;
  FastRandom random_;
  Partition best_;
  double explained_;
};

}  // namespace regula::internal
