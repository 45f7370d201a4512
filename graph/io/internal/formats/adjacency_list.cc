// Adjacency lists, as NetworkX writes them: a vertex and then its neighbours, on one line.
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/row.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/name_order.h>

namespace regula::internal {

absl::StatusOr<ParsedGraph> ReadAdjacencyList(TextStream& text, const ReadOptions& options) {
  const Dialect dialect = {options.separator.value_or(kBlanks), options.comments.value_or("#%")};
  ParsedGraph parsed;
  NameTable names;
  Row row;
  for (std::string line; !text.head().empty();) {
    const uint64_t number = text.line();
    REGULA_RETURN_IF_ERROR(text.NextLine(line).status());
    std::string_view rest = line;
    const RowKind kind = rest.empty() ? RowKind::kEmpty : TakeRow(rest, dialect, row);
    if (kind == RowKind::kEmpty || kind == RowKind::kComment) continue;
    if (kind != RowKind::kFields) return ErrorAt(text.name(), number, kUnclosedQuote);
    if (row.fields[0].empty())
      return ErrorAt(text.name(), number, "expected a vertex, found an empty field");
    std::optional<uint32_t> owner;
    for (const std::string_view field : row.fields) {
      if (field.empty()) continue;
      REGULA_ASSIGN_OR_RETURN(
          const uint32_t v,
          names.Insert(NameAsRead(field, options.verbatim_names, /*keep_zeros=*/true)));
      if (owner) REGULA_RETURN_IF_ERROR(parsed.AddEdge(*owner, v));
      owner = owner.value_or(v);
    }
  }
  const NameOrder order = OrderNames(names, options.verbatim_names);
  Relabel(parsed.edges.span(), [&](uint32_t v) { return order.positions[v]; });
  parsed.names = order.names;
  parsed.vertex_set = VertexSet::kFromEdges;
  return parsed;
}

}  // namespace regula::internal
