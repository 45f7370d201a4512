#pragma once

#include <span>
#include <vector>

#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/blocks/internal/links.h>

namespace regula::internal {

// An objective to first order: a score for any vertex in any part, linear in the vertex's links.
// Scoring all k parts costs k / 8 instructions for each part that the vertex has a neighbour in.
class Slopes {
 public:
  // All zero.
  explicit Slopes(int parts = 0);
  // Scores are sums of links times a symmetric k x k table. With densities for a table, a vertex
  // scores highest in the part whose row is most like its own, among parts of fixed sizes.
  Slopes(int parts, std::span<const double> table);
  // Less half the squared error of a vertex's row against each part's densities, up to a constant.
  static Slopes OfSquaredError(const BlockCounts& counts);

  int parts() const { return parts_; }
  // By the part that is scored: what each edge to part `other` adds, and what each vertex and each
  // inner edge of a cluster adds.
  std::span<float> per_edge(int other) { return Row(kFirstEdgeRow + other); }
  std::span<const float> per_edge(int other) const {
    return std::span(rows_).subspan((kFirstEdgeRow + other) * stride_, parts_);
  }
  std::span<float> per_vertex() { return Row(kVertexRow); }
  std::span<float> per_inner_edge() { return Row(kInnerRow); }

  void Score(const Links& links, std::span<float> scores) const;

  struct Choice {
    int part;
    float gain;  // Its score less that of the part which the vertex is in.
  };
  // The best part but `from`. There must be two.
  Choice BestOther(const Links& links, int from) const;

 private:
  enum : size_t { kVertexRow, kInnerRow, kFirstEdgeRow };

  std::span<float> Row(size_t row) { return std::span(rows_).subspan(row * stride_, parts_); }

  int parts_;
  size_t stride_;  // Whole vectors, in whose padding no vertex is worth anything.
  std::vector<float> rows_;
};

}  // namespace regula::internal
