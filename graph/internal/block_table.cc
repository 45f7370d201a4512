#include <algorithm>
#include <numeric>

#include <regula/graph/internal/block_table.h>

namespace regula::internal {

BitMatrix HeldOutPairs::RemovedFrom(const BitMatrix& adjacency) const {
  BitMatrix rest = adjacency;
  if (folds == 0) return rest;
  // Row c is what a vertex that is c modulo `folds` does not see.
  BitMatrix hidden(folds, adjacency.columns());
  for (size_t v = 0; v < adjacency.columns(); ++v)
    hidden.Set((folds + fold - v % folds) % folds, v);
  for (size_t u = 0; u < rest.rows(); ++u) {
    const std::span<uint64_t> row = rest.row(u);
    const std::span<const uint64_t> mask = hidden.row(u % folds);
    for (size_t w = 0; w < row.size(); ++w) row[w] &= ~mask[w];
  }
  return rest;
}

BlockTable::BlockTable(const NeighborCounter& counter, int parts, HeldOutPairs held_out)
    : counter_(counter),
      parts_(parts),
      vertices_(counter.vertices()),
      held_out_(held_out),
      edges_(parts * vertices_),
      pairs_(parts * vertices_),
      cell_edges_(parts * parts),
      cell_pairs_(parts * parts) {}

// Vertices with the same remainder modulo `folds` see the same others, so count by remainder.
void BlockTable::CountPairs(std::span<const int> part_of) {
  const int classes = std::max(held_out_.folds, 1);
  std::vector<int32_t> members(classes * parts_);
  std::vector<int32_t> sizes(parts_);
  for (int c = 0; c < classes; ++c) {
    for (size_t v = c; v < vertices_; v += classes) ++members[c * parts_ + part_of[v]];
    for (int b = 0; b < parts_; ++b) sizes[b] += members[c * parts_ + b];
  }
  std::ranges::fill(cell_pairs_, 0);
  for (int c = 0; c < classes; ++c) {
    const int hidden = held_out_.folds == 0 ? -1 : (classes + held_out_.fold - c) % classes;
    for (int b = 0; b < parts_; ++b) {
      const int32_t seen = sizes[b] - (hidden < 0 ? 0 : members[hidden * parts_ + b]);
      for (size_t v = c; v < vertices_; v += classes) pairs_[b * vertices_ + v] = seen;
      for (int a = 0; a < parts_; ++a) {
        cell_pairs_[a * parts_ + b] += int64_t{seen} * members[c * parts_ + a];
      }
    }
    if (hidden == c) continue;  // Otherwise each vertex has counted itself.
    for (size_t v = c; v < vertices_; v += classes) --pairs_[part_of[v] * vertices_ + v];
    for (int a = 0; a < parts_; ++a) cell_pairs_[a * parts_ + a] -= members[c * parts_ + a];
  }
}

void BlockTable::Assign(std::span<const int> part_of) {
  counter_.Count(part_of, parts_, edges_);
  CountPairs(part_of);
  std::ranges::fill(cell_edges_, 0);
  for (size_t v = 0; v < vertices_; ++v) {
    int64_t* const row = &cell_edges_[part_of[v] * parts_];
    for (int b = 0; b < parts_; ++b) row[b] += edges_[b * vertices_ + v];
  }
}

double BlockTable::density(int a, int b) const {
  return pairs(a, b) == 0 ? 0 : static_cast<double>(edges(a, b)) / static_cast<double>(pairs(a, b));
}

double BlockTable::Energy() const {
  const auto total = [](const std::vector<int64_t>& cells) {
    return static_cast<double>(std::accumulate(cells.begin(), cells.end(), int64_t{0}));
  };
  const double mean = total(cell_edges_) / std::max(total(cell_pairs_), 1.0);
  double energy = 0;
  for (int a = 0; a < parts_; ++a) {
    for (int b = 0; b < parts_; ++b) {
      const double excess = density(a, b) - mean;
      energy += static_cast<double>(pairs(a, b)) * excess * excess;
    }
  }
  return energy;
}

}  // namespace regula::internal
