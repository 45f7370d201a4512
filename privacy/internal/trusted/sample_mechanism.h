// The `sample` mechanism: draw a secret sample, cut it into groups, let each group vote alone, and
// release a private median of the votes. docs/privacy.md has the proof.
//
// ReleaseBySampling runs the three steps. They are also given apart, for a caller who reads the
// graph only once the sample is known, or who shares the groups among machines. The sample and the
// ballots are secret, and serve one release only.
#pragma once

#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/progress.h>
#include <regula/core/random.h>
#include <regula/graph/edge_oracle.h>
#include <regula/graph/template.h>
#include <regula/privacy/internal/estimation/group_ballot.h>
#include <regula/privacy/internal/planning/sample_plan.h>

namespace regula::internal {

struct SecretSample {
  // Distinct, and in uniformly random order. Group g is the g-th run of plan.group_size.
  std::vector<Vertex> vertices;
  // Seeds the groups' searches. It is independent of the vertices, and no privacy rests on it.
  uint64_t search_seed = 0;
};

struct SampleRelease {
  // `vertices` and `density`, with the parts in order of falling degree.
  Template shape;
  // If the plan asks for regularity, a k x k table whose entry (a, b), for a != b, estimates a
  // gamma at which that pair is regular. It is a heuristic, and errs upward. The diagonal is 0.
  std::vector<std::vector<Rational>> irregularity;
};

SecretSample DrawSample(const SamplePlan& plan, RandomStream& random);

// The ballots of `count` groups from `first` on. Asks `graph` only for each group's own subgraph.
absl::StatusOr<std::vector<Ballot>> CastBallots(const GraphRef& graph, const SamplePlan& plan,
                                                const SecretSample& sample, int first, int count,
                                                const Progress& progress = {});

// Takes the ballots of all groups. Spends rule_epsilon + box_epsilon on the sample, and so the
// requested epsilon on the graph.
absl::StatusOr<SampleRelease> DrawRelease(const SamplePlan& plan, std::span<const Ballot> ballots,
                                          RandomStream& random);

absl::StatusOr<SampleRelease> ReleaseBySampling(const GraphRef& graph, const SamplePlan& plan,
                                                RandomStream& random,
                                                const Progress& progress = {});

}  // namespace regula::internal
