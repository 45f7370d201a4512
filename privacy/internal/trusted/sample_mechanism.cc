#include <algorithm>
#include <mutex>

#include <regula/core/internal/sampling.h>
#include <regula/privacy/amplification.h>
#include <regula/privacy/internal/trusted/sample_mechanism.h>
#include <regula/privacy/samplers.h>

namespace regula::internal {

SecretSample::SecretSample(uint64_t vertices, uint64_t subsamples, uint64_t size, Curator& curator)
    : curator_(curator),
      subsamples_{SampleDistinct(vertices, subsamples * size, curator.random()), size},
      rate_(subsamples_.vertices.size(), vertices) {}

absl::StatusOr<Rational> SecretSample::Buy(const Rational& epsilon) {
  REGULA_RETURN_IF_ERROR(curator_.Spend(epsilon));
  REGULA_ASSIGN_OR_RETURN(const Rational allowed, EpsilonBeforeSampling(paid_ += epsilon, rate_));
  return allowed - std::exchange(granted_, allowed);
}

absl::StatusOr<GridPoint> AggregateBallots(const SamplePlan& plan, std::span<const Ballot> ballots,
                                           const Rational& epsilon, RandomStream& random) {
  const size_t stride = 1 + plan.coordinates;
  size_t rule = 0;
  Rational rest = epsilon;
  if (plan.rules > 1) {
    std::vector<Rational> losses;
    for (int i = 0; i < plan.rules; ++i) {
      uint64_t loss = 0;
      for (const Ballot& ballot : ballots) loss += std::min(ballot[i * stride], kMaxInstability);
      losses.emplace_back(loss);
    }
    rest -= epsilon * plan.rule_share;
    REGULA_ASSIGN_OR_RETURN(rule,
                            ExponentialMechanism(losses, kMaxInstability, epsilon - rest, random));
  }
  REGULA_RETURN_IF_ERROR(CheckPositive("the median's epsilon", rest));
  std::vector<GridPoint> votes;
  for (const Ballot& ballot : ballots) {
    const auto vote = std::span(ballot).subspan(rule * stride + 1, plan.coordinates);
    votes.emplace_back(vote.begin(), vote.end());
  }
  return NestedBoxes(votes, plan.grid).Draw(BoxBase(rest), random);
}

absl::StatusOr<SampleDraw> SampleAndAggregate(GraphAccess& graph, const SamplePlan& plan,
                                              const SampleVoter& voter, Curator& curator,
                                              const Progress& progress) {
  SampleDraw draw = {plan};
  std::optional<SecretSample> sample;
  sample.emplace(plan.vertices, plan.subsamples, plan.subsample_size, curator);
  const uint64_t seed = curator.random().Next();
  std::vector<Opinion> opinions(plan.subsamples);  // Each rank holds those that it formed.
  const auto form_opinion = [&](size_t i, const BitMatrix& subgraph) {
    opinions[i] = voter.on_matrix(subgraph, seed, i);
    return Ballot{opinions[i].scale};
  };
  REGULA_ASSIGN_OR_RETURN(const std::vector<Ballot> scales,
                          graph.MapMatrices(sample->subsamples(), 1, form_opinion, progress));
  std::optional<SamplePlan> grown;
  if (plan.scale_epsilon > 0) {
    REGULA_ASSIGN_OR_RETURN(const Rational epsilon, sample->Buy(plan.scale_epsilon));
    draw.scale = NestedBoxes(scales, kMaxScale).Draw(BoxBase(epsilon), curator.random()).front();
    grown = voter.grown(draw.scale);
  }
  if (grown) {
    draw.plan = *grown;
    sample.emplace(plan.vertices, grown->subsamples, grown->subsample_size, curator);
  }
  const auto on_matrix = [&](size_t i) { return opinions[i].ballot(draw.scale); };
  const auto on_lists = [&](size_t i, const Graph& subgraph) {
    return voter.on_lists(subgraph, seed, i).ballot(draw.scale);
  };
  const size_t width = draw.plan.ballot_size();
  REGULA_ASSIGN_OR_RETURN(const std::vector<Ballot> ballots,
                          grown ? graph.MapLists(sample->subsamples(), width, on_lists, progress)
                                : MapOverRanks(graph.ranks(), scales.size(), width, on_matrix));
  REGULA_ASSIGN_OR_RETURN(const Rational epsilon, sample->Buy(draw.plan.epsilon));
  REGULA_ASSIGN_OR_RETURN(draw.point,
                          AggregateBallots(draw.plan, ballots, epsilon, curator.random()));
  return draw;
}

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

absl::StatusOr<bool> FlipAnswer(bool answer, uint64_t drawn, uint64_t vertices,
                                const Rational& epsilon, Curator& curator) {
  REGULA_RETURN_IF_ERROR(curator.Spend(epsilon));
  REGULA_ASSIGN_OR_RETURN(const Rational on_sample,
                          EpsilonBeforeSampling(epsilon, {std::min(drawn, vertices), vertices}));
  return RandomizedResponse(answer, on_sample, curator.random());
}

}  // namespace regula::internal
