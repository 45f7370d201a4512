// Greedy regression trees: always split the leaf that lowers the squared residual most.

#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <regula/functions/distinguisher.h>
#include <regula/functions/families/internal/fields.h>

namespace regula::fn::internal {

struct TreeShape {
  size_t leaves = 32;
  size_t depth = 24;
  double leaf_rows = 1;   // The least mass of a leaf, in average rows.
  double ridge = 0;       // Rows of zero residual imagined in every leaf.
  double test_share = 1;  // The chance that a split considers any one test.
  bool signs = false;     // Leaves are -1 or 1, not their mean residual over the largest.
  // A split considers only about this many of a column's thresholds, as in extremely randomized
  // trees. The sum of many such trees is smooth.
  double thresholds = INFINITY;
  bool category_sets = false;  // Whether a split may ask about a set of categories.
};

// A test that split one side of another: a hint that a gate over the two would be useful.
struct Fork {
  size_t upper = 0;
  bool upper_holds = false;
  size_t lower = 0;
  bool lower_holds = false;  // The side of `lower` that departs more from the rest of `upper`.
  double gain = 0;           // Of the lower split, as a share of the squared residual.
};

class TreeGrower {
 public:
  struct Grown {
    Distinguisher tree;
    std::vector<Fork> forks;
  };

  explicit TreeGrower(const Inputs& inputs) : fields_(inputs) {}

  Fields& fields() { return fields_; }

  // For each test, the shares of the squared residual that its splits have explained so far.
  const std::vector<double>& credit() const { return credit_; }

  // Fits the mass-weighted `residual` on `rows`. Empty `mass` means equal masses. The shape's
  // test_share and thresholds must be the same in every call.
  Grown Grow(std::span<const uint32_t> rows, Doubles residual, Doubles mass,
             const TreeShape& shape);

 private:
  struct Node {
    size_t first = 0;  // Its rows are rows_[first, last).
    size_t last = 0;
    size_t depth = 0;
    Load load = 0;
    std::vector<Load> histogram = {};
    // Its best split, and the first of its two children once that has been made.
    float gain = 0;
    size_t test = 0;
    Load yes_load = 0;
    size_t children = 0;
    std::vector<uint32_t> set = {};  // If not empty, the split asks for any of these tests instead.
  };

  void Quantize(std::span<const uint32_t> rows, Doubles residual, Doubles mass);
  std::vector<Load> Histogram(const Node& node);
  void SetChances();
  void ChooseSplit(Node& node);
  void ConsiderSets(Node& node, double least_mass) const;
  void Split(size_t index, bool last);
  double Mean(Load load) const;
  double Explained(Load load) const { return Mean(load) * ResidualOf(load); }
  Predicate TestOf(const Node& node) const;
  Distinguisher Build(size_t index, double scale) const;
  std::vector<Fork> Forks() const;

  Fields fields_;
  FastRandom random_{0};
  TreeShape shape_;
  double row_mass_ = 0;
  double energy_ = 0;
  double chance_gain_ = 0;  // What one split of pure noise is expected to gain.
  std::vector<uint32_t> rows_;
  std::vector<Load> loads_;
  std::vector<Node> nodes_;
  std::vector<std::vector<Load>> spare_histograms_;
  std::vector<Load> by_test_;
  std::vector<float> gains_;
  std::vector<uint32_t> chances_;  // That a split considers each test, out of 2^32.
  std::vector<double> credit_;
};

}  // namespace regula::fn::internal
