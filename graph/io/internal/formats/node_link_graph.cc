#include <algorithm>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/row.h>
#include <regula/graph/io/internal/formats/declared_graph.h>
#include <regula/graph/io/internal/formats/node_link_graph.h>
#include <regula/graph/io/internal/spelling.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {

void NodeLinkGraph::AddNode(JsonItem node) {
  if (node[0].text.empty() && node[1].number) node[0] = std::exchange(node[1], {});
  ids_.push_back(std::move(node[0].text));
  labels_.push_back(std::move(node[1].text));
}

absl::Status NodeLinkGraph::AddLink(const JsonItem& link) {
  ++link_count_;
  std::array<uint32_t, 2> ends = {};
  for (const int end : {0, 1}) {
    if (link[end].text.empty()) return Invalid("link ", link_count_, " lacks a source or a target");
    REGULA_ASSIGN_OR_RETURN(ends[end],
                            ends_.Insert(Cat(link[end].number ? "n" : "s", link[end].text)));
  }
  const absl::Status added =
      parsed_.AddEdge(ends[0], ends[1], ParseWeight(link[2].text), options_.min_weight);
  return added.ok() ? added : At(Cat("link ", link_count_), added);
}

absl::StatusOr<ParsedGraph> NodeLinkGraph::Finish(const std::string& file) && {
  REGULA_ASSIGN_OR_RETURN(VertexNames labels, DistinctLabels(labels_));
  const bool by_place = std::ranges::none_of(ids_, IsNumber);
  const bool no_ids = std::ranges::all_of(ids_, [](const std::string& id) { return id.empty(); });
  for (size_t v = 0; no_ids && v < ids_.size(); ++v)
    ids_[v] = labels.size() > 0 ? labels[v] : Cat(v);
  NameTable ids;
  for (const std::string& id : ids_) {
    if (id.empty() || id.find('\n') != std::string::npos) {
      return Invalid(file, ": node ", ids.size() + 1, " needs an id, on one line");
    }
    if (ids.Find(id)) return Invalid(file, ": node ", Quoted(id), " is declared twice");
    REGULA_RETURN_IF_ERROR(ids.Insert(id).status());
  }
  std::vector<uint32_t> vertices(ends_.size());
  bool used_places = no_ids && labels.size() == 0;
  for (size_t i = 0; i < vertices.size(); ++i) {
    const std::string_view end = ends_[i].substr(1);
    const bool place = by_place && ends_[i][0] == 'n';
    const uint64_t v =
        place ? ParseDigits(end).value_or(UINT64_MAX) : ids.Find(end).value_or(UINT32_MAX);
    if (v >= ids.size()) {
      return Invalid(file, ": a link ends at ", Quoted(end), ", which no node has as its id");
    }
    vertices[i] = v;
    used_places = used_places || place;
  }
  // A list of nodes that came from the edges gains or loses one with a single link.
  if (used_places && (options_.vertex_count || !options_.vertex_file.empty())) {
    parsed_.Doubt(Invalid(file,
                          ": the links give places in the list of nodes, so one node more "
                          "would move the others' links; write them with ids"));
  }
  Relabel(parsed_.edges.span(), [&](uint32_t end) { return vertices[end]; });
  parsed_.SetNames(ids.ToNames(), std::move(labels), options_.use_labels.value_or(false));
  parsed_.weighed = true;
  return std::move(parsed_);
}

}  // namespace regula::internal
