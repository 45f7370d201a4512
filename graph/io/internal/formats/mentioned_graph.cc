#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/graph/io/internal/formats/mentioned_graph.h>
#include <regula/graph/io/internal/name_order.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {

absl::StatusOr<uint32_t> MentionedGraph::Mention(std::string_view name, int end) {
  if (two_sides_) return names_.Insert(Cat(end == 0 ? "L" : "R", NameAsRead(name, verbatim_)));
  return names_.Insert(NameAsRead(name, verbatim_, /*keep_zeros=*/true));
}

ParsedGraph MentionedGraph::Finish(std::string_view file, std::vector<uint32_t>* positions) && {
  NameOrder order = OrderNames(names_, verbatim_);
  Relabel(parsed_.edges.span(), [&](uint32_t v) { return order.positions[v]; });
  if (!order.merged.empty()) {
    parsed_.report.warnings.push_back(Cat(file, ": read ", Quoted(order.merged),
                                          " and the same number with fewer zeros as one vertex; ",
                                          Option("verbatim_names", "--names verbatim"),
                                          " keeps them apart"));
  }
  if (positions != nullptr) *positions = std::move(order.positions);
  parsed_.names = std::move(order.names);
  parsed_.vertex_set = VertexSet::kFromEdges;
  return std::move(parsed_);
}

}  // namespace regula::internal
