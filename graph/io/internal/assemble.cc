#include <algorithm>
#include <atomic>
#include <vector>

#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/assemble.h>
#include <regula/graph/io/internal/name_order.h>
#include <regula/graph/io/internal/public_vertices.h>

namespace regula::internal {
namespace {

// Gathers the edges of several files on the union of their names.
class Union {
 public:
  // With `same_vertices`, every file has been put in the order of one list.
  explicit Union(bool same_vertices) : same_vertices_(same_vertices) {}

  absl::Status Add(ParsedGraph part) {
    if (!same_vertices_) {
      REGULA_RETURN_IF_ERROR(CheckAllocation(part.names.size() * 64));
      if (part.vertex_set == VertexSet::kCounted) DropMadeUpNames(part);
      std::vector<uint32_t> positions(part.names.size());
      for (Vertex v = 0; v < positions.size(); ++v) {
        REGULA_ASSIGN_OR_RETURN(positions[v], names_.Insert(part.names[v]));
      }
      MoveVertices(part, positions);
    }
    if (std::exchange(empty_, false)) {
      all_ = std::move(part);
      all_.aliases = {};
      return absl::OkStatus();
    }
    const size_t had = all_.edges.size();
    REGULA_RETURN_IF_ERROR(all_.edges.Grow(part.edges.size()));
    std::ranges::copy(part.edges.span(), all_.edges.data() + had);
    all_.vertex_set = std::min(all_.vertex_set, part.vertex_set);
    all_.report.directed = all_.report.directed || part.report.directed;
    all_.report.weighted = all_.report.weighted || part.report.weighted;
    all_.report.light_edges += part.report.light_edges;
    all_.stand_in_loops += part.stand_in_loops;
    all_.renumbered = all_.renumbered || part.renumbered;
    if (all_.report.doubt.empty()) all_.report.doubt = part.report.doubt;
    std::ranges::move(part.report.warnings, std::back_inserter(all_.report.warnings));
    return absl::OkStatus();
  }

  ParsedGraph Finish(const ReadOptions& options) && {
    if (!same_vertices_) {
      NameOrder order = OrderNames(names_, options.verbatim_names);
      MoveVertices(all_, order.positions);
      all_.names = std::move(order.names);
    }
    return std::move(all_);
  }

 private:
  bool same_vertices_;
  bool empty_ = true;
  NameTable names_;
  ParsedGraph all_;
};

Provenance ProvenanceOf(const NamedGraph& graph, const ReadOptions& options) {
  if (graph.vertex_set == VertexSet::kFromEdges) return Provenance::kFromEdges;
  if (!graph.report.doubt.empty()) return Provenance::kGuessed;
  // Under a count, whether the file lists that many vertices may depend on the edges.
  const bool given = options.vertex_count || !options.vertex_file.empty();
  return graph.vertex_set == VertexSet::kStated && !given ? Provenance::kDeclared
                                                          : Provenance::kGiven;
}

NamedGraph WithOptions(NamedGraph graph, const ReadOptions& options) {
  graph.verbatim_names = options.verbatim_names;
  graph.graph = WithProvenance(graph.graph, ProvenanceOf(graph, options));
  return graph;
}

absl::StatusOr<NamedGraph> Build(ParsedGraph parsed) {
  std::atomic<uint64_t> loops = 0;
  ForEachPiece(parsed.edges.span(), [&](std::span<Edge> piece) {
    loops += std::ranges::count_if(piece, [](Edge edge) { return edge.u == edge.v; });
  });
  REGULA_ASSIGN_OR_RETURN(Graph graph, Graph::FromEdges(parsed.names.size(), parsed.edges.span()));
  parsed.report.loops = loops - parsed.stand_in_loops;
  parsed.report.repeats = parsed.edges.size() - loops - graph.edge_count();
  return NamedGraph{std::move(graph),  std::move(parsed.names),  std::move(parsed.aliases),
                    parsed.vertex_set, std::move(parsed.report), /*verbatim_names=*/false,
                    parsed.renumbered};
}

// Whether a store can serve as it is, mapped.
bool NeedsNoChange(const GraphStore& store, const ReadOptions& options) {
  return options.vertex_file.empty() && !options.min_weight &&
         options.vertex_count.value_or(store.vertex_count()) == store.vertex_count();
}

}  // namespace

absl::StatusOr<NamedGraph> Assemble(size_t count,
                                    absl::FunctionRef<absl::StatusOr<GraphFile>(size_t)> open,
                                    const ReadOptions& options) {
  if (count == 0) return Invalid("no graph file was given");
  REGULA_ASSIGN_OR_RETURN(const std::optional<VertexList> list, VertexList::Read(options));
  Union all(/*same_vertices=*/list.has_value());
  ParsedGraph parsed;
  std::string name;
  for (size_t i = 0; i < count; ++i) {
    REGULA_ASSIGN_OR_RETURN(GraphFile file, open(i));
    name = count == 1 ? file.name() : "the joined graph";
    if (count == 1 && file.store() != nullptr && NeedsNoChange(*file.store(), options)) {
      REGULA_ASSIGN_OR_RETURN(NamedGraph stored, file.store()->Load());
      stored.report.doubt = std::string(file.Doubt(options).message());
      if (options.vertex_count &&
          (options.private_read || stored.vertex_set == VertexSet::kFromEdges)) {
        stored.vertex_set = VertexSet::kCounted;
      }
      return WithOptions(std::move(stored), options);
    }
    REGULA_ASSIGN_OR_RETURN(parsed, file.Parse(options, list ? &*list : nullptr));
    if (list && !file.is_edge_list()) {
      REGULA_RETURN_IF_ERROR(At(file.name(), ApplyVertexList(*list, options, parsed)));
    }
    if (options.private_read && !parsed.report.doubt.empty()) return Invalid(parsed.report.doubt);
    if (count > 1) REGULA_RETURN_IF_ERROR(all.Add(std::exchange(parsed, {})));
  }
  if (count > 1) parsed = std::move(all).Finish(options);
  if (options.vertex_count) {
    REGULA_RETURN_IF_ERROR(At(name, ApplyVertexCount(*options.vertex_count, options, parsed)));
  } else if (parsed.names.size() == 0 && parsed.vertex_set == VertexSet::kFromEdges) {
    return Invalid(name, ": holds no edges; if the graph is meant to be empty, give ",
                   Option("vertex_count", "--vertices"));
  }
  if (list) std::ranges::copy(list->warnings(), std::back_inserter(parsed.report.warnings));
  absl::StatusOr<NamedGraph> graph = Build(std::move(parsed));
  if (!graph.ok()) return At(name, graph.status());
  return WithOptions(*std::move(graph), options);
}

}  // namespace regula::internal
