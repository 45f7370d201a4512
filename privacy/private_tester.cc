#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>

#include <absl/strings/str_format.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/testers/internal/majority.h>
#include <regula/graph/testers/internal/round.h>
#include <regula/privacy/internal/spending.h>
#include <regula/privacy/internal/trusted/sample_mechanism.h>
#include <regula/privacy/private_tester.h>

namespace regula {
namespace {

using internal::Round;

constexpr double kLeastUsefulConfidence = 2.0 / 3;

// These doubles only choose among plans and describe them. The noise is set in exact arithmetic.
struct FlipPlan {
  uint64_t rounds = 1;
  PrivateVerdict described = {};
};

FlipPlan PlanFlip(const Round& round, uint64_t rounds, double vertices, double epsilon) {
  Evidence evidence = internal::EvidenceOfRounds(round, rounds);
  const double rate = std::min(1.0, static_cast<double>(evidence.vertices) / vertices);
  const double flip = rate / (std::expm1(epsilon) + 2 * rate);
  evidence.confidence = evidence.confidence * (1 - flip) + (1 - evidence.confidence) * flip;
  return {rounds, {.evidence = evidence, .flip_probability = flip}};
}

// More rounds err less, but touch more vertices and so need more noise.
FlipPlan BestFlipPlan(const Round& round, uint64_t most_rounds, double vertices, double epsilon) {
  FlipPlan best = PlanFlip(round, 1, vertices, epsilon);
  const uint64_t step = round.one_sided ? 1 : 2;
  for (uint64_t rounds = 1 + step; rounds <= most_rounds; rounds += step * (1 + rounds / 64)) {
    const FlipPlan plan = PlanFlip(round, rounds, vertices, epsilon);
    if (plan.described.evidence.confidence > best.described.evidence.confidence) best = plan;
  }
  const FlipPlan all = PlanFlip(round, most_rounds, vertices, epsilon);
  return all.described.evidence.confidence > best.described.evidence.confidence ? all : best;
}

bool IsUseful(const FlipPlan& plan) {
  return plan.described.evidence.confidence >= kLeastUsefulConfidence;
}

// The least epsilon of two significant digits that gives a useful answer, as advice.
std::string EpsilonAdvice(const Round& round, uint64_t most_rounds, double vertices) {
  for (int exponent = -18; exponent <= 0; ++exponent) {
    const double unit = std::pow(10, exponent);
    if (!IsUseful(BestFlipPlan(round, most_rounds, vertices, 99 * unit))) continue;
    int digits = 10;
    while (!IsUseful(BestFlipPlan(round, most_rounds, vertices, digits * unit))) ++digits;
    return absl::StrFormat("use an epsilon of %g or more, or a larger graph", digits * unit);
  }
  return "ask for more confidence, or use a tester that errs less often";
}

absl::StatusOr<Release<PrivateVerdict>> TestFrom(internal::GraphAccess& graph,
                                                 const Property& property,
                                                 const TestOptions& options,
                                                 const Rational& epsilon,
                                                 const std::optional<std::string>& ledger,
                                                 internal::IfNotPrivate policy) {
  REGULA_RETURN_IF_ERROR(internal::CheckPositive("epsilon", epsilon));
  REGULA_ASSIGN_OR_RETURN(const uint64_t n, PublicVertexCount(graph, policy));
  REGULA_ASSIGN_OR_RETURN(const Round round, internal::PlanTest(property, options, n));
  REGULA_ASSIGN_OR_RETURN(const uint64_t most, internal::RoundsNeeded(round, options.confidence));
  const FlipPlan plan = BestFlipPlan(round, most, static_cast<double>(n), epsilon.ToDouble());
  PrivateVerdict verdict = plan.described;
  if (!IsUseful(plan)) {
    return internal::Invalid(internal::Commas(n),
                             " vertices are too few for a private test at epsilon ", epsilon,
                             absl::StrFormat(": its answer would be right only %.0f times in 100; ",
                                             std::floor(100 * verdict.evidence.confidence)),
                             EpsilonAdvice(round, most, static_cast<double>(n)));
  }
  const auto run = [&](internal::Curator& curator, PrivacyCost&) -> absl::StatusOr<PrivateVerdict> {
    REGULA_ASSIGN_OR_RETURN(const GraphRef oracle, graph.Oracle());
    REGULA_ASSIGN_OR_RETURN(const Verdict secret,
                            internal::RunRounds(oracle, round, plan.rounds, curator.random()));
    REGULA_ASSIGN_OR_RETURN(verdict.accepted, FlipAnswer(secret.accepted, verdict.evidence.vertices,
                                                         n, epsilon, curator));
    return verdict;
  };
  return internal::Spend<PrivateVerdict>(graph, {.epsilon = epsilon, .method = "test"},
                                         options.seed, ledger, policy, run);
}

}  // namespace

absl::StatusOr<Release<PrivateVerdict>> TestPrivately(const GraphRef& graph,
                                                      const Property& property,
                                                      const TestOptions& options,
                                                      const Rational& epsilon) {
  return TestFrom(GraphSource::FromOracle(graph).access(), property, options, epsilon, {},
                  internal::IfNotPrivate::kMark);
}

absl::StatusOr<Release<PrivateVerdict>> TestPrivately(GraphSource& source, const Property& property,
                                                      const TestOptions& options,
                                                      const Rational& epsilon,
                                                      const std::optional<std::string>& ledger) {
  return TestFrom(source.access(), property, options, epsilon, ledger,
                  internal::IfNotPrivate::kRefuse);
}

}  // namespace regula
