#include <mutex>

#include <regula/privacy/internal/trusted/exact_mechanism.h>
#include <regula/privacy/samplers.h>

namespace regula::internal {

absl::StatusOr<ScoredCandidates> ScoreCandidates(GraphAccess& graph, const ExactPlan& plan,
                                                 const Subsamples& subsamples,
                                                 const Progress& progress) {
  const uint64_t size = plan.subsample_size;
  REGULA_ASSIGN_OR_RETURN(const ExactLoss exact, ExactLoss::Create(size, plan.parts, plan.gamma));
  // The empty graph decides which candidates can be satisfied, so that the data cannot.
  const std::vector<int> on_empty = exact.Profile(BitMatrix(size, size)).Losses(plan.choices);
  std::vector<uint64_t> sums(on_empty.size());
  std::mutex mutex;
  const auto add = [&](size_t /*subsample*/, const BitMatrix& subgraph) {
    const std::vector<int> losses = exact.Profile(subgraph).Losses(plan.choices);
    const std::lock_guard lock(mutex);
    for (size_t number = 0; number < sums.size(); ++number) sums[number] += losses[number];
    return Ballot();
  };
  REGULA_RETURN_IF_ERROR(graph.MapMatrices(subsamples, 0, add, progress).status());
  graph.ranks().Sum(sums);
  ScoredCandidates scored;
  for (size_t number = 0; number < sums.size(); ++number) {
    if (on_empty[number] == LossProfile::kUnsatisfiable || !plan.allowed[number]) continue;
    scored.numbers.push_back(number);
    scored.losses.emplace_back(sums[number]);
  }
  return scored;
}

absl::StatusOr<size_t> DrawCandidate(GraphAccess& graph, const ExactPlan& plan, Curator& curator,
                                     const Progress& progress) {
  SecretSample sample(plan.vertices, plan.subsamples, plan.subsample_size, curator);
  REGULA_ASSIGN_OR_RETURN(const Rational epsilon, sample.Buy(plan.epsilon));
  REGULA_ASSIGN_OR_RETURN(const ScoredCandidates scored,
                          ScoreCandidates(graph, plan, sample.subsamples(), progress));
  REGULA_ASSIGN_OR_RETURN(
      const size_t drawn,
      ExponentialMechanism(scored.losses, plan.Sensitivity(), epsilon, curator.random()));
  return scored.numbers[drawn];
}

}  // namespace regula::internal
