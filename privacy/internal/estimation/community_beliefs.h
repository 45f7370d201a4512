// Belief propagation for the degree-corrected planted partition model (Decelle, Krzakala, Moore and
// Zdeborova, 2011), scored on edges that it was not shown.
//
// In the model a share `mixing` of the edges stays inside communities, and the rest ignore them.
// Beliefs say how sure each label is, so the estimate of the mixing does not shrink with the
// subgraph's degree, as the modularity of hard labels does.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include <Eigen/Core>

#include <regula/privacy/internal/estimation/community_vote.h>
#include <regula/privacy/internal/estimation/louvain.h>

namespace regula::internal {

// The `mixing` in (-1, 1) that maximises the sum of log(1 + mixing * agreement).
MixingEstimate MostLikelyMixing(std::span<const float> agreements);

// There are up to kLabels communities. One that no vertex believes in stays empty.
template <int kLabels>
class CommunityBeliefs {
 public:
  using Belief = Eigen::Array<float, kLabels, 1>;

  // The graph must have an edge, and outlive this.
  CommunityBeliefs(const NeighborLists& graph, std::vector<Belief> start)
      : graph_(graph), beliefs_(std::move(start)), incoming_(graph.target.size()) {
    for (size_t e = 0; e < incoming_.size(); ++e) incoming_[e] = beliefs_[graph.target[e]];
    RecountShares();
  }

  // Updates every vertex once. A negative mixing is for two sides.
  void Sweep(float mixing) {
    const float per_end = 1.0F / static_cast<float>(incoming_.size());
    for (uint32_t v = 0; v < graph_.vertices(); ++v) {
      // Dividing by the current shares keeps one community from swallowing the others. Two sides
      // balance themselves.
      const Belief prior =
          mixing < 0 ? (shares_ > 0).template cast<float>() / 2 : Belief(shares_.max(0));
      const Belief pull = mixing / prior.max(kLeastShare);
      const Belief belief = UpdateVertex(v, prior, pull, 1 - mixing);
      shares_ += (belief - beliefs_[v]) * (static_cast<float>(graph_.degree(v)) * per_end);
      beliefs_[v] = belief;
    }
    RecountShares();
  }

  MixingEstimate Estimate(std::span<const Edge> held_out) const {
    const Belief mean = MeanBelief(held_out);
    const Belief scale = 1 / mean.max(kLeastShare);
    std::vector<float> agreements;
    agreements.reserve(held_out.size());
    for (const auto [u, v] : held_out) {
      agreements.push_back(((beliefs_[u] - mean) * (beliefs_[v] - mean) * scale).sum());
    }
    return MostLikelyMixing(agreements);
  }

  // Joins communities that the held-out edges do not tell apart. Returns whether it joined any.
  bool MergeAlike(std::span<const Edge> held_out) {
    const Belief mean = MeanBelief(held_out);
    Table joint = Table::Zero();
    for (const auto [u, v] : held_out) {
      const Belief other = beliefs_[v] - mean;
      for (int a = 0; a < kLabels; ++a) joint.col(a) += (beliefs_[u][a] - mean[a]) * other;
    }
    joint += joint.transpose().eval();
    bool merged = false;
    for (auto [a, b] = MostAlike(joint); a != b; std::tie(a, b) = MostAlike(joint)) {
      joint.row(a) += joint.row(b);
      joint.col(a) += joint.col(b);
      joint.row(b) = joint.col(b) = 0;
      const auto join = [a = a, b = b](Belief& belief) {
        belief[a] += std::exchange(belief[b], 0);
      };
      std::ranges::for_each(beliefs_, join);
      std::ranges::for_each(incoming_, join);
      join(shares_);
      merged = true;
    }
    return merged;
  }

  // How many equal communities would have the entropy of these.
  double EffectiveCount() const {
    double entropy = 0;
    for (const float share : shares_) entropy -= share > 0 ? share * std::log(share) : 0;
    return std::exp(entropy);
  }

 private:
  using Table = Eigen::Array<float, kLabels, kLabels>;

  // Bounds the factor that one edge can put on a belief.
  static constexpr float kLeastShare = 0.005F;
  // With these two, no product of factors leaves the range of a float.
  static constexpr uint32_t kFactorsPerRescaling = 8;
  static constexpr float kLeastBelief = 1e-12F;
  // Held-out edges correlate two halves of one community by 1, and two communities by less than 0.
  static constexpr float kAlikeCorrelation = 0.3F;

  Belief UpdateVertex(uint32_t v, const Belief& prior, const Belief& pull, float base) {
    const uint32_t first = graph_.first[v];
    const uint32_t last = graph_.first[v + 1];
    const Belief least = kLeastBelief * (prior > kLeastShare).template cast<float>();
    Belief belief = prior;
    for (uint32_t e = first; e < last; ++e) {
      belief *= base + pull * incoming_[e];
      if ((e - first + 1) % kFactorsPerRescaling == 0) belief = Rescaled(belief, least);
    }
    belief = Rescaled(belief, least);
    for (uint32_t e = first; e < last; ++e) {
      const Belief cavity = belief / (base + pull * incoming_[e]);
      incoming_[graph_.reverse[e]] = cavity * (1 / cavity.sum());
    }
    return belief;
  }

  // A community whose share has fallen below kLeastShare is emptied.
  static Belief Rescaled(const Belief& belief, const Belief& least) {
    return (belief * (1 / belief.sum())).max(least).min(least * (1 / kLeastBelief));
  }

  void RecountShares() {
    Eigen::Array<double, kLabels, 1> sum = Eigen::Array<double, kLabels, 1>::Zero();
    for (uint32_t v = 0; v < graph_.vertices(); ++v) {
      sum += beliefs_[v].template cast<double>() * graph_.degree(v);
    }
    shares_ = (sum / sum.sum()).template cast<float>();
  }

  Belief MeanBelief(std::span<const Edge> edges) const {
    Belief sum = Belief::Zero();
    for (const auto [u, v] : edges) sum += beliefs_[u] + beliefs_[v];
    return sum / static_cast<float>(2 * edges.size());
  }

  // Two equal labels if no pair is alike.
  static std::pair<int, int> MostAlike(const Table& joint) {
    std::pair<int, int> best = {0, 0};
    float most = 0;
    for (int a = 0; a < kLabels; ++a) {
      for (int b = a + 1; b < kLabels; ++b) {
        const float own = std::sqrt(std::max(joint(a, a), 0.0F) * std::max(joint(b, b), 0.0F));
        const float excess = joint(a, b) - kAlikeCorrelation * own;
        if (excess > most) best = {a, b};
        most = std::max(most, excess);
      }
    }
    return best;
  }

  const NeighborLists& graph_;
  std::vector<Belief> beliefs_;
  std::vector<Belief> incoming_;  // For each entry, its target's belief were that edge absent.
  Belief shares_;                 // Of the edges' ends.
};

}  // namespace regula::internal
