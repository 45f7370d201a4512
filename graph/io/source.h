// A graph wherever it lies: in files, in a pipe, in a store, in memory or behind an oracle. A
// source reads no more than each call needs, and knows whether its vertex set is public.
//
//   absl::StatusOr<GraphSource> calls = GraphSource::Open("calls.csv.gz", {.vertex_count =
//   70'000}); if (!calls.ok()) return calls.status(); const auto release = ReleaseTemplate(*calls,
//   {.parts = 4, .epsilon = 1, .ledger = "budget.json"});
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include <absl/status/statusor.h>

#include <regula/graph/collective.h>
#include <regula/graph/edge_oracle.h>
#include <regula/graph/io/read.h>
#include <regula/graph/neighbor_oracle.h>

namespace regula {

namespace internal {
class GraphAccess;

// The ways of asking a computed graph, and what keeps them valid.
struct ComputedGraph {
  template <typename G>
  static ComputedGraph Of(const G& oracle, std::shared_ptr<const void> keeper = {}) {
    ComputedGraph graph = {std::move(keeper)};
    if constexpr (EdgeOracle<G>) graph.edges.emplace(oracle);
    if constexpr (NeighborOracle<G>) graph.neighbors.emplace(oracle);
    if constexpr (requires { oracle.has_lists(); }) {
      if (!oracle.has_lists()) graph.neighbors.reset();
    }
    if constexpr (requires { oracle.Store(); }) graph.store = [&oracle] { return oracle.Store(); };
    return graph;
  }

  std::shared_ptr<const void> owner;
  std::optional<GraphRef> edges = {};
  std::optional<NeighborRef> neighbors = {};
  std::function<absl::StatusOr<Graph>()> store = {};
};
}  // namespace internal

// It serves one thread at a time. What its methods return is valid while it lives.
class GraphSource {
 public:
  // Files as ReadGraph and ReadGraphs take them, of which this reads only the start. A store is
  // then read page by page as it is asked. An edge list with a given vertex set can be sampled for
  // a release in one pass, without being stored. A pipe can be used once.
  static absl::StatusOr<GraphSource> Open(const std::string& path, const ReadOptions& options = {});
  static absl::StatusOr<GraphSource> Open(std::span<const std::string> paths,
                                          const ReadOptions& options = {});

  // One graph in several edge lists, for a release by all of `ranks` together. Rank r reads lists
  // r, r + size, and so on, and needs to see no others. `options` must give the vertex set. One
  // file in another format is opened by every rank. Collective.
  static absl::StatusOr<GraphSource> OpenShards(std::span<const std::string> paths,
                                                const ReadOptions& options, Collective& ranks);

  // Both share the graph's storage.
  explicit GraphSource(const Graph& graph);
  explicit GraphSource(NamedGraph graph);

  // Keeps an edge oracle, a neighbour oracle or one that is both. A GraphRef or a NeighborRef
  // avoids the copy. The oracle's Store() is used if it has one, and its lists unless has_lists()
  // is false.
  template <typename G>
  requires EdgeOracle<G> || NeighborOracle<G>
  static GraphSource FromOracle(G oracle) {
    auto kept = std::make_shared<const G>(std::move(oracle));
    return GraphSource(internal::ComputedGraph::Of(*kept, kept));
  }

  GraphSource(GraphSource&&) noexcept;
  GraphSource& operator=(GraphSource&&) noexcept;
  ~GraphSource();

  // Lets `ranks` share the work of a release. Each has opened this same graph, from `files`, and
  // the call fails unless their copies of those are equal. Collective.
  absl::Status ShareAmong(Collective& ranks, std::span<const std::string> files);

  // As far as is known: reading the edges can only make it worse.
  Provenance provenance() const;
  // Whether the edges come from an oracle, so that Stored() may take quadratic time.
  bool IsComputed() const;
  // Whether Neighbors() serves without storing an edge oracle whole.
  bool HasLists() const;
  // `warn` is told each of ReadReport's warnings. They depend on the edges: never publish them.
  void OnWarning(std::function<void(const std::string&)> warn);

  // Reads the edges only of a text file whose vertex set is not given, or is not an edge list.
  absl::StatusOr<uint64_t> VertexCount();
  // For sublinear work. Oracles and stores are not read whole.
  absl::StatusOr<GraphRef> Oracle();
  absl::StatusOr<NeighborRef> Neighbors();
  absl::StatusOr<std::string> Name(Vertex v);
  // The whole graph, with its names.
  absl::StatusOr<const NamedGraph*> Stored();

  struct StoreUsage {
    uint64_t bytes = 0;
    uint64_t bytes_read = 0;
  };
  // Absent unless this is a store that is read page by page.
  std::optional<StoreUsage> store_usage() const;

  // For the library's own use.
  explicit GraphSource(internal::ComputedGraph graph);
  internal::GraphAccess& access() { return *access_; }

 private:
  explicit GraphSource(std::unique_ptr<internal::GraphAccess> access);

  std::unique_ptr<internal::GraphAccess> access_;
};

}  // namespace regula
