// The library's mechanisms, with the work on the edges shared among the ranks. All functions are
// collective. The root makes every draw, in the order that one process would, and only its result
// means anything.
#pragma once

#include <absl/status/statusor.h>

#include <regula/cli/mpi/shards.h>
#include <regula/graph/edge_oracle.h>
#include <regula/privacy/internal/planning/strategy.h>

namespace regula::cli {

// Every rank has the oracle, and queries its share of the groups.
absl::StatusOr<Release<Template>> SampleOracle(const GraphRef& graph,
                                               const internal::Strategy& strategy,
                                               const ReleaseOptions& options);

// Every rank keeps the edges of its shards that fall inside groups, and the ranks pool them.
absl::StatusOr<Release<Template>> SampleShards(Shards& shards, const internal::Strategy& strategy,
                                               const ReleaseOptions& options);

// Every edge goes to the rank that owns it, where its repeats meet and are dropped.
absl::StatusOr<Release<Template>> LabelShards(Shards& shards, const internal::Strategy& strategy,
                                              const ReleaseOptions& options);

}  // namespace regula::cli
