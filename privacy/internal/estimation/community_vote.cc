// Some edges are held out. Louvain proposes communities on the rest, belief propagation refines
// them, and the held-out edges decide whether they are real, which of them are one, and how strong
// they are. So a random graph, in which Louvain always finds something, votes for none.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/privacy/internal/estimation/community_beliefs.h>
#include <regula/privacy/internal/estimation/community_vote.h>
#include <regula/privacy/internal/estimation/louvain.h>

namespace regula::internal {
namespace {

// The constants were chosen on the graphs of the communities benchmark.
constexpr double kHeldOutShare = 0.15;
// This many give the mixing to about 0.02.
constexpr double kEnoughHeldOut = 3000;
// A z-score. Chance passes it in under 1 vote of 100, though it is looked at after every sweep.
constexpr double kLeastEvidence = 3.5;
// Strong communities settle in the fewest sweeps. Those near the threshold need the most.
constexpr int kLeastSweeps = 3;
constexpr int kMostSweeps = 20;
constexpr double kSettledGain = 0.01;
// Any stronger, and one edge all but fixes a label.
constexpr double kStrongestCoupling = 0.9;

// The subgraph without the vertices that have no edge in it.
struct SplitSubgraph {
  NeighborLists shown;
  std::vector<Edge> held_out;
  // The weakest mixing that these edges can reveal: the Kesten-Stigum threshold.
  double threshold = 1;
};

SplitSubgraph HoldOutEdges(std::span<const uint32_t> degrees, std::span<const Edge> edges,
                           FastRandom& random) {
  std::vector<uint32_t> number(degrees.size());
  uint32_t count = 0;
  for (size_t v = 0; v < degrees.size(); ++v) number[v] = degrees[v] > 0 ? count++ : 0;
  const double share = std::min(kHeldOutShare, kEnoughHeldOut / static_cast<double>(edges.size()));
  SplitSubgraph split;
  std::vector<Edge> shown;
  for (const auto [u, v] : edges) {
    (random.Unit() < share ? split.held_out : shown).push_back({number[u], number[v]});
  }
  split.shown = NeighborLists::Of(count, shown);
  double onward = 0;
  for (const uint32_t v : split.shown.target) onward += split.shown.degree(v) - 1;
  split.threshold = std::sqrt(static_cast<double>(2 * shown.size()) / std::max(onward, 1.0));
  return split;
}

// Deals Louvain's communities, the largest first, each to the label that has least.
std::vector<int> StartingLabels(const NeighborLists& graph, int labels) {
  const std::vector<uint32_t> community = LouvainCommunities(graph);
  std::vector<uint32_t> volume(*std::ranges::max_element(community) + 1);
  for (uint32_t v = 0; v < graph.vertices(); ++v) volume[community[v]] += graph.degree(v);
  std::vector<uint32_t> order(volume.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](uint32_t c) { return volume[c]; });
  std::vector<uint64_t> load(labels);
  std::vector<int> label_of(volume.size());
  for (const uint32_t c : order) {
    label_of[c] = static_cast<int>(std::ranges::min_element(load) - load.begin());
    load[label_of[c]] += volume[c];
  }
  std::vector<int> result(community.size());
  std::ranges::transform(community, result.begin(), [&](uint32_t c) { return label_of[c]; });
  return result;
}

// Sweeps until the held-out edges are predicted no better, each time with the mixing that they
// show. `sign` is 1 for communities, and -1 for two sides.
template <int kLabels>
MixingEstimate Settle(CommunityBeliefs<kLabels>& beliefs, const SplitSubgraph& split, int sign) {
  MixingEstimate estimate = beliefs.Estimate(split.held_out);
  for (int sweep = 1; sweep <= kMostSweeps; ++sweep) {
    const double believed = estimate.evidence < kLeastEvidence ? 0 : sign * estimate.mixing;
    const double coupling = std::min(std::max(believed, split.threshold), kStrongestCoupling);
    beliefs.Sweep(static_cast<float>(sign * coupling));
    const MixingEstimate before = std::exchange(estimate, beliefs.Estimate(split.held_out));
    if (sweep >= kLeastSweeps && estimate.evidence >= kLeastEvidence &&
        estimate.evidence < (1 + kSettledGain) * before.evidence) {
      break;
    }
  }
  return estimate.evidence >= kLeastEvidence && sign * estimate.mixing > 0 ? estimate
                                                                           : MixingEstimate{};
}

template <int kLabels>
CommunityVote FindCommunities(const SplitSubgraph& split, int labels) {
  using Belief = typename CommunityBeliefs<kLabels>::Belief;
  std::vector<Belief> start;
  for (const int label : StartingLabels(split.shown, labels)) {
    start.emplace_back(Belief::Zero())[label] = 1;
  }
  CommunityBeliefs<kLabels> beliefs(split.shown, std::move(start));
  MixingEstimate estimate = Settle(beliefs, split, 1);
  for (int round = 0; round < labels && estimate.mixing > 0 && beliefs.MergeAlike(split.held_out);
       ++round) {
    estimate = Settle(beliefs, split, 1);
  }
  if (estimate.mixing == 0) return {};
  return {.communities = estimate, .count = beliefs.EffectiveCount()};
}

MixingEstimate FindTwoSides(const SplitSubgraph& split, FastRandom& random) {
  using Belief = CommunityBeliefs<4>::Belief;  // Four floats cost no more than two.
  std::vector<Belief> start;
  for (uint32_t v = 0; v < split.shown.vertices(); ++v) {
    const auto left = static_cast<float>(random.Unit());
    start.emplace_back(left, 1 - left, 0, 0);
  }
  CommunityBeliefs<4> beliefs(split.shown, std::move(start));
  return Settle(beliefs, split, -1);
}

// An end's other edges in the subgraph are nearly a Poisson count X, whose mean m is in proportion
// to its degree in the whole graph. So s^X is an unbiased estimate of exp(-(1 - s) m), and
// (2s - 1)^X of its square. This is the correlation of that bounded function of the true degrees,
// which neither the sampling nor a few hubs distort.
double DegreeAssortativity(std::span<const uint32_t> degrees, std::span<const Edge> edges) {
  // Added to the variance, so that degrees that are all alike have no correlation.
  constexpr double kLeastVariance = 0.003;
  const auto ends = static_cast<double>(2 * edges.size());
  double log_degree = 0;
  for (const uint32_t degree : degrees) log_degree += degree > 1 ? degree * std::log(degree) : 0;
  const double s = 1 - std::min(0.5, std::exp(-log_degree / ends));
  std::vector<double> value(degrees.size());
  double mean = 0;
  double square = 0;
  for (size_t v = 0; v < degrees.size(); ++v) {
    if (degrees[v] == 0) continue;
    value[v] = std::pow(s, degrees[v] - 1);
    mean += degrees[v] * value[v] / ends;
    square += degrees[v] * std::pow(2 * s - 1, degrees[v] - 1) / ends;
  }
  double covariance = 0;
  for (const auto [u, v] : edges) covariance += 2 * (value[u] - mean) * (value[v] - mean) / ends;
  return std::clamp(covariance / (std::max(square - mean * mean, 0.0) + kLeastVariance), -1.0, 1.0);
}

}  // namespace

