#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula {

// Bounds on how far a partition's densities can misjudge the edges between two sets of vertices:
//
//   max over S and T of |sum over u in S, v in T, u != v of (edge(u, v) - density(u, v))| / n^2.
struct CutError {
  double lower = 0;  // What the witness attains.
  double upper = 0;  // Proved, with no chance of failure.
  // The witness S and T, each in increasing order. They may overlap.
  std::vector<Vertex> rows;
  std::vector<Vertex> columns;
};

struct CutErrorOptions {
  std::optional<uint64_t> seed = {};  // Of the search for a witness.
};

// Takes time and memory linear in the edges and in the vertices, of which there may be 50 million.
// Up to 22 vertices the two bounds meet.
absl::StatusOr<CutError> MeasureCutError(const Graph& graph, const Partition& partition,
                                         const CutErrorOptions& options = {});

}  // namespace regula
