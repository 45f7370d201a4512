// One reader for each text format. Each consumes its stream. docs/formats.md gives their rules.
#pragma once

#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/parsed_graph.h>
#include <regula/graph/io/internal/vertex_list.h>

namespace regula::internal {

// GML lists and XML elements may lie this deep inside one another.
inline constexpr int kMaxNesting = 1000;

// `vertices` is the public vertex list, or null.
absl::StatusOr<ParsedGraph> ReadEdgeList(TextStream& text, GraphFormat format,
                                         const ReadOptions& options, const VertexList* vertices);
absl::StatusOr<ParsedGraph> ReadAdjacencyList(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadKonect(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadMatrixMarket(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadDimacs(TextStream& text);
absl::StatusOr<ParsedGraph> ReadMetis(TextStream& text);
absl::StatusOr<ParsedGraph> ReadPajek(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadGml(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadGraphMl(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadGraph6(TextStream& text);

// What the first lines of a file show.
bool KonectStatesVertices(std::string_view head);
bool LooksLikeGml(std::string_view head);
bool LooksLikeGraph6(std::string_view head);

// METIS has no marker. kStrong means that the lines agree with the header and with one another, and
// differ in length, which those of an edge list do not.
enum class MetisEvidence { kAgainst, kPossible, kStrong };
MetisEvidence WeighMetisEvidence(std::string_view head);

}  // namespace regula::internal
