#pragma once

#include <cstdint>
#include <optional>

#include <absl/status/statusor.h>

#include <regula/graph/edge_oracle.h>
#include <regula/graph/partition.h>

namespace regula {

struct AnchorOptions {
  int anchors = 0;  // From 1 to 8, and at most the number of vertices. Required.
  std::optional<uint64_t> seed = {};
};

// Draws random anchors, and puts two vertices in one part if they are joined to the same ones. It
// asks for `anchors` pairs a vertex, and gives up to 2^anchors parts of any sizes, none empty.
// Simple rather than good: FitEquipartition and SampledFit explain more with fewer parts.
// Takes up to a billion vertices, at four bytes each.
absl::StatusOr<Partition> FitByAnchors(const GraphRef& graph, const AnchorOptions& options);

}  // namespace regula
