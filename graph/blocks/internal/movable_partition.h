#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/core/bit_matrix.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/blocks/internal/links.h>
#include <regula/graph/blocks/internal/weighted_graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// A partition under local search, with its counts kept current. Parts may have any sizes, or none.
//
// A vertex's edges to each part are counted when they are asked for, unless a table of them is much
// smaller than the graph. So memory is O(n + m + k^2), and Gather costs O(min(k, mean degree)) on
// average. Any number of threads may read it between moves.
class MovablePartition {
 public:
  MovablePartition(WeightedGraph graph, Partition partition);
  // A dense sample, which must outlive this. It always has the table, which bit counts fill.
  MovablePartition(const BitMatrix& adjacency, Partition partition);

  // Starts again from another partition of the same graph, into any number of parts.
  void Assign(Partition partition);

  // Whichever it was made from.
  const WeightedGraph& graph() const { return graph_; }
  const BitMatrix& adjacency() const { return *adjacency_; }

  const Partition& partition() const { return partition_; }
  const BlockCounts& counts() const { return counts_; }
  uint32_t vertices() const { return partition_.part_of.size(); }
  int parts() const { return partition_.parts; }
  int part_of(uint32_t v) const { return narrow_[v]; }

  // Sets `links` to what a move of v carries.
  void Gather(uint32_t v, Links& links) const {
    links.Clear();
    if (table_.empty()) return links.AddVertex(graph_, v, narrow_.data());
    links.SetEveryPart(&table_[v], narrow_.size());
    links.size = graph_.size(v);
    links.inner = graph_.inner(v);
    links.vertex = v;
  }
  // For a dense sample: each vertex's edges to one part.
  std::span<const int32_t> links_to(int part) const {
    return {table_.data() + part * narrow_.size(), narrow_.size()};
  }
  // The edges between two different vertices.
  int64_t Joining(uint32_t u, uint32_t v) const {
    return adjacency_ != nullptr ? static_cast<int>(adjacency_->Get(u, v)) : graph_.Joining(u, v);
  }

  // Each costs the vertex's degree. `links` must be as Gather would set them now.
  void Move(const Links& links, int to);
  void Move(uint32_t v, int to) {
    Gather(v, scratch_);
    Move(scratch_, to);
  }

 private:
  void CountSample();
  void CountLists();
  void SumTable();

  WeightedGraph graph_;
  const BitMatrix* adjacency_ = nullptr;
  std::vector<int32_t> degrees_;  // Of a dense sample.
  Partition partition_;
  std::vector<uint16_t> narrow_;  // The same, which stays in the cache on graphs twice as large.
  BlockCounts counts_{std::vector<uint64_t>()};
  std::vector<int32_t> table_;  // By part, then vertex.
  Links scratch_{0};
};

}  // namespace regula::internal
