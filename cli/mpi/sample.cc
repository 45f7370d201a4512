#include <regula/cli/mpi/cluster.h>
#include <regula/cli/mpi/methods.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/irregular_pairs.h>
#include <regula/graph/io/internal/sampled_groups.h>
#include <regula/privacy/internal/trusted/sample_mechanism.h>

namespace regula::cli {
namespace {

using internal::Ballot;
using internal::SamplePlan;
using internal::SecretSample;

SecretSample ShareSample(const SamplePlan& plan, RandomStream& random) {
  SecretSample sample;
  if (cluster::IsRoot()) sample = DrawSample(plan, random);
  sample.vertices.resize(plan.sample_size());
  cluster::Broadcast(std::span(sample.vertices));
  cluster::Broadcast(std::span(&sample.search_seed, 1));
  return sample;
}

absl::StatusOr<Release<Template>> VoteAndDraw(const GraphRef& graph, const SecretSample& sample,
                                              const internal::Strategy& strategy,
                                              const ReleaseOptions& options, RandomStream& random) {
  const SamplePlan& plan = *strategy.sample;
  const auto first_of = [&](int64_t rank) {
    return static_cast<int>(plan.groups * rank / cluster::Size());
  };
  const int first = first_of(cluster::Rank());
  REGULA_ASSIGN_OR_RETURN(std::vector<Ballot> ballots,
                          cluster::Agree(CastBallots(graph, plan, sample, first,
                                                     first_of(cluster::Rank() + 1) - first)));

  Ballot joined;
  for (const Ballot& ballot : ballots) joined.insert(joined.end(), ballot.begin(), ballot.end());
  joined = cluster::Gather(std::move(joined));
  if (!cluster::IsRoot()) return Release<Template>{};
  ballots.assign(plan.groups, Ballot(BallotSize(plan)));
  for (size_t i = 0; i < joined.size(); ++i)
    ballots[i / BallotSize(plan)][i % BallotSize(plan)] = joined[i];

  REGULA_ASSIGN_OR_RETURN(internal::SampleRelease drawn, DrawRelease(plan, ballots, random));
  if (options.gamma) internal::MarkIrregularPairs(drawn.irregularity, *options.gamma, drawn.shape);
  return Release<Template>{std::move(drawn.shape), strategy.cost};
}

}  // namespace

absl::StatusOr<Release<Template>> SampleOracle(const GraphRef& graph,
                                               const internal::Strategy& strategy,
                                               const ReleaseOptions& options) {
  RandomStream random = RandomStream::From(options.seed);
  return VoteAndDraw(graph, ShareSample(*strategy.sample, random), strategy, options, random);
}

absl::StatusOr<Release<Template>> SampleShards(Shards& shards, const internal::Strategy& strategy,
                                               const ReleaseOptions& options) {
  RandomStream random = RandomStream::From(options.seed);
  const SecretSample sample = ShareSample(*strategy.sample, random);
  internal::SampledGroups groups(shards.vertex_count(), sample.vertices,
                                 strategy.sample->group_size);
  REGULA_RETURN_IF_ERROR(shards.Read([&](std::span<const Vertex> ends) { groups.Add(ends); }));
  cluster::CombineWithOr(groups.words());
  return VoteAndDraw(groups, sample, strategy, options, random);
}

}  // namespace regula::cli
