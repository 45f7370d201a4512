// Reads graph files. docs/formats.md gives the rules for each format, and the limits.
//
//   const absl::StatusOr<NamedGraph> calls = ReadGraph("calls.csv.gz", {.vertex_count = 70'000});
//   if (!calls.ok()) return calls.status();  // calls.csv.gz:18: expected two vertices, found one
//   Use(calls->graph);
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/text_options.h>
#include <regula/graph/graph.h>
#include <regula/graph/io/format.h>
#include <regula/graph/io/vertex_names.h>

namespace regula {

// What a carriage return means when no line feed follows it.
enum class LineEnds {
  kAny,       // It ends the line, as on the classic Macintosh.
  kLineFeed,  // It is a blank.
};

// What is not set is detected.
struct ReadOptions {
  // The public vertex set, as a count or as a file with one name a line, not both. A graph with
  // fewer vertices is padded with isolated ones; one with more, or with an unlisted one, is
  // refused.
  std::optional<uint64_t> vertex_count = std::nullopt;
  std::string vertex_file = {};

  std::optional<GraphFormat> format = std::nullopt;
  std::string encoding = {};  // A name that iconv knows, such as "shift_jis".

  // For edge lists.
  std::optional<char> separator = std::nullopt;  // ' ' is any run of spaces and tabs.
  std::optional<bool> header = std::nullopt;
  std::optional<uint64_t> skip_lines = std::nullopt;  // Lines above the table.
  // The two ends, and then perhaps the weight: headers, or numbers from 1.
  std::vector<std::string> columns = {};
  std::optional<std::string> comments = std::nullopt;  // Characters that start a comment line.
  bool bipartite = false;       // The columns hold different vertices: x is named Lx or Rx.
  bool verbatim_names = false;  // Keep 7, 07 and 7.0 apart.

  // For GML, GraphML and Pajek: name vertices by their labels (true) or by their ids (false).
  std::optional<bool> use_labels = std::nullopt;

  // Refuse a guess that one vertex's rows could have caused, and say which options settle it.
  // Otherwise such a graph is returned with Provenance::kGuessed, and no release of it is private.
  bool private_read = false;

  std::optional<Quotes> quotes = std::nullopt;  // For edge lists.
  std::optional<LineEnds> line_ends = std::nullopt;

  // Leave out the edges of a lower weight. Their vertices stay. Every edge then needs a weight.
  std::optional<double> min_weight = std::nullopt;

  // The column of `vertex_file` that holds the names: a header, or a number from 1.
  std::string vertex_column = {};
};

// Where a graph's vertex set came from.
enum class VertexSet {
  kFromEdges,  // The names that occur in edges. It depends on the edges, so it is not public.
  kCounted,    // Only its size was given: the names of isolated vertices are made up.
  kStated,     // The file, or a vertex file, names every vertex.
};

// What reading left out or had to guess. It depends on the edges: never publish it with a release.
struct ReadReport {
  GraphFormat format = GraphFormat::kEdgeList;  // Of the first file.
  uint64_t loops = 0;
  uint64_t repeats = 0;               // In either direction.
  bool directed = false;              // The file says that its edges have directions.
  bool weighted = false;              // Edges carry weights or other columns.
  std::vector<std::string> columns;   // The headers of the two columns that were read, if any.
  std::vector<std::string> warnings;  // Each names a guess, and the option that settles it.
  uint64_t light_edges = 0;           // Left out by `min_weight`.
  std::string doubt = {};             // Why a private read would refuse the file, if it would.
};

struct NamedGraph {
  Graph graph;
  VertexNames names;
  VertexNames aliases = {};  // Empty, unless the file gives each vertex both an id and a label.
  VertexSet vertex_set = VertexSet::kStated;
  ReadReport report = {};
  bool verbatim_names = false;  // As it was read. Then only an exact spelling finds a vertex.
  // The names are numbers that WriteGraph gave out in an order that came from the edges, so no
  // public label can be matched to them.
  bool renumbered = false;
};

// Reads the file at `path`, or standard input for "-", plain or in gzip or zstd, as a simple
// undirected graph. Vertices come in the order of the vertex file, else in the order that the file
// declares them, else numbers by value and then other names by bytes. The result does not depend on
// the thread count. An error names the file, the line and the cause.
absl::StatusOr<NamedGraph> ReadGraph(const std::string& path, const ReadOptions& options = {});

// The union of several files, in any formats. Vertices with the same name are one vertex. A store
// that was made with only a count of its vertices brings just those that have edges.
absl::StatusOr<NamedGraph> ReadGraphs(std::span<const std::string> paths,
                                      const ReadOptions& options = {});

// Reads a file of `vertex value` lines, such as labels or a partition, and returns each vertex's
// value. Every vertex needs exactly one, under its name or its alias. Where only the number of
// vertices was given, a name that no edge uses stands for one of the isolated vertices.
absl::StatusOr<std::vector<std::string>> ReadVertexValues(const std::string& path,
                                                          const NamedGraph& graph);

}  // namespace regula
