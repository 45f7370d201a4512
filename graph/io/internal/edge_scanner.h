// Reads the rows of an edge list as pairs of numbers, for the stored graph and the stream alike.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/name_table.h>
#include <regula/graph/io/internal/vertex_list.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// How names become numbers. The `direct` whole numbers from `first` on have the codes from 0 on.
// Any other name has the code `direct` + its number in `listed` if that is set, or else in
// `others`, where it is inserted.
struct NameCoding {
  uint64_t direct = 0;
  uint64_t first = 0;
  const VertexList* listed = nullptr;
  NameTable* others = nullptr;
  bool keep_zeros = false;   // Leave it to the caller to see that 007 is 7.
  std::string refusal = {};  // What to say of a name that gets no code.
};

// The coding in which a name's code is its row in the vertex file.
NameCoding CodingOf(const VertexList& vertices, const ReadOptions& options);

struct ScanSummary {
  ReadReport report;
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
