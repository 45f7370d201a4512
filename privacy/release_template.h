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
// error depends on the edges, unless it is the oracle's own. Each call spends its budget anew; see
// budget.h and ledger.h.
#pragma once

#include <cstdint>
#include <string>

#include <absl/status/statusor.h>

#include <regula/graph/edge_oracle.h>
#include <regula/graph/graph.h>
#include <regula/graph/template.h>
#include <regula/privacy/release.h>
#include <regula/privacy/release_options.h>

namespace regula {

// For a stored graph. Takes at most linear time, apart from the flows of a max_degree.
absl::StatusOr<Release<Template>> ReleaseTemplate(const Graph& graph,
                                                  const ReleaseOptions& options);

// For any oracle. kAuto takes kSample wherever that can serve, and its cost does not grow with the
// graph. kDegree and kLabels ask for every pair, and take at most 200,000 vertices.
absl::StatusOr<Release<Template>> ReleaseTemplate(const GraphRef& graph,
                                                  const ReleaseOptions& options);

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

// What a release would do, from public values alone.
struct ReleasePlan {
  // Its method is "auto" if the choice is left to the graph. The release names the one that ran.
  PrivacyCost privacy = {};
  // A typical cell's error in density. An estimate, not a bound.
  double expected_error = 0;
  // For a person: the mechanism's sizes and its noise.
  std::string summary = {};
  // Empty, unless much of the release will be noise.
  std::string warning = {};
};

// Spends nothing, and fails as ReleaseTemplate would for a stored graph of this size.
absl::StatusOr<ReleasePlan> PlanRelease(uint64_t vertices, const ReleaseOptions& options);

}  // namespace regula
