#include <utility>

#include <regula/graph/internal/irregular_pairs.h>
#include <regula/privacy/internal/communities_method.h>
#include <regula/privacy/internal/degree_method.h>
#include <regula/privacy/internal/labels_method.h>
#include <regula/privacy/internal/run_strategy.h>
#include <regula/privacy/internal/sample_method.h>

namespace regula::internal {
namespace {

absl::StatusOr<Outcome> RunSample(GraphAccess& graph, const SampleDesign& design,
                                  const ReleaseOptions& options, Curator& curator) {
  REGULA_ASSIGN_OR_RETURN(SampleRelease drawn,
                          ReleaseBySampling(graph, design, curator, options.progress));
  if (options.gamma) MarkIrregularPairs(drawn.irregularity, *options.gamma, drawn.shape);
  return Outcome{Method::kSample, std::move(drawn.shape)};
}

absl::StatusOr<Outcome> RunLabels(GraphAccess& graph, const Strategy& strategy,
                                  const ReleaseOptions& options, Curator& curator) {
  REGULA_ASSIGN_OR_RETURN(const GraphShare share, graph.Share());
  REGULA_ASSIGN_OR_RETURN(Template shape, ReleaseByLabels(share, *strategy.labels, curator));
  Irregularity estimates;  // One group has no pairs, and no panels.
  if (strategy.panels) {
    REGULA_ASSIGN_OR_RETURN(
        estimates, ReleaseIrregularity(graph, strategy.labels->groups, *strategy.panels, curator));
  }
  if (options.gamma) MarkIrregularPairs(estimates, *options.gamma, shape);
  return Outcome{Method::kLabels, std::move(shape)};
}

}  // namespace

absl::StatusOr<bool> IsDenseEnoughToSample(const GraphShare& graph, const Strategy& strategy,
                                           Curator& curator) {
  REGULA_ASSIGN_OR_RETURN(const Rational edges,
                          NoisyEdgeCount(graph, strategy.probe_epsilon, curator));
  return 2 * edges / graph.edges.vertex_count() >= DegreeForSampling(*strategy.sample);
}

absl::StatusOr<Outcome> RunStrategy(GraphAccess& graph, const Strategy& strategy,
                                    const ReleaseOptions& options, Curator& curator) {
  if (strategy.labels) return RunLabels(graph, strategy, options, curator);
  if (strategy.exact) {
    REGULA_ASSIGN_OR_RETURN(Template shape,
                            ReleaseExactly(graph, *strategy.exact, curator, options.progress));
    return Outcome{Method::kExact, std::move(shape)};
  }
  if (!strategy.degree && !strategy.communities)
    return RunSample(graph, *strategy.sample, options, curator);

  REGULA_ASSIGN_OR_RETURN(const GraphShare share, graph.Share());
  if (strategy.sample) {
    REGULA_ASSIGN_OR_RETURN(const bool dense, IsDenseEnoughToSample(share, strategy, curator));
    if (dense) return RunSample(graph, *strategy.sample, options, curator);
  }
  if (strategy.communities) {
    REGULA_ASSIGN_OR_RETURN(Template shape, ReleaseCommunities(share, *strategy.communities,
                                                               curator, options.progress));
    return Outcome{Method::kCommunities, std::move(shape)};
  }
  REGULA_ASSIGN_OR_RETURN(Template shape, ReleaseByDegree(share, *strategy.degree, curator));
  return Outcome{Method::kDegree, std::move(shape)};
}

}  // namespace regula::internal
