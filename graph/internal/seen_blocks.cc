#include <algorithm>
#include <utility>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/internal/seen_blocks.h>

namespace regula::internal {
namespace {

// Adds the terms for part b of the scores in a part that has this density to it. `own` is each
// vertex's part, or -1 where its pair with itself was never counted.
REGULA_VECTORIZED void AddTerms(float density, int b, std::span<const int32_t> edges,
                                const int* own, float* scores) {
#pragma omp simd
  for (size_t v = 0; v < edges.size(); ++v) {
    scores[v] += density * (2 * static_cast<float>(edges[v]) + (own[v] == b ? density : 0));
  }
}

}  // namespace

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

SeenBlocks::SeenBlocks(const BitMatrix& seen, Partition partition, HeldOutPairs held_out)
    : blocks_(seen, std::move(partition)), held_out_(held_out) {
  CountPairs();
}

void SeenBlocks::Assign(Partition partition) {
  blocks_.Assign(std::move(partition));
  CountPairs();
}

void SeenBlocks::CountPairs() {
  const int k = parts();
  std::vector<int32_t> members(residues() * k);
  for (int r = 0; r < residues(); ++r) {
    for (uint32_t v = r; v < blocks_.vertices(); v += residues()) {
      ++members[r * k + blocks_.part_of(v)];
    }
  }
  visible_.resize(members.size());
  pairs_.assign(k * k, 0);
  for (int r = 0; r < residues(); ++r) {
    const int hidden = Hidden(r);
    for (int b = 0; b < k; ++b) {
      visible_[r * k + b] =
          blocks_.counts().sizes()[b] - (hidden < 0 ? 0 : members[hidden * k + b]);
      for (int a = 0; a < k; ++a) pairs_[a * k + b] += int64_t{members[r * k + a]} * visible(r, b);
      if (hidden != r) pairs_[b * k + b] -= members[r * k + b];  // No vertex pairs with itself.
    }
  }
  density_.resize(k * k);
  for (int a = 0; a < k; ++a) {
    pairs_[a * k + a] /= 2;
    for (int b = 0; b < k; ++b) {
      density_[a * k + b] = static_cast<double>(edges(a, b)) / std::max<int64_t>(pairs(a, b), 1);
    }
  }
}

double SeenBlocks::Energy() const {
  double all_edges = 0;
  double all_pairs = 0;
  double energy = 0;
  for (int a = 0; a < parts(); ++a) {
    for (int b = a; b < parts(); ++b) {
      all_edges += static_cast<double>(edges(a, b));
      all_pairs += static_cast<double>(pairs(a, b));
      energy += static_cast<double>(edges(a, b)) * density(a, b);
    }
  }
  return std::max(0.0, energy - all_edges * all_edges / std::max(all_pairs, 1.0));
}

void SeenBlocks::Score(std::span<float> scores) const {
  const int k = parts();
  const uint32_t n = blocks_.vertices();
  std::vector<int> own = partition().part_of;
  for (int r = 0; r < residues(); ++r) {
    if (SeesOwnResidue(r)) continue;
    for (uint32_t v = r; v < n; v += residues()) own[v] = -1;
  }
  for (int a = 0; a < k; ++a) {
    float* const in_a = &scores[a * n];
    for (uint32_t r = 0; r < std::min<uint32_t>(residues(), n); ++r) {
      double squares = 0;
      for (int b = 0; b < k; ++b) squares += density(a, b) * density(a, b) * visible(r, b);
      in_a[r] = static_cast<float>(-squares);
    }
    for (uint32_t done = residues(); done < n; done *= 2) {
      std::copy_n(in_a, std::min(done, n - done), in_a + done);
    }
    for (int b = 0; b < k; ++b) {
      AddTerms(static_cast<float>(density(a, b)), b, blocks_.links_to(b), own.data(), in_a);
    }
  }
}

}  // namespace regula::internal
