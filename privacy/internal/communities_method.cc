// Puts the steps together. The graph is only ever passed to trusted/, and the ballots only from
// there back to there; all else that is read here has been released.
#include <algorithm>
#include <cmath>
#include <string>

#include <regula/core/internal/format.h>
#include <regula/privacy/internal/communities_method.h>
#include <regula/privacy/internal/estimation/community_candidates.h>
#include <regula/privacy/internal/estimation/community_template.h>
#include <regula/privacy/internal/trusted/communities_mechanism.h>

namespace regula::internal {
namespace {

absl::StatusOr<NoisyDegrees> ReleaseDegrees(const Graph& graph, const CommunitiesPlan& plan,
                                            double index, const Rational& epsilon,
                                            Curator& curator) {
  const uint64_t cap = plan.CapFor(index);
  NoisyDegrees released = {.vertices = plan.vertices,
                           .knots = plan.KnotsFor(cap, epsilon),
                           .noise_scale = (Rational(2) * cap / epsilon).ToDouble(),
                           .index = index,
                           .slope = static_cast<double>(plan.slope),
                           .index_noise_scale = 1 / plan.index_epsilon.ToDouble()};
  REGULA_ASSIGN_OR_RETURN(const std::vector<Rational> totals,
                          ReleaseDegreeTotals(graph, released.knots, epsilon, curator));
  for (const Rational& total : totals) released.totals.push_back(total.ToDouble());
  return released;
}

// The standard deviation of the sum of the totals, as a share of that sum.
double RelativeNoise(const NoisyDegrees& released, const DegreeProfile& profile) {
  const double ends = MeanDegree(profile) * static_cast<double>(released.vertices);
  return std::sqrt(2.0 * static_cast<double>(released.knots.size())) * released.noise_scale /
         std::max(ends, 1.0);
}

absl::StatusOr<CommunityShape> DrawShape(const Graph& graph, const CommunitiesPlan& plan,
                                         const DegreeProfile& profile, Curator& curator,
                                         const Progress& progress) {
  // A few votes that disagree outright then cost a candidate less than a bucket, while all of them
  // together still cost it nearly every bucket.
  constexpr double kFullPenalty = 0.6 * kBucketWorth;
  const SubsampleDesign design = plan.DesignFor(MeanDegree(profile));
  const CommunityCandidates candidates(plan.parts, plan.most_communities,
                                       plan.EdgesOf(design, MeanDegree(profile)),
                                       !VariesByChanceAlone(profile));
  const auto vote = [most = plan.most_communities](uint32_t vertices, std::span<const Edge> edges,
                                                   uint64_t seed) {
    return EncodeVote(VoteOnCommunities(vertices, edges, most, seed));
  };
  const auto penalty = [&](size_t y, const Ballot& ballot) {
    return static_cast<uint16_t>(kFullPenalty / design.chosen * candidates.Disagreement(y, ballot));
  };
  REGULA_ASSIGN_OR_RETURN(
      const std::vector<Ballot> ballots,
      CastOverlappingVotes(graph, design, kCommunityBallotWidth, vote, curator, progress));
  REGULA_ASSIGN_OR_RETURN(const size_t drawn, DrawConsensus(design, ballots, candidates.weights(),
                                                            penalty, plan.draw_epsilon, curator));
  return candidates.shapes()[drawn];
}

Template WithNoiseInWords(Template shape, const NoisyDegrees& degrees, const std::string& remark) {
  shape.noise->measure = "rough standard deviation";
  shape.noise->excludes =
      "The table comes from a model with the released degrees and mixing, and the model's own "
      "error is not included." +
      remark;
  if (const uint64_t cap = degrees.knots.back(); cap + 1 < degrees.vertices) {
    shape.noise->excludes += Cat(" Degrees above ", Commas(cap), " are extrapolated.");
  }
  return shape;
}

}  // namespace

absl::StatusOr<Template> ReleaseCommunities(const GraphShare& share, const CommunitiesPlan& plan,
                                            Curator& curator, const Progress& progress) {
  REGULA_ASSIGN_OR_RETURN(const Graph graph, ShuffleVertices(share, curator));
  REGULA_ASSIGN_OR_RETURN(const Rational index,
                          ReleaseDegreeIndex(graph, plan.slope, plan.index_epsilon, curator));
  REGULA_ASSIGN_OR_RETURN(NoisyDegrees degrees, ReleaseDegrees(graph, plan, index.ToDouble(),
                                                               plan.degrees_epsilon, curator));
  DegreeProfile profile = FitDegreeProfile(degrees);

  if (!plan.CanVote(MeanDegree(profile))) {
    // The draw would be noise, so its share buys the degrees again, and better.
    REGULA_ASSIGN_OR_RETURN(
        degrees, ReleaseDegrees(graph, plan, index.ToDouble(), plan.draw_epsilon, curator));
    profile = FitDegreeProfile(degrees);
    return WithNoiseInWords(
        CommunityTemplate(profile, {}, plan.parts, {.edges = RelativeNoise(degrees, profile)}),
        degrees, " The graph has too few edges to look for communities at this epsilon.");
  }

  REGULA_ASSIGN_OR_RETURN(const CommunityShape shape,
                          DrawShape(graph, plan, profile, curator, progress));
  const ModelErrors errors = {.edges = RelativeNoise(degrees, profile),
                              .mixing = plan.MixingNoise(MeanDegree(profile))};
  const std::string remark =
      shape.communities == plan.most_communities
          ? Cat(" There may be more than ", plan.most_communities, " communities.")
          : "";
  return WithNoiseInWords(CommunityTemplate(profile, shape, plan.parts, errors), degrees, remark);
}

}  // namespace regula::internal
