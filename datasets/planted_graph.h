#pragma once

#include <cstdint>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/edge_oracle.h>
#include <regula/graph/template.h>

namespace regula {

// A random graph with a template's densities, of which nothing is stored: whether two vertices are
// joined is a hash of the pair and the seed. Parts are runs of consecutive vertices, of the sizes
// that PartSizes gives. Densities are rounded to multiples of 2^-31.
class PlantedGraph {
 public:
  static constexpr uint64_t kMaxVertices = 1'000'000'000'000;

  static absl::StatusOr<PlantedGraph> Create(const Template& shape, uint64_t vertices,
                                             uint64_t seed = 0);

  uint64_t vertex_count() const { return part_ends_.back(); }
  int PartOf(Vertex v) const;
  bool HasEdge(Vertex u, Vertex v) const;

  BitMatrix Induced(std::span<const Vertex> vertices) const;
  BitMatrix Between(std::span<const Vertex> rows, std::span<const Vertex> columns) const;

 private:
  PlantedGraph() = default;

  // With `lower_half`, row i is filled at least up to column i.
  BitMatrix Block(std::span<const Vertex> rows, std::span<const Vertex> columns,
                  bool lower_half) const;
  uint64_t KeyOf(Vertex v) const;

  uint64_t salt_ = 0;
  std::vector<uint64_t> part_ends_;
  std::vector<uint32_t> thresholds_;  // k x k: a pair is an edge if its hash is below its cell's.
};

}  // namespace regula
