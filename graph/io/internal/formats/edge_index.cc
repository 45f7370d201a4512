// Edges that run down the columns: one row of first ends, and one of second ends, as NumPy saves
// the edge_index of PyTorch Geometric.
#include <utility>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/formats/grid.h>
#include <regula/graph/io/internal/formats/mentioned_graph.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {

absl::StatusOr<ParsedGraph> ReadEdgeIndex(TextStream& text, const ReadOptions& options) {
  MentionedGraph graph(options.verbatim_names, options.bipartite);
  std::vector<std::vector<uint32_t>> rows;
  bool numbers = true;
  bool header = options.header.value_or(false);
  REGULA_RETURN_IF_ERROR(ForEachGridRow(text, options, [&](const Row& row) -> absl::Status {
    if (std::exchange(header, false)) return absl::OkStatus();
    if (rows.size() == 2) {
      return ErrorAt(
          text.name(), row.line,
          Cat("edges that run down the columns take two rows, and this is a third; for an "
              "adjacency matrix, pass ",
              FormatOption(GraphFormat::kMatrix)));
    }
    const int end = static_cast<int>(rows.size());
    std::vector<uint32_t>& ends = rows.emplace_back();
    for (const std::string_view name : row.fields) {
      if (name.empty()) {
        return ErrorAt(text.name(), row.line, Cat("expected a vertex in column ", ends.size() + 1));
      }
      numbers = numbers && ParseDigits(CanonicalName(name));
      REGULA_ASSIGN_OR_RETURN(ends.emplace_back(), graph.Mention(name, end));
    }
    return absl::OkStatus();
  }));
  if (!numbers) {
    graph.parsed().Doubt(Invalid(text.name(),
                                 ": a quote or a separator in one name would shift the columns "
                                 "of the others; for a private release, write an edge list"));
  }
  if (rows.empty()) return std::move(graph).Finish(text.name());
  rows.resize(2);
  if (rows[0].size() != rows[1].size()) {
    return Invalid(text.name(), ": the two rows of ends have ", Commas(rows[0].size()), " and ",
                   Commas(rows[1].size()), " columns; is the file cut short?");
  }
  for (size_t i = 0; i < rows[0].size(); ++i) {
    REGULA_RETURN_IF_ERROR(graph.parsed().AddEdge(rows[0][i], rows[1][i]));
  }
  return std::move(graph).Finish(text.name());
}

}  // namespace regula::internal
