#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <regula/core/bit_matrix.h>
#include <regula/graph/blocks/internal/links.h>
#include <regula/graph/blocks/internal/weighted_graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// The vertices in each part of a partition and the edges in each cell. Cell (i, j) is cell (j, i),
// and an edge inside a part counts once. Partitions must be valid for their graph.
class BlockCounts {
 public:
  // With no edges yet.
  explicit BlockCounts(std::vector<uint64_t> sizes)
      : sizes_(std::move(sizes)), edges_(sizes_.size() * sizes_.size()) {}
  BlockCounts(const WeightedGraph& graph, const Partition& partition);
  BlockCounts(const BitMatrix& adjacency, const Partition& partition);

  int parts() const { return static_cast<int>(sizes_.size()); }
  const std::vector<uint64_t>& sizes() const { return sizes_; }
  int64_t edges(int i, int j) const { return edges_[i * sizes_.size() + j]; }
  std::span<const int64_t> row(int i) const { return {&edges_[i * sizes_.size()], sizes_.size()}; }
  // The pairs of distinct vertices in a cell.
  uint64_t capacity(int i, int j) const {
    return i == j ? sizes_[i] * (sizes_[i] - 1) / 2 : sizes_[i] * sizes_[j];
  }
  // 0 for a cell with no pairs.
  double density(int i, int j) const {
    const uint64_t pairs = capacity(i, j);
    return pairs == 0 ? 0 : static_cast<double>(edges(i, j)) / static_cast<double>(pairs);
  }
  // Row by row, k x k.
  std::vector<double> Densities() const;

  void AddEdges(int i, int j, int64_t count) {
    edges_[i * sizes_.size() + j] += count;
    if (i != j) edges_[j * sizes_.size() + i] += count;
  }
  void Move(const Links& links, int from, int to) {
    links.ForEachChange(from, to, [&](int i, int j, int64_t edges) { AddEdges(i, j, edges); });
    sizes_[from] -= links.size;
    sizes_[to] += links.size;
  }
  // Sets `links` to all of a part, whose move merges it into another.
  void Gather(int part, Links& links) const;

  // As Explained and TemplateOf in partition.h.
  double Explained() const;
  Template ToTemplate() const;

 private:
  std::vector<uint64_t> sizes_;
  std::vector<int64_t> edges_;
};

std::vector<uint64_t> PartSizes(const Partition& partition);
// The vertices of each part, in increasing order.
std::vector<std::vector<uint32_t>> Members(const Partition& partition);
// The other parts keep their order.
Partition WithoutEmptyParts(Partition partition);
// Gives each vertex the part of its cluster.
Partition Project(const Partition& of_clusters, Partition clusters);
// Sizes that differ by at most one, the larger first.
std::vector<uint64_t> EqualSizes(uint64_t vertices, int parts);
// Those in which the largest parts keep the spare vertices, so that the fewest have to move.
std::vector<uint64_t> EvenedSizes(std::vector<uint64_t> sizes);
// The edges that a density asks of a cell: floor(density x capacity).
inline uint64_t EdgesAt(const Rational& density, uint64_t capacity) {
  return (density * capacity).Floor().get_ui();
}

}  // namespace regula::internal
