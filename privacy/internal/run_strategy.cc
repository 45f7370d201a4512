#include <utility>

#include <regula/core/internal/sampling.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/irregular_pairs.h>
#include <regula/privacy/internal/run_strategy.h>
#include <regula/privacy/internal/trusted/sample_mechanism.h>
#include <regula/privacy/samplers.h>

namespace regula::internal {
namespace {

absl::StatusOr<Template> RunSample(const SamplePlan& plan, const ReleaseOptions& options,
                                   const GraphAccess& graph, RandomStream& random) {
  const SecretSample sample = DrawSample(plan, random);
  REGULA_ASSIGN_OR_RETURN(const GraphRef oracle, graph.groups(sample.vertices, plan.group_size));
  REGULA_ASSIGN_OR_RETURN(const std::vector<Ballot> ballots,
                          CastBallots(oracle, plan, sample, 0, plan.groups, options.progress));
  REGULA_ASSIGN_OR_RETURN(SampleRelease drawn, DrawRelease(plan, ballots, random));
  if (options.gamma) MarkIrregularPairs(drawn.irregularity, *options.gamma, drawn.shape);
  return std::move(drawn.shape);
}

absl::StatusOr<Template> RunExact(const ExactPlan& plan, const ReleaseOptions& options,
                                  const GraphAccess& graph, RandomStream& random) {
  const std::vector<Vertex> sample =
      SampleDistinct(plan.vertices, plan.groups * plan.group_size, random);
  REGULA_ASSIGN_OR_RETURN(const GraphRef oracle, graph.groups(sample, plan.group_size));
  return ReleaseExactly(oracle, plan, sample, random, options.progress);
}

absl::StatusOr<Template> RunLabels(const Strategy& strategy, const ReleaseOptions& options,
                                   const Graph& graph, RandomStream& random) {
  REGULA_ASSIGN_OR_RETURN(Template shape, ReleaseByLabels(graph, *strategy.labels, random));
  Irregularity estimates;  // One group has no pairs, and no panels.
  if (strategy.panels) {
    REGULA_ASSIGN_OR_RETURN(
        estimates, ReleaseIrregularity(graph, strategy.labels->groups, *strategy.panels, random));
  }
  if (options.gamma) MarkIrregularPairs(estimates, *options.gamma, shape);
  return shape;
}

}  // namespace

double DegreeForSampling(const SamplePlan& plan) {
  constexpr double kNeighboursInGroup = 5;
  return kNeighboursInGroup * plan.request.vertices / plan.group_size;
}

absl::StatusOr<bool> IsDenseEnoughToSample(const Graph& graph, const Strategy& strategy,
                                           RandomStream& random) {
  const uint64_t vertices = graph.vertex_count();
  // Sensitivity n - 1: that is how many pairs a vertex is in.
  REGULA_ASSIGN_OR_RETURN(const mpz_class noise,
                          DiscreteLaplace((vertices - 1) / strategy.probe_epsilon, random));
  return Rational(2 * (graph.edge_count() + noise), vertices) >=
         DegreeForSampling(*strategy.sample);
}

absl::StatusOr<Release<Template>> RunStrategy(const Strategy& strategy,
                                              const ReleaseOptions& options,
                                              const GraphAccess& graph) {
  RandomStream random = RandomStream::From(options.seed);
  // Whichever method runs, the price is that of the whole strategy.
  const auto priced = [&](Method method,
                          absl::StatusOr<Template> shape) -> absl::StatusOr<Release<Template>> {
    if (!shape.ok()) return shape.status();
    Release<Template> release{*std::move(shape), strategy.cost};
    release.privacy.method = MethodName(method);
    return release;
  };
  if (strategy.exact)
    return priced(Method::kExact, RunExact(*strategy.exact, options, graph, random));
  if (!strategy.labels && !strategy.degree) {
    return priced(Method::kSample, RunSample(*strategy.sample, options, graph, random));
  }

  REGULA_ASSIGN_OR_RETURN(const Graph whole, graph.whole());
  if (strategy.labels) return priced(Method::kLabels, RunLabels(strategy, options, whole, random));
  if (strategy.sample) {
    REGULA_ASSIGN_OR_RETURN(const bool dense, IsDenseEnoughToSample(whole, strategy, random));
    const GraphAccess stored = {.whole = {}, .groups = [&](auto, auto) { return GraphRef(whole); }};
    if (dense) return priced(Method::kSample, RunSample(*strategy.sample, options, stored, random));
  }
  return priced(Method::kDegree, ReleaseByDegree(whole, *strategy.degree, random));
}

}  // namespace regula::internal
