// The neighbour oracle: all that a sublinear algorithm sees of a sparse graph.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/edge_oracle.h>

namespace regula {

// A simple undirected graph that can give a vertex's degree and its i-th neighbour, each as a
// number or a StatusOr of one. Every edge is listed once at each of its ends: these are the
// graph's *entries*. The oracle must answer alike every time, and may be called from several
// threads at once. It may also have any of these:
//
//   edge_count()               Exact, or within 1%. It saves estimating the number from degrees.
//   Neighbors(v, first, out)   Fills a span<Vertex> from entry `first` on, and returns a Status.
//   kSortedLists = true        Lists are in increasing order, so that a long one can be searched.
template <typename G>
concept NeighborOracle = requires(const G& graph, Vertex v, uint64_t i) {
  { graph.vertex_count() } -> std::convertible_to<uint64_t>;
  { graph.degree(v) } -> std::convertible_to<absl::StatusOr<uint64_t>>;
  { graph.neighbor(v, i) } -> std::convertible_to<absl::StatusOr<Vertex>>;
};

// Specialise this to let a type that you cannot change serve: `type` is a NeighborOracle that can
// be constructed from a const G&. It is done for Graph below, and for Boost.Graph in boost_graph.h.
template <typename G>
struct NeighborAdapter {};

template <typename G>
concept AdaptedNeighborOracle = !NeighborOracle<G> && requires {
  typename NeighborAdapter<G>::type;
};

struct QueryCount {
  uint64_t degrees = 0;
  uint64_t entries = 0;

  uint64_t total() const { return degrees + entries; }

  friend bool operator==(const QueryCount&, const QueryCount&) = default;
};

// A reference to any neighbour oracle, which checks its answers and counts the queries. Like
// GraphRef it is made implicitly and copies nothing, so the graph must outlive it.
class NeighborRef {
 public:
  // NOLINTBEGIN(google-explicit-constructor)
  template <typename G>
  requires(!std::same_as<G, NeighborRef> && NeighborOracle<G>) NeighborRef(const G& graph) {
    Bind(&graph);
  }

  template <typename G>
  requires(!std::same_as<G, NeighborRef> && AdaptedNeighborOracle<G>) NeighborRef(const G& graph) {
    Bind(std::make_shared<const typename NeighborAdapter<G>::type>(graph));
  }
  // NOLINTEND(google-explicit-constructor)

  uint64_t vertex_count() const { return vertex_count_; }
  std::optional<uint64_t> edge_count() const { return edge_count_; }
  bool sorted() const { return sorted_; }
  // The oracle's own provenance(), or kGiven if it has none.
  Provenance provenance() const { return provenance_; }

  // All fail if `v` is out of range, if the oracle fails, or if no simple graph could give its
  // answer. Entries must be asked for only below the vertex's degree.
  absl::StatusOr<uint64_t> degree(Vertex v) const;
  absl::StatusOr<Vertex> neighbor(Vertex v, uint64_t i) const;
  absl::Status Neighbors(Vertex v, uint64_t first, std::span<Vertex> out) const;
  absl::StatusOr<std::vector<Vertex>> List(Vertex v) const;

  // The queries made so far through this reference and its copies.
  QueryCount queries() const;
  // A copy whose own count starts at 0. Its queries are added to this one's too.
  NeighborRef WithOwnCount() const;

 private:
  struct Counter;
  static std::shared_ptr<Counter> NewCounter(std::shared_ptr<Counter> parent);

