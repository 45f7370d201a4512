#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/graph.h>
#include <regula/graph/neighbor_oracle.h>

namespace regula::internal {

// The ways in which a benchmark can ask its graph. Any may be absent.
struct BenchmarkedGraph {
  uint64_t vertices = 0;
  const Graph* stored = nullptr;
  std::optional<GraphRef> pairs = {};
  std::optional<NeighborRef> lists = {};
};

// Both kinds of oracle, which counts what it is asked and the pages that a store would read for it.
class Meter {
 public:
  explicit Meter(const BenchmarkedGraph& graph);

  uint64_t vertex_count() const { return graph_.vertices; }
  absl::StatusOr<BitMatrix> Induced(std::span<const Vertex> vertices) const;
  absl::StatusOr<BitMatrix> Between(std::span<const Vertex> rows,
                                    std::span<const Vertex> columns) const;

  bool has_lists() const { return graph_.lists.has_value(); }
  std::optional<uint64_t> edge_count() const;
  absl::StatusOr<uint64_t> degree(Vertex v) const;
  absl::StatusOr<Vertex> neighbor(Vertex v, uint64_t i) const;
  absl::Status Neighbors(Vertex v, uint64_t first, std::span<Vertex> out) const;

  // Those whose pairs or entries were asked for: each once, if the graph is stored.
  uint64_t vertices() const { return vertices_; }
  uint64_t entries() const { return entries_; }
  uint64_t pairs() const { return pairs_; }
  uint64_t bytes() const;
  uint64_t all_bytes() const { return kPageBytes * touched_.size(); }

 private:
  static constexpr uint64_t kPageBytes = 4096;

  void Touch(Vertex v, uint64_t first, uint64_t count) const;
  void CountVertex(Vertex v) const;
  void CountRows(std::span<const Vertex> rows, uint64_t pairs) const;

  const BenchmarkedGraph& graph_;
  std::span<const uint64_t> offsets_;
  mutable std::atomic<uint64_t> vertices_ = 0;
  mutable std::atomic<uint64_t> entries_ = 0;
  mutable std::atomic<uint64_t> pairs_ = 0;
  mutable std::vector<std::atomic<bool>> touched_;  // By page.
  mutable std::vector<std::atomic<bool>> counted_;  // By vertex.
};

}  // namespace regula::internal
