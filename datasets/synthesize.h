#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include <absl/status/status.h>
#include <absl/status/statusor.h>

#include <regula/core/progress.h>
#include <regula/graph/edge_oracle.h>
#include <regula/graph/template.h>

namespace regula {

struct SynthesisOptions {
  // By default, the size that the template states. Another size keeps the densities.
  std::optional<uint64_t> vertices = {};
  std::optional<uint64_t> seed = {};
  Progress progress = {};
};

// Draws a graph in which each pair is an edge, independently, with the density of its cell, and
// calls visit(u, v) with u < v for each edge. An error from `visit` ends the draw. Parts are runs
// of consecutive vertices. Time is proportional to the edges plus the cells; no edge is kept.
// Refuses more than 10^12 vertices, or 10^11 expected edges.
//
// If the template has a model, the graph is drawn from that: each vertex has its class's degree,
// and each pair of blocks its number of edges, as nearly as a simple graph allows. This takes
// linear time too, but keeps up to 24 bytes an edge, and takes at most Graph::kMaxVertices
// vertices.
//
// A graph drawn from a private release is as private as the release.
absl::Status Synthesize(const Template& shape, const SynthesisOptions& options,
                        const std::function<absl::Status(Vertex, Vertex)>& visit);

// The size of each part in that graph: part 0 has the first sizes[0] vertices, and so on.
absl::StatusOr<std::vector<uint64_t>> SynthesizedPartSizes(const Template& shape,
                                                           const SynthesisOptions& options);

}  // namespace regula
