// METIS: "n m [fmt [ncon]]", then a line for each vertex: its size and weights if fmt says so, and
// its neighbours, each with a weight if fmt says so. An empty line is a vertex with no neighbours.
#include <algorithm>
#include <set>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/formats/numbered.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {
namespace {

struct MetisHeader {
  uint64_t vertices = 0;
  uint64_t edges = 0;
  uint64_t vertex_fields = 0;
  bool edge_weights = false;
};

absl::StatusOr<MetisHeader> ParseMetisHeader(std::string_view line) {
  const absl::Status malformed = Invalid(
      "expected the METIS header \"VERTICES EDGES [FMT [NCON]]\"; if the file is in another "
      "format, name it with ",
      Option("format", "--format"));
  std::vector<uint64_t> numbers;
  for (std::string_view word = TakeWord(line); !word.empty(); word = TakeWord(line)) {
    const std::optional<uint64_t> number = ParseDigits(word);
    if (!number || numbers.size() == 4) return malformed;
    numbers.push_back(*number);
  }
  if (numbers.size() < 2) return malformed;
  numbers.resize(4);
  const uint64_t flags = numbers[2];
  if (flags > 111 || flags / 10 % 10 > 1 || flags % 10 > 1 || numbers[3] > kMaxLineBytes)
    return malformed;
  REGULA_RETURN_IF_ERROR(CheckVertexCount(numbers[0]));
  const uint64_t weights = flags / 10 % 10 * std::max<uint64_t>(numbers[3], 1);
  return MetisHeader{numbers[0], numbers[1], flags / 100 + weights, flags % 10 == 1};
}

struct MetisNeighbor {
  uint32_t vertex = 0;
  std::optional<double> weight;
};

absl::Status ParseNeighbors(const MetisHeader& header, std::string_view line,
                            std::vector<MetisNeighbor>& list) {
  list.clear();
  for (uint64_t i = 0; i < header.vertex_fields; ++i) {
    if (!IsNumber(TakeWord(line)))
      return Invalid("expected the vertex's weight, as the header declares");
  }
  for (std::string_view word = TakeWord(line); !word.empty(); word = TakeWord(line)) {
    REGULA_ASSIGN_OR_RETURN(list.emplace_back().vertex, ParseVertexNumber(word, header.vertices));
    if (!header.edge_weights) continue;
    list.back().weight = ParseWeight(TakeWord(line));
    if (!list.back().weight) {
      return Invalid("expected a weight after neighbour ", word, ", as the header declares");
    }
  }
  return absl::OkStatus();
}

size_t CountWords(std::string_view line) {
  size_t count = 0;
  while (!TakeWord(line).empty()) ++count;
  return count;
}

}  // namespace

MetisEvidence WeighMetisEvidence(std::string_view head) {
  std::string_view line;
  while (!head.empty() && (line.empty() || line[0] == '%')) line = Trim(TakeLine(head));
  const absl::StatusOr<MetisHeader> header = ParseMetisHeader(line);
  if (!header.ok()) return MetisEvidence::kAgainst;
  std::set<size_t> widths = {CountWords(line)};
  std::set<std::pair<uint32_t, uint32_t>>
      awaited;  // (u, v) with u < v, seen at u and not yet at v.
  std::vector<MetisNeighbor> list;
  bool mutual = false;
  for (uint32_t u = 0; !head.empty() && u < 2000;) {
    line = Trim(TakeLine(head));
    if (line.starts_with('%') || (line.empty() && u >= header->vertices)) continue;
    if (u >= header->vertices || !ParseNeighbors(*header, line, list).ok())
      return MetisEvidence::kAgainst;
    if (!line.empty()) widths.insert(CountWords(line));
    for (const auto& [v, weight] : list) {
      if (v < u && awaited.erase({u, v}) == 0) return MetisEvidence::kAgainst;
      if (v > u) awaited.emplace(v, u);
      mutual = mutual || v < u;
    }
    if (!awaited.empty() && awaited.begin()->first == u) return MetisEvidence::kAgainst;
    ++u;
  }
  return widths.size() >= (mutual ? 2 : 4) ? MetisEvidence::kStrong : MetisEvidence::kPossible;
}

absl::StatusOr<ParsedGraph> ReadMetis(TextStream& text, const ReadOptions& options) {
  HeaderLines first(text);
  REGULA_RETURN_IF_ERROR(first.Next("%", "its METIS header"));
  const absl::StatusOr<MetisHeader> header = ParseMetisHeader(first.rest());
  if (!header.ok()) return first.Error(ToStd(header.status().message()));

  ParsedGraph parsed;
  uint64_t u = 0;
  uint64_t entries = 0;
  uint64_t imbalance = 0;
  std::vector<MetisNeighbor> list;
  for (std::string buffer; !text.head().empty();) {
    const uint64_t number = text.line();
    REGULA_RETURN_IF_ERROR(text.NextLine(buffer).status());
    const std::string_view line = Trim(buffer);
    // A vertex that has a weight cannot have an empty line.
    if (line.starts_with('%') ||
        (line.empty() && (u == header->vertices || header->vertex_fields > 0)))
      continue;
    if (u == header->vertices) {
      return ErrorAt(text.name(), number,
                     Cat("more lines than the header's ", Commas(u),
                         " vertices; in METIS an empty line is a vertex"));
    }
    if (const absl::Status status = ParseNeighbors(*header, line, list); !status.ok()) {
      return ErrorAt(text.name(), number, ToStd(status.message()));
    }
    for (const auto& [v, weight] : list) {
      const absl::Status added =
          u <= v ? parsed.AddEdge(u, v, weight, options.min_weight) : absl::OkStatus();
      if (!added.ok()) return ErrorAt(text.name(), number, ToStd(added.message()));
      if (u != v) imbalance += SignedPairHash(u, v);
    }
    entries += list.size();
    ++u;
  }
  // Editors drop empty last lines. That loses nothing if every edge is there, at both its ends.
  if (u < header->vertices &&
      (imbalance != 0 || header->vertex_fields > 0 || EntryCount(parsed) < header->edges)) {
    return absl::DataLossError(
        Cat(text.name(), ": cut short: the header declares ", Commas(header->vertices),
            " vertices and the file has lines for ", Commas(u), "; fetch it again"));
  }
  if (imbalance != 0) {
    return Invalid(text.name(),
                   ": an edge is listed at only one of its ends; METIS needs both, and "
                   "takes an empty line for a vertex");
  }
  // Writers differ on whether a loop counts, and some count each edge at both ends.
  const uint64_t loops = 2 * EntryCount(parsed) - entries;
  if (header->edges != entries && EntryCount(parsed) - header->edges > loops) {
    return first.Error(Cat("the header declares ", Commas(header->edges),
                           " edges and the file has ", Commas(EntryCount(parsed)),
                           "; correct the header"));
  }
  parsed.names = VertexNames::Numbered(header->vertices, 1);
  parsed.report.weighted = header->edge_weights;
  return parsed;
}

}  // namespace regula::internal
