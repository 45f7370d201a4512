#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <regula/privacy/internal/estimation/community_candidates.h>

namespace regula::internal {
namespace {

// How far a vote may be from a candidate at no penalty. Each tolerance is a constant and a multiple
// of the vote's sampling error, chosen so that nearly all votes on the benchmark's graphs are
// within it of their median. Too narrow a tolerance leaves no candidate that all votes agree with.
struct Tolerance {
  double least;
  double errors;

  double For(double error) const { return least + errors * error; }
};

constexpr Tolerance kMixingTolerance = {0.03, 2};
constexpr Tolerance kAssortativityTolerance = {0.06, 5};
// For the logarithm of the count. Where degrees vary, communities are seldom equal or clear-cut.
constexpr Tolerance kClearCountTolerance = {0.04, 2};
constexpr Tolerance kVagueCountTolerance = {0.15, 2.5};

// A ballot holds each number in steps of 1/500, from -1.
constexpr double kBallotSteps = 500;

uint16_t ToBallotEntry(double value) {
  return value > -1 ? static_cast<uint16_t>(std::min((value + 1) * kBallotSteps + 0.5, 65535.0))
                    : 0;
}

double FromBallotEntry(uint16_t entry) { return entry / kBallotSteps - 1; }

// The assortativities that can be drawn, and their weights.
constexpr std::array<std::pair<double, uint32_t>, 9> kAssortativities = {{{-0.7, 1},
                                                                          {-0.4, 1},
                                                                          {-0.2, 1},
                                                                          {0, 3},
                                                                          {0.12, 2},
                                                                          {0.25, 2},
                                                                          {0.4, 2},
                                                                          {0.55, 1},
                                                                          {0.75, 1}}};

// The numbers of communities that can be drawn, and their weights. Most graphs have many, and
// whoever asks for k parts may well know of k.
std::vector<std::pair<int, uint32_t>> WeightedCounts(int parts, int most) {
  constexpr int kEveryCountUpTo = 12;
  std::vector<std::pair<int, uint32_t>> counts;
  for (int count = 2; count <= most; ++count) {
    if (count == most || count == parts) {
      counts.emplace_back(count, 6);
    } else if (count <= kEveryCountUpTo || count % 2 == 0) {
      counts.emplace_back(count, 1);
    }
  }
  return counts;
}

// 0 within the tolerance, rising to 1 at `reach` times it.
double Excess(double gap, double tolerance, double reach = 3) {
  return std::clamp((std::abs(gap) / tolerance - 1) / (reach - 1), 0.0, 1.0);
}

// A vote that barely sees something also bears out nothing. So where some subsamples see it and
// others do not, there is still a candidate that all agree with.
double ExcessOverNothing(double evidence, double strength) {
  constexpr double kClearEvidence = 4.5;
  constexpr double kFaintStrength = 0.3;  // Leaving this out costs a table little.
  constexpr double kClearEvidenceIfFaint = 9;
  constexpr double kReach = 1.6;
  return Excess(evidence, strength < kFaintStrength ? kClearEvidenceIfFaint : kClearEvidence,
                kReach);
}

}  // namespace

std::vector<uint16_t> EncodeVote(const CommunityVote& vote) {
  return {ToBallotEntry(vote.communities.mixing),
          ToBallotEntry(vote.communities.evidence),
          ToBallotEntry(vote.count),
          ToBallotEntry(vote.sides.mixing),
          ToBallotEntry(vote.sides.evidence),
          ToBallotEntry(vote.assortativity)};
}

CommunityCandidates::CommunityCandidates(int parts, int most_communities, double edges,
                                         bool degrees_vary)
    : most_communities_(most_communities),
      degrees_vary_(degrees_vary),
      assortativity_tolerance_(kAssortativityTolerance.For(1 / std::sqrt(edges))) {
  for (const auto& [assortativity, weight] : kAssortativities) {
    if (!degrees_vary && assortativity != 0) continue;
    const size_t first = shapes_.size();
    for (int twentieths = 3; twentieths <= 20; ++twentieths) {
      const double mixing = twentieths / 20.0;
      for (const auto& [count, count_weight] : WeightedCounts(parts, most_communities)) {
        shapes_.push_back({mixing, static_cast<double>(count), assortativity});
        weights_.push_back(weight * count_weight);
      }
      shapes_.push_back({-mixing, 2, assortativity});
      weights_.push_back(weight);
    }
    // No communities at all is given a fifth of the weight.
    uint32_t others = 0;
    for (size_t y = first; y < weights_.size(); ++y) others += weights_[y];
    shapes_.push_back({0, 1, assortativity});
    weights_.push_back(others / 4);
  }
}

double CommunityCandidates::Disagreement(size_t candidate, std::span<const uint16_t> ballot) const {
  const CommunityShape& shape = shapes_[candidate];
  const auto entry = [&](size_t i) { return FromBallotEntry(ballot[i]); };
  const MixingEstimate communities = {entry(0), entry(1)};
  const double count = std::clamp(entry(2), 1.0, most_communities_);
  const MixingEstimate sides = {entry(3), entry(4)};

  const double strongest = std::max(Strength(communities.mixing, count), Strength(sides.mixing, 2));

  double excess = 0;
  if (shape.mixing == 0) {
    excess = ExcessOverNothing(std::max(communities.evidence, sides.evidence), strongest);
  } else {
    // A vote that sees both communities and sides bears out either, unless it is much the weaker.
    constexpr double kMuchWeaker = 0.5;
    const MixingEstimate& own = shape.mixing > 0 ? communities : sides;
    const double own_count = shape.mixing > 0 ? count : 2;
    if (own.evidence <= 0 || Strength(own.mixing, own_count) < kMuchWeaker * strongest) return 1;
    excess = Excess(shape.mixing - own.mixing,
                    kMixingTolerance.For(std::abs(own.mixing) / own.evidence));
    if (excess == 1) return 1;
    const Tolerance& tolerance = degrees_vary_ ? kVagueCountTolerance : kClearCountTolerance;
    excess = std::max(
        excess, Excess(std::log(shape.communities / own_count), tolerance.For(1 / own.evidence)));
  }
  if (degrees_vary_) {
    excess = std::max(excess, Excess(shape.assortativity - entry(5), assortativity_tolerance_));
  }
  return excess * excess;
}

}  // namespace regula::internal
