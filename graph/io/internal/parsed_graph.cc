#include <algorithm>

#include <regula/core/internal/format.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/parsed_graph.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {

absl::Status ParsedGraph::AddEdge(uint64_t u, uint64_t v, std::optional<double> weight,
                                  std::optional<double> min_weight) {
  weighed = true;
  report.weighted = report.weighted || weight.has_value();
  if (min_weight && !weight) return Invalid(MissingWeight());
  if (min_weight && *weight < *min_weight) {
    ++report.light_edges;
    return absl::OkStatus();
  }
  zero_weights += weight == 0 ? 1 : 0;
  return AddEdge(u, v);
}

absl::Status ParsedGraph::AddEdges(std::span<const uint64_t> ends) {
  const size_t had = edges.size();
  REGULA_RETURN_IF_ERROR(edges.Grow(ends.size() / 2));
  Edge* const added = edges.data() + had;
  for (size_t i = 0; i < ends.size() / 2; ++i) {
    added[i] = {static_cast<uint32_t>(ends[2 * i]), static_cast<uint32_t>(ends[2 * i + 1])};
  }
  return absl::OkStatus();
}

void ParsedGraph::SetNames(VertexNames ids, VertexNames labels, bool prefer_labels) {
  names = std::move(ids);
  aliases = std::move(labels);
  if (prefer_labels && aliases.size() == names.size()) std::swap(names, aliases);
}

void MoveVertices(ParsedGraph& parsed, const std::vector<uint32_t>& to) {
  Relabel(parsed.edges.span(), [&](uint32_t v) { return to[v]; });
}

void ForEachPiece(std::span<Edge> edges, absl::FunctionRef<void(std::span<Edge>)> visit) {
  constexpr size_t kPiece = 1 << 16;
  ParallelFor((edges.size() + kPiece - 1) / kPiece, [&](size_t i) {
    visit(edges.subspan(i * kPiece, std::min(kPiece, edges.size() - i * kPiece)));
  });
}

absl::Status CheckNotCutShort(std::string_view name, uint64_t found, uint64_t declared,
                              std::string_view way_out) {
  if (found >= declared) return absl::OkStatus();
  return absl::DataLossError(Cat(name, ": cut short: the header declares ", Commas(declared),
                                 " entries and the file has ", Commas(found),
                                 "; fetch it again, or ", way_out));
}

}  // namespace regula::internal