CommunityVote VoteOnCommunities(uint32_t vertices, std::span<const Edge> edges,
                                int most_communities, uint64_t seed) {
  edges = edges.first(std::min<size_t>(edges.size(), INT32_MAX));
  std::vector<uint32_t> degrees(vertices);
  for (const auto [u, v] : edges) {
    ++degrees[u];
    ++degrees[v];
  }
  FastRandom random(seed);
  const SplitSubgraph split = HoldOutEdges(degrees, edges, random);
  if (split.held_out.empty() || split.shown.target.empty()) return {};

  // With no labels to spare, two communities often end up under one. In a very sparse subgraph
  // spare labels settle on small cliques instead, which overstates the mixing.
  constexpr size_t kDegreeForSpareLabels = 3;
  const bool spare = split.shown.target.size() >= kDegreeForSpareLabels * split.shown.vertices();
  const int labels =
      std::min(most_communities + (spare ? most_communities / 2 : 0), kMostCommunities);
  CommunityVote vote = labels <= 8    ? FindCommunities<8>(split, labels)
                       : labels <= 16 ? FindCommunities<16>(split, labels)
                                      : FindCommunities<kMostCommunities>(split, labels);
  if (Strength(vote.communities.mixing, vote.count) < Strength(-1, 2)) {
    vote.sides = FindTwoSides(split, random);
  }
  vote.assortativity = DegreeAssortativity(degrees, edges);
  return vote;
}

}  // namespace regula::internal
