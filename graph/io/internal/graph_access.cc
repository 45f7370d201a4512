#include <algorithm>
#include <utility>

#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/graph_access.h>
#include <regula/graph/io/internal/streamed_subsamples.h>

namespace regula::internal {

absl::StatusOr<uint64_t> GraphAccess::VertexCount() {
  REGULA_ASSIGN_OR_RETURN(const GraphRef graph, Oracle());
  return graph.vertex_count();
}

absl::StatusOr<GraphRef> GraphAccess::Oracle() {
  REGULA_ASSIGN_OR_RETURN(const NamedGraph* named, Stored());
  return GraphRef(named->graph);
}

absl::StatusOr<NeighborRef> GraphAccess::Neighbors() {
  REGULA_ASSIGN_OR_RETURN(const NamedGraph* named, Stored());
  return NeighborRef(named->graph);
}

absl::StatusOr<std::string> GraphAccess::Name(Vertex v) {
  REGULA_ASSIGN_OR_RETURN(const NamedGraph* named, Stored());
  if (v >= named->names.size()) return Invalid("there is no vertex ", v);
  return named->names[v];
}

absl::Status GraphAccess::CheckPrivate() const {
  if (provenance() == Provenance::kFromEdges) {
    return Invalid(
        "its vertices are known only from its edges, and the vertex set must be public; give it "
        "with ",
        Option("vertex_count or vertex_file", "--vertices N or --vertices FILE"));
  }
  if (provenance() != Provenance::kGuessed) return absl::OkStatus();
  return Invalid(
      "it was read by a guess that one vertex's rows could have changed; release it from its file, "
      "and the error will name the options that settle the guess");
}

absl::StatusOr<NamedGraph> GraphAccess::NamesForLabels(const std::string& /*label_file*/) {
  REGULA_ASSIGN_OR_RETURN(const NamedGraph* named, Stored());
  return *named;
}

// Every rank has the whole graph, so rank 0 counts all of it.
absl::StatusOr<GraphShare> GraphAccess::Share() {
  const auto own = [&]() -> absl::StatusOr<Graph> {
    if (ranks().rank() == 0) {
      REGULA_ASSIGN_OR_RETURN(const NamedGraph* named, Stored());
      return named->graph;
    }
    REGULA_ASSIGN_OR_RETURN(const uint64_t vertices, VertexCount());
    return Graph::FromEdges(vertices, {});
  };
  REGULA_ASSIGN_OR_RETURN(const Graph edges, ranks().Agree(own()));
  return GraphShare{edges, ranks()};
}

absl::Status GraphAccess::Stream(absl::FunctionRef<void(std::span<const Vertex>)> /*visit*/) {
  return absl::InternalError("this graph is not a stream");
}

absl::StatusOr<Graph> GraphAccess::InducedLists(std::span<const Vertex> vertices,
                                                const NeighborRef& lists) {
  REGULA_ASSIGN_OR_RETURN(const std::vector<Edge> edges, EdgesAmong(lists, vertices));
  return Graph::FromEdges(vertices.size(), edges);
}

absl::StatusOr<std::vector<Ballot>> GraphAccess::MapMatrices(
    const Subsamples& subsamples, size_t width,
    absl::FunctionRef<Ballot(size_t, const BitMatrix&)> vote, const Progress& progress) {
  std::optional<StreamedSubsamples> kept;
  if (Streams()) {
    REGULA_ASSIGN_OR_RETURN(const uint64_t vertices, ranks().Agree(VertexCount()));
    kept.emplace(vertices, subsamples.vertices, subsamples.size);
    REGULA_RETURN_IF_ERROR(Stream([&](std::span<const Vertex> ends) { kept->Add(ends); }));
    ranks().Or(kept->words());
  }
  REGULA_ASSIGN_OR_RETURN(const GraphRef oracle, kept ? GraphRef(*kept) : ranks().Agree(Oracle()));
  const auto cast = [&](size_t i) -> absl::StatusOr<Ballot> {
    REGULA_ASSIGN_OR_RETURN(const BitMatrix subgraph, oracle.Induced(subsamples[i]));
    return vote(i, subgraph);
  };
  return MapOverRanks(ranks(), subsamples.count(), width, cast, progress);
}

absl::StatusOr<std::vector<Ballot>> GraphAccess::MapLists(
    const Subsamples& subsamples, size_t width,
    absl::FunctionRef<Ballot(size_t, const Graph&)> vote, const Progress& progress) {
  if (Streams()) {
    const SampleSeats seats(subsamples.vertices, subsamples.size);
    std::vector<Subgraph> kept(subsamples.count(), {subsamples.size});
    REGULA_RETURN_IF_ERROR(Stream([&](std::span<const Vertex> ends) {
      seats.ForEachEdgeInside(ends, [&](size_t i, Edge edge) { kept[i].edges.push_back(edge); });
    }));
    const auto take = [&](size_t i) { return std::move(kept[i]); };
    return MapSubgraphs(ranks(), kept.size(), width, take, vote, progress);
  }
  REGULA_ASSIGN_OR_RETURN(const NeighborRef lists, ranks().Agree(Neighbors()));
  const auto cast = [&](size_t i) -> absl::StatusOr<Ballot> {
    REGULA_ASSIGN_OR_RETURN(const Graph subgraph, InducedLists(subsamples[i], lists));
    return vote(i, subgraph);
  };
  return MapOverRanks(ranks(), subsamples.count(), width, cast, progress);
}

absl::StatusOr<std::vector<Edge>> EdgesAmong(const NeighborRef& graph,
                                             std::span<const Vertex> vertices) {
  constexpr uint64_t kEntriesAQuery = 4096;
  const SampleSeats seats(vertices, vertices.size());
  std::vector<Edge> edges;
  std::vector<Vertex> run;
  for (uint32_t i = 0; i < vertices.size(); ++i) {
    REGULA_ASSIGN_OR_RETURN(const uint64_t degree, graph.degree(vertices[i]));
    // Each edge is taken at its higher end, so a sorted list need be read only that far.
    for (uint64_t first = 0; first < degree; first += run.size()) {
      run.resize(std::min(degree - first, graph.sorted() ? 64 + first / 4 : kEntriesAQuery));
      REGULA_RETURN_IF_ERROR(graph.Neighbors(vertices[i], first, run));
      for (const Vertex v : run) {
        const SampleSeats::Seat* seat = v < vertices[i] ? seats.Find(v) : nullptr;
        if (seat != nullptr) edges.push_back({i, seat->index});
      }
      if (graph.sorted() && run.back() > vertices[i]) break;
    }
  }
  return edges;
}

}  // namespace regula::internal
