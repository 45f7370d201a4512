#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/edge_oracle.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>
#include <regula/graph/template.h>

namespace regula {

struct SampledFitOptions {
  int parts = 0;  // From 1 to 256. Required.
  // The vertices in each of the two samples: from 2 a part to 10,000. It is cut to half the graph.
  uint64_t sample = 2000;
  std::optional<uint64_t> seed = {};
};

// A partition of an edge oracle into nearly equal parts, held as a rule that places any vertex.
// Neither fitting nor placing takes longer on a larger graph.
//
//   const absl::StatusOr<SampledFit> fit = SampledFit::Create(graph, {.parts = 4});
//   if (fit.ok()) Use(fit->shape(), fit->Place(graph, vertices));
//
// One sample is partitioned, and a vertex is placed by its edges to that sample. A second sample is
// placed by this rule, and densities are counted inside it: on pairs that chose nothing, so a
// random graph shows no structure. It suits graphs in which a vertex has many neighbours in a
// sample.
class SampledFit {
 public:
  // Asks for about 2 sample^2 pairs.
  static absl::StatusOr<SampledFit> Create(const GraphRef& graph, const SampledFitOptions& options);

  // An estimate of the whole graph's template. It is not private.
  const Template& shape() const { return shape_; }

  // The second sample and its parts, on which Explained and MeasureCutError estimate the fit.
  const Graph& held_out() const { return held_out_; }
  const Partition& held_out_parts() const { return held_out_parts_; }

  // The part of each of these distinct vertices, for `sample` queries each. `graph` must be the one
  // that was fitted. A vertex gets the same part in every call. Thread-safe.
  absl::StatusOr<std::vector<int>> Place(const GraphRef& graph,
                                         std::span<const Vertex> vertices) const;

 private:
  SampledFit() = default;

  // What each vertex is worth in each part, vertex by vertex.
  absl::StatusOr<std::vector<float>> Scores(const GraphRef& graph,
                                            std::span<const Vertex> vertices) const;

  std::vector<Vertex> sample_;
  BitMatrix members_;           // Row i marks the positions in the sample that are in part i.
  std::vector<float> weights_;  // The sample's densities.
  std::vector<double> prices_;  // Taken off the scores, they make the parts equally popular.
  Template shape_;
  Graph held_out_;
  Partition held_out_parts_;
};

}  // namespace regula
