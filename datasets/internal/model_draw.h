// Draws a graph from a template's model.
#pragma once

#include <cstdint>
#include <span>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/edge_oracle.h>
#include <regula/graph/template.h>

namespace regula::internal {

// The model for parts of these sizes, with its densities kept.
GraphModel ResizeModel(const GraphModel& model, std::span<const uint64_t> part_sizes);

// Vertices are numbered class by class, in the order given. Calls visit(u, v) with u < v once for
// each edge. Takes up to Graph::kMaxVertices vertices.
absl::Status DrawModel(const GraphModel& model, FastRandom& random,
                       absl::FunctionRef<absl::Status(Vertex, Vertex)> visit);

}  // namespace regula::internal
