// One reader for each format but the store. Each consumes its stream. docs/formats.md gives their
// rules.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/internal/option.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/parsed_graph.h>
#include <regula/graph/io/internal/vertex_list.h>

namespace regula::internal {

// Lists, elements and subgraphs may lie this deep inside one another.
inline constexpr int kMaxNesting = 1000;

// The doubt about a record that holds several edges.
inline constexpr std::string_view kOneEdgeAtATime =
    "this holds several edges, so removing it with one vertex would remove others' too; for a "
    "private release, write one edge at a time";

// How a message says to choose a format.
inline std::string FormatOption(GraphFormat format) {
  return Option("format", "--format", FormatName(format));
}

// The weight of an edge in a format that takes 1 by default: none, unless weights are compared.
inline std::optional<double> UnitWeight(const ReadOptions& options) {
  return options.min_weight ? std::optional(1.0) : std::nullopt;
}

// `vertices` is the public vertex list, or null.
absl::StatusOr<ParsedGraph> ReadEdgeList(TextStream& text, GraphFormat format,
                                         const ReadOptions& options, const VertexList* vertices);
absl::StatusOr<ParsedGraph> ReadAdjacencyList(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadKonect(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadMatrixMarket(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadDimacs(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadMetis(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadPajek(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadGml(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadGraphMl(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadGraph6(TextStream& text);
absl::StatusOr<ParsedGraph> ReadMatrix(TextStream& text, const ReadOptions& options,
                                       const VertexList* vertices);
absl::StatusOr<ParsedGraph> ReadEdgeIndex(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadNumpy(ByteStream bytes, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadGexf(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadDot(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadNodeLink(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadSif(TextStream& text, const ReadOptions& options);
absl::StatusOr<ParsedGraph> ReadMultilineAdjacencyList(TextStream& text,
                                                       const ReadOptions& options);

// What the readers of matrices share. An entry other than 1 is a weight, and a weighted matrix
// without zeros gets a warning.
absl::Status AddMatrixEntry(uint64_t u, uint64_t v, double entry, const ReadOptions& options,
                            ParsedGraph& parsed);
void FinishMatrix(std::string_view file, uint64_t rows, uint64_t columns, ParsedGraph& parsed);

// What the first lines of a file show.
bool KonectStatesVertices(std::string_view head);
bool LooksLikeGml(std::string_view head);
bool LooksLikeGraph6(std::string_view head);
bool LooksLikeDot(std::string_view head);
bool LooksLikeNetworkxLists(std::string_view head);
bool LooksLikeColonLists(std::string_view head);
bool LooksLikeMultilineAdjacencyList(std::string_view head);
bool CouldBeSif(std::string_view head);

// What its first bytes show.
bool IsNumpy(std::string_view start);
bool NumpyStatesVertices(std::string_view start);

// METIS has no marker. kStrong means that the lines agree with the header and with one another, and
// differ in length, which those of an edge list do not.
enum class MetisEvidence { kAgainst, kPossible, kStrong };
MetisEvidence WeighMetisEvidence(std::string_view head);

}  // namespace regula::internal
