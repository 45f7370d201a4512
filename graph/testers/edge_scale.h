// Tests a large sparse graph for a property, with distances as shares of its edges.
//
//   const absl::StatusOr<Verdict> verdict =
//       TestAtEdgeScale(graph, properties::Quasirandom{}, {.proximity = 0.2});
//
// A distance is the number of edges to add or remove, divided by the number that the graph has. The
// properties are these, and docs/testing.md says what each means at this scale:
//
//   Bipartite, TriangleFree   One-sided, with an odd cycle or a triangle as witness.
//   MaxCut                    Some cut has at least `share` of the edges, which is in (0, 1].
//   Quasirandom               No partition is further from one density than a random graph's are.
//   Template, AnyTemplate     The graph could have been drawn from the template.
//
// Nothing here is private: see <regula/privacy/private_edge_scale.h>.
#pragma once

#include <string_view>

#include <absl/status/statusor.h>

#include <regula/graph/neighbor_oracle.h>
#include <regula/graph/testers/property.h>
#include <regula/graph/testers/tester.h>

namespace regula {

// As ParseProperty, for the properties above.
absl::StatusOr<Property> ParseEdgeScaleProperty(std::string_view name);

// The proximity is in (0, 1), and the tolerance in [0, 1). Fails on options or a property out of
// range, on a graph with no edges, and if the oracle fails or is seen to be asymmetric.
// FailedPrecondition means that the graph is too sparse to decide at this proximity from at most
// 2^26 stored entries or 2^28 queries; the message says what proximity would do.
absl::StatusOr<Verdict> TestAtEdgeScale(const NeighborRef& graph, const Property& property,
                                        const TestOptions& options);

// The accuracy is in (0, 1/2). For TriangleFree the interval may be wider than it.
absl::StatusOr<DistanceEstimate> EstimateAtEdgeScale(const NeighborRef& graph,
                                                     const Property& property,
                                                     const EstimateOptions& options);

}  // namespace regula
