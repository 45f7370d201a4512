// Greedy regression trees: always split the leaf that lowers the squared residual most.

#pragma once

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

  // Fits the mass-weighted `residual` on `rows`. Empty `mass` means equal masses.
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
  };

  void Quantize(std::span<const uint32_t> rows, Doubles residual, Doubles mass);
  std::vector<Load> Histogram(const Node& node);
  void ChooseSplit(Node& node);
  void Split(size_t index, bool last);
  double Mean(Load load) const;
  Distinguisher Build(size_t index, double scale) const;
  std::vector<Fork> Forks() const;

  Fields fields_;
  FastRandom random_{0};
  TreeShape shape_;
  double row_mass_ = 0;
  double energy_ = 0;
  std::vector<uint32_t> rows_;
  std::vector<Load> loads_;
  std::vector<Node> nodes_;
  std::vector<std::vector<Load>> spare_histograms_;
  std::vector<Load> by_test_;
  std::vector<float> gains_;
  std::vector<double> credit_;
};

}  // namespace regula::fn::internal
