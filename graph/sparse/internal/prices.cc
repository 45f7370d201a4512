#include <algorithm>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/blocks/internal/balancer.h>
#include <regula/graph/sparse/internal/prices.h>

namespace regula::internal {

std::vector<double> BalancingPrices(std::span<const float> scores, Partition& partition) {
  constexpr int kMaxRounds = 200;
  const size_t k = partition.parts;
  Balancer balancer(partition.parts);
  std::vector<double> prices;
  for (int round = 0; round < kMaxRounds; ++round) {
    for (uint32_t v = 0; v < partition.part_of.size(); ++v) {
      balancer.Offer(v, partition.part_of[v], scores.subspan(v * k, k));
    }
    const std::vector<Move> moves = balancer.Settle();
    for (const Move& move : moves) partition.part_of[move.vertex] = move.to;
    if (moves.empty() && std::ranges::equal(prices, balancer.prices())) break;
    prices.assign(balancer.prices().begin(), balancer.prices().end());
  }
  return prices;
}

void AddJitter(Vertex v, float size, std::span<float> scores) {
  FastRandom random(v);
  for (float& score : scores) score += size * static_cast<float>(random.Unit());
}

int BestPart(std::span<const float> scores, std::span<const double> prices) {
  size_t best = 0;
  for (size_t part = 1; part < scores.size(); ++part) {
    if (scores[part] - prices[part] > scores[best] - prices[best]) best = part;
  }
  return static_cast<int>(best);
}

}  // namespace regula::internal
