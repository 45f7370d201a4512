// Reads the rows of an edge list as pairs of numbers, for the stored graph and the stream alike:
// guesses a dialect, audits the guess, and applies it.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/layout.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/edge_reader.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// The coding in which a name's code is its row in the vertex file.
NameCoding CodingOf(const VertexList& vertices, const ReadOptions& options);

struct ScanSummary {
  ReadReport report;
  Layout layout;  // The first rows, from the header if there is one.
  EdgeDialect dialect;
  bool zero_weight = false;    // An edge that was kept has a weight of 0.
  uint64_t doubtful_line = 0;  // The first edge's, if that may really be a header.
};

// Consumes `text`, and passes the codes of each edge's ends to `consume` in the order of the file.
// With GraphFormat::kSnap, checks that no edge that the comments declare is missing.
absl::StatusOr<ScanSummary> ScanEdgeList(
    TextStream& text, GraphFormat format, const ReadOptions& options, const NameCoding& coding,
    std::function<absl::Status(std::span<const uint64_t>)> consume);

// The number of edges that a comment such as "# Nodes: 7115 Edges: 103689" declares.
std::optional<uint64_t> FindSnapEdgeCount(std::string_view head);

}  // namespace regula::internal
