// The shapes that the draw chooses among, and how far each is from a vote. All of this is public,
// and privacy holds whatever the weights and the penalties are.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/privacy/internal/estimation/community_vote.h>

namespace regula::internal {

inline constexpr size_t kCommunityBallotWidth = 6;

std::vector<uint16_t> EncodeVote(const CommunityVote& vote);

class CommunityCandidates {
 public:
  // `edges` is the number that a subsample is expected to have: the fewer, the more its
  // assortativity may stray at no penalty. Where the degrees are alike, none is drawn.
  CommunityCandidates(int parts, int most_communities, double edges, bool degrees_vary);

  const std::vector<CommunityShape>& shapes() const { return shapes_; }
  // How likely each is held to be, before any vote.
  const std::vector<uint32_t>& weights() const { return weights_; }

  // From 0, for a ballot that bears the candidate out, to 1.
  double Disagreement(size_t candidate, std::span<const uint16_t> ballot) const;

 private:
  std::vector<CommunityShape> shapes_;
  std::vector<uint32_t> weights_;
  double most_communities_;
  bool degrees_vary_;
  double assortativity_tolerance_;
};

}  // namespace regula::internal
