// A graph whose edges are divided among the ranks of a job, and work that is divided among them.
// Every function is collective, and gives the same result on any number of ranks and threads.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include <regula/core/progress.h>
#include <regula/core/random.h>
#include <regula/graph/collective.h>
#include <regula/graph/graph.h>

namespace regula::internal {

struct GraphShare {
  // All the vertices, and this rank's edges. Each edge of the graph is on exactly one rank.
  Graph edges;
  Collective& ranks = Collective::Alone();
};

// The same bits on every rank: those of rank 0's RandomStream::From(seed). Every draw is
// collective.
RandomStream SharedRandomStream(Collective& ranks, std::optional<uint64_t> seed);

// In the whole graph.
std::vector<uint32_t> Degrees(const GraphShare& share);

// The whole graph, on every rank.
absl::StatusOr<Graph> Replicate(const GraphShare& share);

// The same graph, with each edge moved to rank key(edge) modulo the number of ranks.
absl::StatusOr<GraphShare> Redistribute(const GraphShare& share,
                                        absl::FunctionRef<uint64_t(Edge)> key);

// What one subsample says about its own subgraph.
using Ballot = std::vector<uint16_t>;

// cast(0) to cast(count - 1), each cut or padded to `width` entries, on every rank. Index i is cast
// by a thread of rank i modulo the number of ranks.
absl::StatusOr<std::vector<Ballot>> MapOverRanks(
    Collective& ranks, size_t count, size_t width,
    absl::FunctionRef<absl::StatusOr<Ballot>(size_t)> cast, const Progress& progress = {});

// One rank's edges inside a subsample, with each end given by its position there.
struct Subgraph {
  uint64_t vertex_count = 0;
  std::vector<Edge> edges = {};
};

// The same for ballots that are cast from subgraphs, which are put together from each rank's
// own_edges(i), a few at a time. Loops and repeats do no harm.
absl::StatusOr<std::vector<Ballot>> MapSubgraphs(
    Collective& ranks, size_t count, size_t width,
    absl::FunctionRef<absl::StatusOr<Subgraph>(size_t)> own_edges,
    absl::FunctionRef<Ballot(size_t, const Graph&)> vote, const Progress& progress = {});

}  // namespace regula::internal
