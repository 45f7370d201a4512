// Writes graph files, whole or not at all. The path "-" is standard output.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include <absl/status/status.h>

#include <regula/graph/graph.h>
#include <regula/graph/io/format.h>
#include <regula/graph/io/read.h>
#include <regula/graph/io/vertex_names.h>

namespace regula {

// Writes in `format`, or else in the one that the suffix names, or else as an edge list. A further
// .gz or .zst compresses. Edge lists cannot hold isolated vertices; Matrix Market, DIMACS, METIS
// and graph6 number the vertices in order and cannot hold names; the others hold both.
//
//   WriteGraph("repaired.csv", {.graph = repaired, .names = original.names});
absl::Status WriteGraph(const std::string& path, const NamedGraph& graph,
                        std::optional<GraphFormat> format = std::nullopt);

// Writes one `vertex part` line for each vertex, as ReadVertexValues reads them.
absl::Status WriteVertexParts(const std::string& path, const VertexNames& names,
                              std::span<const uint32_t> parts);

}  // namespace regula
