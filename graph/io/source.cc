#include <bit>
#include <numeric>

#include <regula/core/internal/status.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/graph_access.h>
#include <regula/graph/io/source.h>

namespace regula {
namespace {

class HeldAccess final : public internal::GraphAccess {
 public:
  explicit HeldAccess(NamedGraph graph) : graph_(std::move(graph)) {}

  Provenance provenance() const override { return graph_.graph.provenance(); }
  bool HasOnlyCount() const override { return graph_.vertex_set == VertexSet::kCounted; }
  absl::StatusOr<const NamedGraph*> Stored() override { return &graph_; }

 private:
  NamedGraph graph_;
};

// An edge oracle that reads neighbour lists.
struct InducedFromLists {
  uint64_t vertex_count() const { return lists.vertex_count(); }
  Provenance provenance() const { return lists.provenance(); }

  absl::StatusOr<BitMatrix> Induced(std::span<const Vertex> vertices) const {
    REGULA_ASSIGN_OR_RETURN(const std::vector<Edge> edges, internal::EdgesAmong(lists, vertices));
    BitMatrix bits(vertices.size(), vertices.size());
    for (const Edge edge : edges) bits.SetPair(edge.u, edge.v);
    return bits;
  }

  NeighborRef lists;
};

class ComputedAccess final : public internal::GraphAccess {
 public:
  explicit ComputedAccess(internal::ComputedGraph graph) : graph_(std::move(graph)) {
    if (!graph_.edges)
      graph_.edges.emplace(from_lists_.emplace(InducedFromLists{*graph_.neighbors}));
  }

  Provenance provenance() const override { return graph_.edges->provenance(); }
  bool IsComputed() const override { return true; }
  bool HasLists() const override { return graph_.neighbors.has_value(); }
  absl::StatusOr<GraphRef> Oracle() override { return *graph_.edges; }
  absl::StatusOr<std::string> Name(Vertex v) override { return std::to_string(v); }

  absl::StatusOr<NeighborRef> Neighbors() override {
    return graph_.neighbors ? *graph_.neighbors : GraphAccess::Neighbors();
  }

  absl::StatusOr<const NamedGraph*> Stored() override {
    if (stored_) return &*stored_;
    REGULA_ASSIGN_OR_RETURN(const Graph graph, Store());
    return &stored_.emplace(NamedGraph{graph, VertexNames::Numbered(graph.vertex_count())});
  }

  absl::StatusOr<NamedGraph> NamesForLabels(const std::string& /*label_file*/) override {
    REGULA_ASSIGN_OR_RETURN(const Graph empty, Graph::FromEdges(graph_.edges->vertex_count(), {}));
    return NamedGraph{empty, VertexNames::Numbered(empty.vertex_count())};
  }

 private:
  // An edge oracle of its own knows the cheapest way to a subgraph, if the matrix is not too large.
  absl::StatusOr<Graph> InducedLists(std::span<const Vertex> vertices,
                                     const NeighborRef& lists) override {
    constexpr size_t kLargestMatrix = 16'384;  // 32 MB.
    if (from_lists_ || vertices.size() > kLargestMatrix)
      return GraphAccess::InducedLists(vertices, lists);
    REGULA_ASSIGN_OR_RETURN(const BitMatrix bits, graph_.edges->Induced(vertices));
    std::vector<Edge> edges;
    for (uint32_t u = 0; u < bits.rows(); ++u) {
      for (uint32_t w = 0; w <= u / 64; ++w) {
        for (uint64_t word = bits.row(u)[w]; word != 0; word &= word - 1) {
          edges.push_back({u, 64 * w + std::countr_zero(word)});
        }
      }
    }
    return Graph::FromEdges(vertices.size(), edges);
  }

  absl::StatusOr<Graph> Store() {
    if (graph_.store) return graph_.store();
    if (!from_lists_) return Graph::FromOracle(*graph_.edges);
    REGULA_RETURN_IF_ERROR(internal::CheckVertexCount(from_lists_->vertex_count()));
    std::vector<Vertex> everyone(from_lists_->vertex_count());
    std::iota(everyone.begin(), everyone.end(), 0);
    return GraphAccess::InducedLists(everyone, from_lists_->lists);
  }

  internal::ComputedGraph graph_;
  std::optional<InducedFromLists> from_lists_;
  std::optional<NamedGraph> stored_;
};

}  // namespace

GraphSource::GraphSource(std::unique_ptr<internal::GraphAccess> access)
    : access_(std::move(access)) {}
GraphSource::GraphSource(internal::ComputedGraph graph)
    : access_(std::make_unique<ComputedAccess>(std::move(graph))) {}
GraphSource::GraphSource(NamedGraph graph)
    : access_(std::make_unique<HeldAccess>(std::move(graph))) {}
GraphSource::GraphSource(const Graph& graph)
    : GraphSource(NamedGraph{graph, VertexNames::Numbered(graph.vertex_count())}) {}
GraphSource::GraphSource(GraphSource&&) noexcept = default;
GraphSource& GraphSource::operator=(GraphSource&&) noexcept = default;
GraphSource::~GraphSource() = default;

absl::StatusOr<GraphSource> GraphSource::Open(const std::string& path, const ReadOptions& options) {
  return Open(std::span(&path, 1), options);
}

absl::StatusOr<GraphSource> GraphSource::Open(std::span<const std::string> paths,
                                              const ReadOptions& options) {
  REGULA_ASSIGN_OR_RETURN(auto access, internal::OpenFiles(paths, options));
  return GraphSource(std::move(access));
}

absl::StatusOr<GraphSource> GraphSource::OpenShards(std::span<const std::string> paths,
                                                    const ReadOptions& options, Collective& ranks) {
  REGULA_ASSIGN_OR_RETURN(auto access, internal::OpenShards(paths, options, ranks));
  return GraphSource(std::move(access));
}

absl::Status GraphSource::ShareAmong(Collective& ranks, std::span<const std::string> files) {
  access_->set_ranks(ranks);
  return internal::CheckSameOnAllRanks(ranks, files);
}

Provenance GraphSource::provenance() const { return access_->provenance(); }
bool GraphSource::IsComputed() const { return access_->IsComputed(); }
bool GraphSource::HasLists() const { return access_->HasLists(); }
absl::StatusOr<uint64_t> GraphSource::VertexCount() { return access_->VertexCount(); }
absl::StatusOr<GraphRef> GraphSource::Oracle() { return access_->Oracle(); }
absl::StatusOr<NeighborRef> GraphSource::Neighbors() { return access_->Neighbors(); }
absl::StatusOr<std::string> GraphSource::Name(Vertex v) { return access_->Name(v); }
absl::StatusOr<const NamedGraph*> GraphSource::Stored() { return access_->Stored(); }

void GraphSource::OnWarning(std::function<void(const std::string&)> warn) {
  access_->warn = std::move(warn);
}

std::optional<GraphSource::StoreUsage> GraphSource::store_usage() const {
  return access_->store_usage();
}

}  // namespace regula
