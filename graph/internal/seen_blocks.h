#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/core/bit_matrix.h>
#include <regula/graph/blocks/internal/movable_partition.h>

namespace regula::internal {

// The pairs that a fit does not see, so that they can judge it: those with (u + v) % folds == fold.
// The default holds out nothing.
struct HeldOutPairs {
  int folds = 0;
  int fold = 0;

  // The graph without them.
  BitMatrix RemovedFrom(const BitMatrix& adjacency) const;
};

// A partition of a sample, whose densities are taken over the pairs that are not held out.
class SeenBlocks {
 public:
  // `seen` must outlive this, and have no edge on a held-out pair.
  SeenBlocks(const BitMatrix& seen, Partition partition, HeldOutPairs held_out);

  // Recounts for another partition into as many parts.
  void Assign(Partition partition);

  const Partition& partition() const { return blocks_.partition(); }
  int parts() const { return blocks_.parts(); }

  // As in BlockCounts, a pair inside a part counts once.
  int64_t edges(int a, int b) const { return blocks_.counts().edges(a, b); }
  int64_t pairs(int a, int b) const { return pairs_[a * parts() + b]; }
  // 0 for a cell with no pairs.
  double density(int a, int b) const { return density_[a * parts() + b]; }

  // Of one vertex, to one part.
  int32_t edges_to(uint32_t v, int b) const { return blocks_.links_to(b)[v]; }
  int32_t pairs_to(uint32_t v, int b) const {
    const int residue = static_cast<int>(v % residues());
    return visible(residue, b) - (blocks_.part_of(v) == b && SeesOwnResidue(residue) ? 1 : 0);
  }

  // How much less squared error the block densities have than one density for all pairs.
  double Energy() const;

  // Sets scores[a * n + v] to less the squared error of v's row were it in part a, up to a constant
  // of v.
  void Score(std::span<float> scores) const;

 private:
  // Vertices with the same residue modulo the folds see the same others.
  int residues() const { return held_out_.folds > 0 ? held_out_.folds : 1; }
  // The residue that this one does not see, or -1.
  int Hidden(int residue) const {
    return held_out_.folds > 0 ? (held_out_.folds + held_out_.fold - residue) % held_out_.folds
                               : -1;
  }
  bool SeesOwnResidue(int residue) const { return Hidden(residue) != residue; }
  int32_t visible(int residue, int b) const { return visible_[residue * parts() + b]; }
  void CountPairs();

  MovablePartition blocks_;
  HeldOutPairs held_out_;
  std::vector<int32_t> visible_;  // By residue, the members of each part that are not hidden.
  std::vector<int64_t> pairs_;
  std::vector<double> density_;
};

}  // namespace regula::internal
