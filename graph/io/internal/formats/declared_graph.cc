#include <algorithm>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/row.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/formats/declared_graph.h>
#include <regula/graph/io/internal/name_arrays.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {

absl::StatusOr<VertexNames> DistinctLabels(const std::vector<std::string>& labels) {
  NameTable table;
  for (const std::string& label : labels) {
    if (Trim(label).empty() || label.find('\n') != std::string::npos) return VertexNames();
    REGULA_RETURN_IF_ERROR(table.Insert(Trim(label)).status());
  }
  return table.size() == labels.size() ? table.ToNames() : VertexNames();
}

absl::StatusOr<uint32_t> DeclaredGraph::Mentioned(std::string_view id, uint64_t line) {
  if (id.empty() || id.find('\n') != std::string_view::npos) {
    return ErrorAt(file_, line,
                   "a node needs an id, and an edge a source and a target, each on one line");
  }
  REGULA_ASSIGN_OR_RETURN(const uint32_t index, ids_.Insert(id));
  if (index == mentions_.size()) mentions_.push_back({line});
  return index;
}

absl::StatusOr<uint32_t> DeclaredGraph::AddVertex(std::string_view id, uint64_t line) {
  REGULA_ASSIGN_OR_RETURN(const uint32_t index, Mentioned(id, line));
  if (mentions_[index].vertex != NameTable::kAbsent) {
    return ErrorAt(file_, line, Cat("node ", Quoted(id), " is declared twice"));
  }
  mentions_[index].vertex = declared_.size();
  declared_.push_back(index);
  labels_.emplace_back();
  return mentions_[index].vertex;
}

absl::Status DeclaredGraph::AddEdge(std::string_view source, std::string_view target,
                                    std::optional<double> weight, uint64_t line) {
  REGULA_ASSIGN_OR_RETURN(const uint32_t u, Mentioned(source, line));
  REGULA_ASSIGN_OR_RETURN(const uint32_t v, Mentioned(target, line));
  const absl::Status added = parsed_.AddEdge(u, v, weight, min_weight_);
  return added.ok() ? added : ErrorAt(file_, line, ToStd(added.message()));
}

absl::StatusOr<ParsedGraph> DeclaredGraph::Finish(bool prefer_labels) && {
  for (size_t i = 0; i < mentions_.size(); ++i) {
    if (mentions_[i].vertex != NameTable::kAbsent) continue;
    return ErrorAt(file_, mentions_[i].line,
                   Cat("an edge ends at ", Quoted(ids_[i]), ", which no node has as its id"));
  }
  Relabel(parsed_.edges.span(), [&](uint32_t index) { return mentions_[index].vertex; });
  NameListBuilder ids;
  for (const uint32_t index : declared_) ids.Add(ids_[index]);
  REGULA_ASSIGN_OR_RETURN(VertexNames labels, DistinctLabels(labels_));
  // GraphML prefers labels only while every id is n0, n1, ...
  const auto generated = [&](uint32_t index) {
    return ids_[index].starts_with('n') && ParseDigits(ids_[index].substr(1));
  };
  parsed_.ids_by_default =
      std::ranges::any_of(labels_, [](const std::string& label) { return !label.empty(); }) &&
      (prefer_labels ? labels.size() == 0 : std::ranges::any_of(declared_, generated));
  parsed_.weighed = true;
  parsed_.SetNames(std::move(ids).Build(), std::move(labels), prefer_labels);
  return std::move(parsed_);
}

}  // namespace regula::internal
