#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/graph/testers/internal/majority.h>
#include <regula/graph/testers/internal/round.h>
#include <regula/graph/testers/tester.h>

namespace regula {
namespace {

absl::StatusOr<Verdict> RunToConfidence(const GraphRef& graph, const internal::Round& round,
                                        const TestOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const uint64_t rounds, internal::RoundsNeeded(round, options.confidence));
  RandomStream random = RandomStream::From(options.seed);
  return internal::RunRounds(graph, round, rounds, random);
}

}  // namespace

absl::StatusOr<Verdict> TestProperty(const GraphRef& graph, const Property& property,
                                     const TestOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const internal::Round round,
                          internal::PlanTest(property, options, graph.vertex_count()));
  return RunToConfidence(graph, round, options);
}

absl::StatusOr<DistanceEstimate> EstimateDistance(const GraphRef& graph, const Property& property,
                                                  const EstimateOptions& options) {
  if (!(options.accuracy > 0 && options.accuracy < 0.25)) {
    return internal::Invalid("accuracy must be above 0 and below 1/4, not ", options.accuracy);
  }
  const TestOptions as_test = {
      .proximity = 2 * options.accuracy, .confidence = options.confidence, .seed = options.seed};
  REGULA_ASSIGN_OR_RETURN(const internal::Round round,
                          internal::PlanEstimate(property, as_test, graph.vertex_count()));
  REGULA_ASSIGN_OR_RETURN(const Verdict verdict, RunToConfidence(graph, round, as_test));
  return DistanceEstimate{
      .distance = *verdict.distance, .evidence = verdict.evidence, .density = verdict.density};
}

}  // namespace regula
