#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/edge_oracle.h>
#include <regula/graph/graph.h>
#include <regula/graph/neighbor_oracle.h>
#include <regula/graph/template.h>

namespace regula {

namespace internal {
class RandomLists;
}

// A random graph with a template's densities, of which nothing is stored. It is an edge oracle and
// a neighbour oracle, and both give the same graph. Parts are runs of consecutive vertices, of the
// sizes that PartSizes gives.
//
// It is *sparse* if it has more than 32,768 vertices, a density of at most 1/64, a mean degree of
// at most 1,024, and no expected degree above 2^24. A sparse graph computes a vertex's list in time
// that follows its length. In any other, whether two vertices are joined is a hash of the pair and
// the seed, and densities are rounded to multiples of 2^-31.
class PlantedGraph {
 public:
  static constexpr uint64_t kMaxVertices = 1'000'000'000'000;
  static constexpr bool kSortedLists = true;

  static absl::StatusOr<PlantedGraph> Create(const Template& shape, uint64_t vertices,
                                             uint64_t seed = 0);

  uint64_t vertex_count() const { return part_ends_.back(); }
  int PartOf(Vertex v) const;
  bool HasEdge(Vertex u, Vertex v) const;

  BitMatrix Induced(std::span<const Vertex> vertices) const;
  BitMatrix Between(std::span<const Vertex> rows, std::span<const Vertex> columns) const;

  bool is_sparse() const { return sparse_ != nullptr; }
  // Whether the three calls below work. A graph that is not sparse hashes n pairs for a list, and
  // refuses above 2^20 vertices.
  bool has_lists() const;
  absl::StatusOr<uint64_t> degree(Vertex v) const { return lists_->degree(v); }
  absl::StatusOr<Vertex> neighbor(Vertex v, uint64_t i) const { return lists_->neighbor(v, i); }
  absl::Status Neighbors(Vertex v, uint64_t first, std::span<Vertex> out) const {
    return lists_->Neighbors(v, first, out);
  }
  // The expected number, where that is surely within 1% of the true one.
  std::optional<uint64_t> edge_count() const { return lists_->edge_count(); }

  // A copy as a stored graph: in linear time if it is sparse, and otherwise by Graph::FromOracle.
  absl::StatusOr<Graph> Store() const;

 private:
  PlantedGraph() = default;

  // With `lower_half`, row i is filled at least up to column i.
  BitMatrix Block(std::span<const Vertex> rows, std::span<const Vertex> columns,
                  bool lower_half) const;
  BitMatrix SparseBlock(std::span<const Vertex> rows, std::span<const Vertex> columns) const;
  absl::StatusOr<std::vector<Vertex>> ListOf(Vertex v) const;
  uint64_t KeyOf(Vertex v) const;

  uint64_t salt_ = 0;
  std::vector<uint64_t> part_ends_;
  std::vector<uint32_t> thresholds_;  // k x k: a pair is an edge if its hash is below its cell's.
  std::shared_ptr<const internal::RandomLists> sparse_;  // In place of the thresholds.
  std::shared_ptr<const ListGraph> lists_;
};

}  // namespace regula
