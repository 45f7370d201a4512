// networkx's multiline adjacency lists: a line "vertex count", and then that many lines, each a
// neighbour and a dictionary of the edge's attributes.
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/row.h>
#include <regula/graph/io/internal/formats/mentioned_graph.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/spelling.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {
namespace {

// The name may hold separators, so each kind of line is split from what follows the name.
struct MultilineEntry {
  std::string_view name;
  std::string_view rest;
};

MultilineEntry SplitBefore(std::string_view line, size_t at) {
  if (at == std::string_view::npos) return {line, ""};
  std::string_view name = Trim(line.substr(0, at));
  if (name.size() == at && !name.empty()) name.remove_suffix(1);  // A separator such as a comma.
  return {name, line.substr(at)};
}

MultilineEntry SplitVertexLine(std::string_view line) {
  return SplitBefore(line, line.find_last_not_of("0123456789") + 1);
}

MultilineEntry SplitNeighborLine(std::string_view line) {
  return SplitBefore(line, line.ends_with('}') ? line.find('{', 1) : std::string_view::npos);
}

bool IsMultilineComment(std::string_view line) { return line.empty() || line[0] == '#'; }

}  // namespace

bool LooksLikeMultilineAdjacencyList(std::string_view head) {
  bool any_edge = false;
  for (uint64_t left = 0; !head.empty();) {
    const std::string_view line = Trim(TakeLine(head));
    if (IsMultilineComment(line)) continue;
    if (left > 0) {
      if (SplitNeighborLine(line).rest.empty()) return false;
      any_edge = true;
      --left;
    } else if (const std::optional<uint64_t> count = ParseDigits(SplitVertexLine(line).rest)) {
      left = *count;
    } else {
      return false;
    }
  }
  return any_edge;
}

absl::StatusOr<ParsedGraph> ReadMultilineAdjacencyList(TextStream& text,
                                                       const ReadOptions& options) {
  MentionedGraph graph(options.verbatim_names, options.bipartite);
  graph.parsed().Doubt(
      Invalid(text.name(),
              ": in a multiline adjacency list one vertex's count decides what later lines "
              "mean; for a private release, write an edge list"));
  uint32_t owner = 0;
  uint64_t left = 0;
  for (std::string whole; !text.head().empty();) {
    const uint64_t number = text.line();
    REGULA_RETURN_IF_ERROR(text.NextLine(whole).status());
    const std::string_view line = Trim(whole);
    if (IsMultilineComment(line)) continue;
    const MultilineEntry entry = left > 0 ? SplitNeighborLine(line) : SplitVertexLine(line);
    if (entry.name.empty() || (left == 0 && !ParseDigits(entry.rest))) {
      return ErrorAt(
          text.name(), number,
          Cat("expected ", left > 0 ? "a neighbour" : "a vertex and its number of neighbours",
              ", found ", Quoted(line)));
    }
    REGULA_ASSIGN_OR_RETURN(const uint32_t v, graph.Mention(entry.name, left > 0 ? 1 : 0));
    if (left == 0) {
      owner = v;
      left = ParseDigits(entry.rest).value_or(0);
      continue;
    }
    --left;
    const absl::Status added =
        graph.parsed().AddEdge(owner, v, ParseWeightInDictionary(entry.rest), options.min_weight);
    if (!added.ok()) return ErrorAt(text.name(), number, ToStd(added.message()));
  }
  if (left > 0) {
    return Invalid(text.name(), ": cut short: the last vertex lacks ", Counted(left, "neighbour"));
  }
  return std::move(graph).Finish(text.name());
}

}  // namespace regula::internal
