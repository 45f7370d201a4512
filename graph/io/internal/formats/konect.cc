// KONECT: "% sym|asym|bip WEIGHTS", then perhaps "% EDGES LEFT RIGHT", then edges numbered from 1.
#include <regula/core/internal/status.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/formats/numbered.h>
#include <regula/graph/io/internal/formats/readers.h>

namespace regula::internal {
namespace {

struct KonectHeader {
  std::string structure;
  std::vector<uint64_t> sizes;
};

KonectHeader ParseKonectHeader(std::string_view head) {
  const auto next_comment = [&] {
    std::string_view line;
    while (line.empty() && !head.empty()) line = Trim(TakeLine(head));
    return line.starts_with('%') ? line.substr(std::min(line.find_first_not_of('%'), line.size()))
                                 : "";
  };
  KonectHeader header;
  std::string_view line = next_comment();
  header.structure = TakeWord(line);
  line = next_comment();
  while (const std::optional<uint64_t> size = ParseDigits(TakeWord(line)))
    header.sizes.push_back(*size);
  if (header.sizes.size() < (header.structure == "bip" ? 3 : 2)) header.sizes.clear();
  return header;
}

}  // namespace

bool KonectStatesVertices(std::string_view head) { return !ParseKonectHeader(head).sizes.empty(); }

absl::StatusOr<ParsedGraph> ReadKonect(TextStream& text, const ReadOptions& options) {
  const KonectHeader header = ParseKonectHeader(text.head());
  const bool two_sides = header.structure == "bip" || options.bipartite;
  ParsedGraph parsed;
  if (header.sizes.empty()) {
    ReadOptions as_edges = options;
    as_edges.bipartite = two_sides;
    as_edges.header = false;
    as_edges.columns = {"1", "2"};
    if (options.min_weight) as_edges.columns.emplace_back("3");
    REGULA_ASSIGN_OR_RETURN(parsed, ReadEdgeList(text, GraphFormat::kEdgeList, as_edges, nullptr));
  } else {
    const uint64_t left = header.sizes[1];
    const uint64_t right = header.sizes.size() > 2 ? header.sizes[2] : left;
    const uint64_t larger = std::max(left, right);
    REGULA_RETURN_IF_ERROR(At(Cat(text.name(), ":2"), CheckVertexCount(larger)));
    const NumberedLines lines = {.rows = two_sides ? left : larger,
                                 .columns = two_sides ? right : larger,
                                 .two_sides = two_sides,
                                 .min_weight = options.min_weight};
    REGULA_ASSIGN_OR_RETURN(parsed, ReadNumberedLines(text, lines));
    REGULA_RETURN_IF_ERROR(CheckNotCutShort(text.name(), EntryCount(parsed), header.sizes[0]));
  }
  parsed.report.directed = header.structure == "asym";
  return parsed;
}

}  // namespace regula::internal
