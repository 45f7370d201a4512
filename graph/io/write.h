// Writes graph files, whole or not at all. The path "-" is standard output.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <absl/status/status.h>
#include <absl/status/statusor.h>

#include <regula/graph/graph.h>
#include <regula/graph/io/format.h>
#include <regula/graph/io/read.h>
#include <regula/graph/io/vertex_names.h>

namespace regula {

// The format that a file's suffix names, before any .gz, .zst, .xz or .bz2. A suffix that names no
// kind of file, such as .dat, gives an edge list. One that promises something that cannot be
// written, such as .gt or .xlsx, is refused.
absl::StatusOr<GraphFormat> FormatToWrite(const std::string& path);

// Writes in `format`, or else in FormatToWrite(path), and compresses as the suffix says. In .csv
// and .tsv, a name that a spreadsheet would run as a formula gets an apostrophe, which reading
// removes.
//
//   WriteGraph("repaired.csv", {.graph = repaired, .names = original.names});
absl::Status WriteGraph(const std::string& path, const NamedGraph& graph,
                        std::optional<GraphFormat> format = std::nullopt);

// A sentence for each thing that `format` cannot hold of this graph. Edge lists cannot hold
// isolated vertices, and Matrix Market, KONECT, DIMACS, METIS and graph6 number the vertices in
// order.
std::vector<std::string> DescribeLosses(const NamedGraph& graph, GraphFormat format);

using EdgeVisitor = std::function<absl::Status(Vertex, Vertex)>;

// Writes a graph on the vertices 0 to vertex_count - 1, as WriteGraph does, and counts its edges.
// `produce` must pass each edge once to the visitor that it is given, and stop at an error. An edge
// list is written in constant memory; for any other format the graph is first stored.
absl::StatusOr<uint64_t> WriteEdges(const std::string& path, uint64_t vertex_count,
                                    const std::function<absl::Status(const EdgeVisitor&)>& produce,
                                    std::optional<GraphFormat> format = std::nullopt);

// Writes one `vertex part` line for each vertex, as ReadVertexValues reads them.
absl::Status WriteVertexParts(const std::string& path, const VertexNames& names,
                              std::span<const uint32_t> parts);

}  // namespace regula
