#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include <absl/status/status.h>

#include <regula/core/progress.h>
#include <regula/graph/edge_oracle.h>
#include <regula/graph/template.h>

namespace regula {

struct SynthesisOptions {
  // By default, the size that the template states.
  std::optional<uint64_t> vertices = {};
  std::optional<uint64_t> seed = {};
  Progress progress = {};
};

// Draws a graph in which each pair is an edge, independently, with the density of its cell, and
// calls visit(u, v) with u < v for each edge. An error from `visit` ends the draw. Parts are runs
// of consecutive vertices. Time is proportional to the edges plus the cells; no edge is kept.
// Refuses more than 10^12 vertices, or 10^11 expected edges.
//
// A graph drawn from a private release is as private as the release.
absl::Status Synthesize(const Template& shape, const SynthesisOptions& options,
                        const std::function<absl::Status(Vertex, Vertex)>& visit);

}  // namespace regula
