#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <regula/core/bit_matrix.h>

namespace regula::internal {

// A graph's vertices in parts of any size, with the counts that a local search reads kept current.
class Labelling {
 public:
  // `graph` must outlive the labelling, and every label must be below `parts`.
  Labelling(const BitMatrix& graph, std::vector<size_t> labels, size_t parts);

  const BitMatrix& graph() const { return *graph_; }
  const std::vector<size_t>& labels() const { return labels_; }
  size_t vertices() const { return labels_.size(); }
  size_t parts() const { return sizes_.size(); }

  // Counts are given as doubles, in which they are exact.
  double size(size_t part) const { return sizes_[part]; }
  double edges(size_t i, size_t j) const { return edges_[i * parts() + j]; }
  double pairs(size_t i, size_t j) const {
    return i == j ? size(i) * (size(i) - 1) / 2 : size(i) * size(j);
  }
  double neighbors(size_t vertex, size_t part) const { return neighbors_[part][vertex]; }
  // 0 for a cell with no pairs.
  double density(size_t i, size_t j) const {
    return pairs(i, j) > 0 ? edges(i, j) / pairs(i, j) : 0;
  }

  // Takes time in proportion to the vertex's degree.
  void Move(size_t vertex, size_t to);

 private:
  void AddEdges(size_t vertex, size_t part, double sign);

  const BitMatrix* graph_;
  std::vector<size_t> labels_;
  std::vector<double> sizes_;
  std::vector<double> edges_;
  std::vector<std::vector<int32_t>> neighbors_;
};

}  // namespace regula::internal
