// Publishes a graph's template under node-level differential privacy: the output is nearly as
// likely whatever the edges of any one vertex are. The vertex set and the options are public.
// Running time is outside the guarantee. docs/privacy.md gives the threat model.
//
//   const absl::StatusOr<Release<Template>> release =
//       ReleaseTemplate(graph, {.parts = 4, .epsilon = 1});
//   if (!release.ok()) return release.status();
//   std::cout << ToJson(*release);
//
// A request that could give only noise fails with FailedPrecondition, and says what would work. No
// error depends on the edges, unless it is the oracle's own. Each call spends its budget anew, and
// `ledger` keeps the sum. Every overload plans, checks the ledger, releases and charges, in that
// order.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/edge_oracle.h>
#include <regula/graph/graph.h>
#include <regula/graph/io/source.h>
#include <regula/graph/template.h>
#include <regula/privacy/release.h>
#include <regula/privacy/release_options.h>

namespace regula {

// For files, pipes, stores and shards, read no further than the method needs; and for a graph that
// has been read, with its names. Both refuse a vertex set that came from the edges, and a guess
// that one vertex's rows could have changed. With shards, every rank must call, and gets the
// release.
absl::StatusOr<Release<Template>> ReleaseTemplate(GraphSource& source,
                                                  const ReleaseOptions& options);
absl::StatusOr<Release<Template>> ReleaseTemplate(const NamedGraph& graph,
                                                  const ReleaseOptions& options);

// For a stored graph. Takes at most linear time, apart from the flows of a max_degree. This and the
// overloads below refuse no provenance, but mark the result: see PrivacyCost::is_private.
absl::StatusOr<Release<Template>> ReleaseTemplate(const Graph& graph,
                                                  const ReleaseOptions& options);

// For any edge oracle. kAuto takes kSample wherever that can serve, and its cost does not grow with
// the graph. kCommunities, kDegree and kLabels ask for every pair, of at most 200,000 vertices.
absl::StatusOr<Release<Template>> ReleaseTemplate(const GraphRef& graph,
                                                  const ReleaseOptions& options);

// For a neighbour oracle, which may be an edge oracle too. If the graph is large and sparse,
// kSample reads larger subsamples from its lists.
template <NeighborOracle G>
absl::StatusOr<Release<Template>> ReleaseTemplate(const G& graph, const ReleaseOptions& options) {
  GraphSource source(internal::ComputedGraph::Of(graph));
  return ReleaseTemplate(source, options);
}

// For a Boost.Graph graph, with <regula/graph/boost_graph.h>. It is released as a stored graph
// would be, from a compact copy; kSample and kExact read it in place.
template <AdaptedOracle G>
requires requires(const typename OracleAdapter<G>::type& adapter) { adapter.Store(); }
absl::StatusOr<Release<Template>> ReleaseTemplate(const G& graph, const ReleaseOptions& options) {
  if (options.method == Method::kSample || options.method == Method::kExact) {
    return ReleaseTemplate(GraphRef(graph), options);
  }
  const absl::StatusOr<Graph> stored = typename OracleAdapter<G>::type(graph).Store();
  if (!stored.ok()) return stored.status();
  return ReleaseTemplate(*stored, options);
}

// Spends nothing, and fails as ReleaseTemplate would for a stored graph of this size.
absl::StatusOr<ReleasePlan> PlanRelease(uint64_t vertices, const ReleaseOptions& options);

struct MethodComparison {
  ReleasePlan chosen;
  // Each method's plan, with the options that it takes, or its refusal.
  std::vector<std::pair<Method, absl::StatusOr<ReleasePlan>>> methods;
};

// PlanRelease for every method. Without labels, kLabels is planned for `parts` equal groups.
absl::StatusOr<MethodComparison> CompareMethods(uint64_t vertices, const ReleaseOptions& options);

}  // namespace regula
