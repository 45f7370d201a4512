// Cuts of a graph as a family for the regularity engine.
//
// The domain is the n^2 ordered pairs and the target is the adjacency matrix, but neither is ever
// written down: a sum of cuts is constant on the cells of the partition that the cuts generate.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/core/regularity/boost.h>
#include <regula/graph/certify/internal/cut_search.h>

namespace regula::internal {

// The engine's state. A cut (S, T) stands for the mean of the indicators of S x T and T x S, which
// has the same correlation as either and keeps the simulator symmetric.
class CutSum {
 public:
  using Scalar = double;

  // Starts from the partition's own densities.
  CutSum(Graph graph, Partition start);

  std::function<double(double)> Along(const Cut& cut) const;
  void Add(const Cut& cut, double weight);

  const Graph& graph() const { return graph_; }
  const Partition& atoms() const { return atoms_; }
  // The clipped sum on each cell of the atoms.
  std::vector<double> Simulator() const;

 private:
  struct Split;
  Split SplitBy(const Cut& cut) const;

  Graph graph_;
  Partition atoms_;
  std::vector<double> sum_;  // Unclipped.
};

class CutFamily {
 public:
  using Distinguisher = Cut;

  explicit CutFamily(uint64_t seed) : random_(seed) {}

  std::optional<regularity::Candidate<Cut, double>> Best(const CutSum& state);

 private:
  FastRandom random_;
};

}  // namespace regula::internal
