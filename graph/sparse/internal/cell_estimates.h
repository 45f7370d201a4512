// The cells of a partition of a whole graph, estimated from the edges among a sample of vertices.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

#include <regula/graph/partition.h>
#include <regula/graph/sparse/internal/list_sample.h>
#include <regula/graph/template.h>

namespace regula::internal {

struct CellEstimate {
  double pairs = 0;
  double edges = 0;
  double edge_variance = 0;  // Of `edges`, from which pairs the sample happened to hold.
  double variance = 0;       // The same, and from which vertices.

  double density() const { return pairs > 0 ? edges / pairs : 0; }
};

class CellEstimates {
 public:
  // From the held-out edges, scaled so that the graph has the density that it is known to have.
  // `partition` is of the rows.
  CellEstimates(const ListSample& sample, const Partition& partition);
  // From the subgraph on a uniform sample of `vertices`, whose edges had no say in `partition`.
  CellEstimates(const Graph& induced, uint64_t vertices, const Partition& partition);

  int parts() const { return static_cast<int>(sizes_.size()); }
  double size(int part) const { return sizes_[part]; }
  const CellEstimate& at(int a, int b) const { return cells_[Index(a, b)]; }
  double density() const { return density_; }

  // The mean absolute error of all the cells' edges together, as a share of the edges.
  double ExpectedMisplacement() const;

  // Whether the densities differ by more than one density would give once in 1,000 samples, and
  // are more signal than noise.
  bool ShowsStructure() const;

  // Equal parts with these densities and their 95% intervals, or with one density throughout if
  // they show no structure.
  Template ToTemplate(uint64_t vertices) const;

 private:
  using EdgeVisitor = absl::FunctionRef<void(size_t other, double weight)>;
  using EdgesAt = absl::FunctionRef<void(size_t row, EdgeVisitor)>;

  static size_t Index(size_t a, size_t b) {
    return std::max(a, b) * (std::max(a, b) + 1) / 2 + std::min(a, b);
  }
  void Count(std::span<const SampledRow> rows, EdgesAt edges_at, const Partition& partition);
  void AddVertexVariance(std::span<const SampledRow> rows, EdgesAt edges_at,
                         const Partition& partition);
  void CalibrateTo(double density);
  // A cell's variance, for each of its edges.
  double Dispersion(const CellEstimate& cell) const;

  std::vector<double> sizes_;
  std::vector<CellEstimate> cells_;
  CellEstimate total_;
  double density_ = 0;
  double unit_ = 0;  // The edges that one edge of the sample stands for, if there is none to ask.
};

}  // namespace regula::internal
