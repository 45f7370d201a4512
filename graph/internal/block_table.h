#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/core/bit_matrix.h>
#include <regula/graph/internal/neighbor_counter.h>

namespace regula::internal {

// The pairs that a fit does not see, so that they can judge it: those with (u + v) % folds == fold.
// The default holds out nothing.
struct HeldOutPairs {
  int folds = 0;
  int fold = 0;

  // The graph without them.
  BitMatrix RemovedFrom(const BitMatrix& adjacency) const;
};

// A partition of a sample, with the edges and pairs that each vertex and each part has to each
// part. Pairs are ordered, so a diagonal cell counts everything twice.
class BlockTable {
 public:
  // `counter` must outlive this, and hold no edge on a held-out pair.
  BlockTable(const NeighborCounter& counter, int parts, HeldOutPairs held_out = {});

  // Recounts for this partition.
  void Assign(std::span<const int> part_of);

  int parts() const { return parts_; }
  size_t vertices() const { return vertices_; }

  // For every vertex, its edges and its pairs to part b.
  std::span<const int32_t> edges_to(int b) const { return {&edges_[b * vertices_], vertices_}; }
  std::span<const int32_t> pairs_to(int b) const { return {&pairs_[b * vertices_], vertices_}; }

  int64_t edges(int a, int b) const { return cell_edges_[a * parts_ + b]; }
  int64_t pairs(int a, int b) const { return cell_pairs_[a * parts_ + b]; }
  // 0 for a cell with no pairs.
  double density(int a, int b) const;

  // How much less squared error the block densities have than one density for all pairs.
  double Energy() const;

 private:
  void CountPairs(std::span<const int> part_of);

  const NeighborCounter& counter_;
  int parts_;
  size_t vertices_;
  HeldOutPairs held_out_;
  std::vector<int32_t> edges_;
  std::vector<int32_t> pairs_;
  std::vector<int64_t> cell_edges_;
  std::vector<int64_t> cell_pairs_;
};

}  // namespace regula::internal