  template <typename Pointer>
  void Bind(const Pointer& graph) {
    using G = std::remove_cvref_t<decltype(*graph)>;
    vertex_count_ = graph->vertex_count();
    if constexpr (requires { graph->edge_count(); }) edge_count_ = graph->edge_count();
    if constexpr (requires { G::kSortedLists; }) sorted_ = G::kSortedLists;
    if constexpr (requires { Provenance{graph->provenance()}; }) provenance_ = graph->provenance();
    degree_ = [graph](Vertex v) -> absl::StatusOr<uint64_t> { return graph->degree(v); };
    neighbors_ = [graph](Vertex v, uint64_t first, std::span<Vertex> out) -> absl::Status {
      if constexpr (requires { graph->Neighbors(v, first, out); }) {
        return graph->Neighbors(v, first, out);
      } else {
        for (Vertex& entry : out) {
          const absl::StatusOr<Vertex> answer = graph->neighbor(v, first++);
          if (!answer.ok()) return answer.status();
          entry = *answer;
        }
        return absl::OkStatus();
      }
    };
  }

  uint64_t vertex_count_ = 0;
  std::optional<uint64_t> edge_count_;
  bool sorted_ = false;
  Provenance provenance_ = Provenance::kGiven;
  std::function<absl::StatusOr<uint64_t>(Vertex)> degree_;
  std::function<absl::Status(Vertex, uint64_t, std::span<Vertex>)> neighbors_;
  std::shared_ptr<Counter> counter_ = NewCounter(nullptr);
};

// A neighbour oracle made of two functions:
//
//   const regula::NeighborGraph ring(
//       n, [](regula::Vertex) { return 2; },
//       [n](regula::Vertex v, uint64_t i) { return (i == 0 ? v + 1 : v + n - 1) % n; });
template <std::invocable<Vertex> Degree, std::invocable<Vertex, uint64_t> Neighbor>
class NeighborGraph {
 public:
  NeighborGraph(uint64_t vertex_count, Degree degree, Neighbor neighbor,
                std::optional<uint64_t> edge_count = {})
      : vertex_count_(vertex_count),
        edge_count_(edge_count),
        degree_(std::move(degree)),
        neighbor_(std::move(neighbor)) {}

  uint64_t vertex_count() const { return vertex_count_; }
  std::optional<uint64_t> edge_count() const { return edge_count_; }
  absl::StatusOr<uint64_t> degree(Vertex v) const { return degree_(v); }
  absl::StatusOr<Vertex> neighbor(Vertex v, uint64_t i) const { return neighbor_(v, i); }

 private:
  uint64_t vertex_count_;
  std::optional<uint64_t> edge_count_;
  Degree degree_;
  Neighbor neighbor_;
};

// A neighbour oracle made of one function, which gives a vertex's whole list in any order. Loops
// and repeats are dropped. Recent lists are remembered, up to 64 MB, and copies share them.
class ListGraph {
 public:
  using Lister = std::function<absl::StatusOr<std::vector<Vertex>>(Vertex)>;
  static constexpr bool kSortedLists = true;

  ListGraph(uint64_t vertex_count, Lister lister, std::optional<uint64_t> edge_count = {});

  uint64_t vertex_count() const { return vertex_count_; }
  std::optional<uint64_t> edge_count() const { return edge_count_; }
  absl::StatusOr<uint64_t> degree(Vertex v) const;
  absl::StatusOr<Vertex> neighbor(Vertex v, uint64_t i) const;
  absl::Status Neighbors(Vertex v, uint64_t first, std::span<Vertex> out) const;

 private:
  class Cache;

  uint64_t vertex_count_;
  std::optional<uint64_t> edge_count_;
  std::shared_ptr<Cache> cache_;
};

class Graph;

namespace internal {

class StoredLists {
 public:
  static constexpr bool kSortedLists = true;

  explicit StoredLists(const Graph& graph) : graph_(graph) {}

  uint64_t vertex_count() const;
  uint64_t edge_count() const;
  Provenance provenance() const;
  uint64_t degree(Vertex v) const;
  absl::StatusOr<Vertex> neighbor(Vertex v, uint64_t i) const;
  absl::Status Neighbors(Vertex v, uint64_t first, std::span<Vertex> out) const;

 private:
  const Graph& graph_;
};

}  // namespace internal

template <>
struct NeighborAdapter<Graph> {
  using type = internal::StoredLists;
};

}  // namespace regula
