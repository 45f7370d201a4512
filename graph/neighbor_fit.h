// Fits a large sparse graph from a share of its neighbour lists. None of this is private.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/progress.h>
#include <regula/graph/neighbor_oracle.h>
#include <regula/graph/template.h>

namespace regula {

namespace internal {
class PlacementRule;
}

struct NeighborFitOptions {
  int parts = 0;    // From 1 to 256, and at most the number of vertices. Required.
  double read = 0;  // In (0, 1]: the largest share of the entries to read. Required.
  std::optional<uint64_t> seed = {};
  Progress progress = {};
};

// A partition of a neighbour oracle into nearly equal parts, held as a rule that places any vertex.
//
//   const absl::StatusOr<NeighborFit> fit = NeighborFit::Create(graph, {.parts = 8, .read = 0.1});
//   if (fit.ok()) Use(fit->shape(), fit->Place(graph, vertices));
//
// It reads the lists of a random sample of vertices. Their edges to the rest of the graph choose
// the parts, and the edges among them, which choose nothing, measure the densities. It is a
// heuristic, and needs read x (mean degree) to be about 2 or more.
class NeighborFit {
 public:
  // Time and memory follow the entries read, times `parts`. It reads at most 2^26 of them, and the
  // lists of at most 2^21 vertices, whatever the share allows. Where the oracle has no edge_count()
  // it asks for every degree, or above 2^22 vertices estimates the count.
  static absl::StatusOr<NeighborFit> Create(const NeighborRef& graph,
                                            const NeighborFitOptions& options);

  // An estimate of the whole graph's template, with an `interval` for each cell. If the sample
  // cannot tell the cells apart, all have the graph's density.
  const Template& shape() const { return shape_; }

  const QueryCount& queries() const { return queries_; }
  double read() const { return read_; }  // The share of the entries.
  uint64_t sampled_vertices() const { return sampled_vertices_; }
  uint64_t measured_edges() const { return measured_edges_; }

  // The part of each vertex, from its own list. `graph` must be the one that was fitted. A vertex
  // gets the same part in every call. Thread-safe.
  absl::StatusOr<std::vector<int>> Place(const NeighborRef& graph,
                                         std::span<const Vertex> vertices) const;

 private:
  NeighborFit() = default;

  std::shared_ptr<const internal::PlacementRule> rule_;
  Template shape_;
  QueryCount queries_;
  double read_ = 0;
  uint64_t sampled_vertices_ = 0;
  uint64_t measured_edges_ = 0;
};

// What the table of a NeighborFit or a SampledFit says, and how surely.
struct FitAccuracy {
  bool shows_structure = false;  // Its cells differ.
  double explained = 0;          // As in partition.h, less what the sampling error adds to it.
  double misplaced = 0;          // The expected error of all cells, as a share of the edges.
};

// Fails unless the template is valid, and has equal parts and 95% intervals.
absl::StatusOr<FitAccuracy> AccuracyOf(const Template& estimate);

}  // namespace regula
