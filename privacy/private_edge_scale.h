// Node-private tests at the scale of edges, for bipartite and triangle-free.
//
// The testers of edge_scale.h follow edges, and so reach a hub far more often than one time in n.
// These look only at the subgraph on one uniform sample of vertices, as TestPrivately does, and its
// proof applies. No private test can see what a few hubs do, since the graph without one of them
// must get nearly the same answer. So an acceptance comes with a condition on the degrees.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/graph/io/source.h>
#include <regula/privacy/private_tester.h>

namespace regula {

// All but `verdict.accepted` follows from the number of vertices and the options.
struct PrivateEdgeScaleVerdict {
  // Its count of queries is 0, since the true one depends on the edges. Its `read` is the share of
  // the vertices that were drawn.
  PrivateVerdict verdict = {};
  // The confidence of a rejection always holds. That of an acceptance holds for a graph with at
  // least this mean degree, in which no vertex has more than this share of the edges.
  double least_mean_degree = 0;
  double largest_share = 0;
};

// Refuses, from public values alone, any other property, a tolerance, and an epsilon or a size at
// which no graph could meet the condition. The sample has at most 2^20 vertices. The source and the
// ledger are treated as in TestPrivately.
absl::StatusOr<Release<PrivateEdgeScaleVerdict>> TestPrivatelyAtEdgeScale(
    GraphSource& source, const Property& property, const TestOptions& options,
    const Rational& epsilon, const std::optional<std::string>& ledger = {});

}  // namespace regula
