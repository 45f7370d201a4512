#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>
#include <vector>

#include <boost/math/distributions/binomial.hpp>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/sampling.h>
#include <regula/core/internal/status.h>
#include <regula/graph/testers/internal/majority.h>

namespace regula::internal {
namespace {

// The chance that more than half of an odd number of rounds err.
double MajorityError(double error, uint64_t rounds) {
  const boost::math::binomial errors(static_cast<double>(rounds), error);
  return cdf(complement(errors, std::floor(static_cast<double>(rounds) / 2)));
}

}  // namespace

Evidence EvidenceOfRounds(const Round& round, uint64_t rounds) {
  Evidence evidence = round.evidence;
  if (rounds == 1) return evidence;
  const double error = 1 - evidence.confidence;
  evidence.vertices *= rounds;
  evidence.queries *= rounds;
  evidence.confidence =
      1 - (round.one_sided ? std::pow(error, rounds) : MajorityError(error, rounds));
  return evidence;
}

absl::StatusOr<uint64_t> RoundsNeeded(const Round& round, double confidence) {
  constexpr uint64_t kMostRounds = 10'001;
  if (!(confidence > 0 && confidence < 1)) {
    return Invalid(Option("confidence", "--confidence"), " must be above 0 and below 1, not ",
                   confidence);
  }
  if (round.reads_everything) return 1;
  for (uint64_t rounds = 1; rounds <= kMostRounds; rounds += round.one_sided ? 1 : 2) {
    if (EvidenceOfRounds(round, rounds).confidence >= confidence - 1e-15) return rounds;
  }
  return Invalid(Option("confidence", "--confidence", confidence), " would take more than ",
                 Commas(kMostRounds),
                 " samples; ask for less, or use a tester that errs less often");
}

absl::StatusOr<Verdict> RunRounds(const GraphRef& graph, const Round& round, uint64_t rounds,
                                  RandomStream& random) {
  std::vector<Verdict> verdicts;
  for (uint64_t r = 0; r < rounds; ++r) {
    const std::vector<Vertex> sample =
        SampleDistinct(graph.vertex_count(), round.evidence.vertices, random);
    FastRandom search_random(random.Next());
    REGULA_ASSIGN_OR_RETURN(verdicts.emplace_back(), round.run(graph, sample, search_random));
  }
  // Witnesses come first, then other rejections. The middle verdict is the majority's, and has the
  // median distance.
  std::ranges::stable_sort(verdicts, {}, [](const Verdict& verdict) {
    return std::tuple(!verdict.witness, verdict.accepted,
                      -verdict.distance.value_or(DistanceInterval{}).estimate);
  });
  const bool first_decides = round.one_sided || verdicts.front().witness;
  Verdict verdict = std::move(verdicts[first_decides ? 0 : rounds / 2]);

  const bool proved = verdict.evidence.basis == Basis::kProved;
  verdict.evidence = EvidenceOfRounds(round, rounds);
  if (proved) {
    verdict.evidence.confidence = 1;
    verdict.evidence.basis = Basis::kProved;
  }
  return verdict;
}

}  // namespace regula::internal
