#include <algorithm>
#include <array>
#include <limits>
#include <tuple>

#include <regula/core/interrupt.h>
#include <regula/graph/blocks/internal/balancer.h>

namespace regula::internal {
namespace {

// Less than any gain that matters, and more than the rounding of a price.
constexpr double kLeastGain = 1e-9;

// A cycle among the links from each node to its parent, in the order from parent to child.
std::vector<int> CycleOfParents(std::span<const int> parent) {
  std::vector<int> reached_from(parent.size(), -1);
  for (int start = 0; start < std::ssize(parent); ++start) {
    int node = start;
    for (; node >= 0 && reached_from[node] < 0; node = parent[node]) reached_from[node] = start;
    if (node < 0 || reached_from[node] != start) continue;
    std::vector<int> cycle = {node};
    while (parent[cycle.back()] != node) cycle.push_back(parent[cycle.back()]);
    std::ranges::reverse(cycle);
    return cycle;
  }
  return {};
}

}  // namespace

std::vector<Move> MovesToSizes(const Partition& partition, std::span<const uint64_t> sizes,
                               PartScores scores) {
  std::vector<uint64_t> held = PartSizes(partition);
  std::vector<int> wanting;
  for (int part = 0; part < partition.parts; ++part) {
    if (held[part] < sizes[part]) wanting.push_back(part);
  }
  std::vector<float> worth(partition.parts);
  const auto may_leave = [&](uint32_t v) {
    return held[partition.part_of[v]] > sizes[partition.part_of[v]];
  };
  const auto best_move = [&](uint32_t v) {
    scores(v, worth);
    const int to = std::ranges::max(wanting, {}, [&](int part) { return worth[part]; });
    return std::tuple(worth[to] - worth[partition.part_of[v]], v, to);
  };
  std::vector<std::tuple<float, uint32_t, int>> heap;
  for (uint32_t v = 0; v < partition.part_of.size(); ++v) {
    if (may_leave(v)) heap.push_back(best_move(v));
  }
  std::ranges::make_heap(heap);

  std::vector<Move> moves;
  while (!wanting.empty()) {
    std::ranges::pop_heap(heap);
    const auto [gain, v, to] = heap.back();
    heap.pop_back();
    if (!may_leave(v)) continue;
    if (held[to] == sizes[to]) {  // It has filled since, and the vertex must choose again.
      CheckInterrupt();
      heap.push_back(best_move(v));
      std::ranges::push_heap(heap);
      continue;
    }
    moves.push_back({v, to});
    --held[partition.part_of[v]];
    if (++held[to] == sizes[to]) std::erase(wanting, to);
  }
  return moves;
}

void Resize(MovablePartition& partition, std::span<const uint64_t> sizes, const Slopes& slopes) {
  Links links(partition.parts());
  const auto score = [&](uint32_t v, std::span<float> scores) {
    partition.Gather(v, links);
    slopes.Score(links, scores);
  };
  for (const Move& move : MovesToSizes(partition.partition(), sizes, score)) {
    partition.Move(move.vertex, move.to);
  }
}

void Balancer::Offer(uint32_t vertex, int from, std::span<const float> scores) {
  int to = from;
  double best = -std::numeric_limits<double>::infinity();
  for (int part = 0; part < parts(); ++part) {
    const double value = part == from ? best : scores[part] - prices_[part];
    to = value > best ? part : to;
    best = std::max(best, value);
  }
  if (to == from) return;
  int& arc = arc_of_[from * parts() + to];
  if (arc < 0) {
    arc = static_cast<int>(arcs_.size());
    arcs_.push_back({from, to, {}});
  }
  arcs_[arc].bids.push_back({scores[to] - scores[from], vertex});
}

std::vector<Move> Balancer::Settle() {
  std::vector<Move> moves;
  for (Arc& arc : arcs_) std::ranges::make_heap(arc.bids, std::less());
  for (const Arc& arc : arcs_) Rotate(std::array{arc.from, arc.to}, moves);
  while (Rotate(RaisePricesOrFindCycle(), moves)) CheckInterrupt();
  for (Arc& arc : arcs_) arc.bids.clear();
  const double lowest = std::ranges::min(prices_);
  for (double& price : prices_) price -= lowest;
  return moves;
}

void Balancer::Exchange(MovablePartition& partition, const Slopes& slopes, FastRandom& random) {
  // Neighbours that all moved at once could chase each other for ever, so some sit a round out.
  constexpr uint64_t kOneRestsIn = 8;
  Links links(parts());
  std::vector<float> scores(parts());
  for (uint32_t v = 0; v < partition.vertices(); ++v) {
    if (random.Below(kOneRestsIn) == 0) continue;
    partition.Gather(v, links);
    slopes.Score(links, scores);
    Offer(v, partition.part_of(v), scores);
  }
  for (const Move& move : Settle()) partition.Move(move.vertex, move.to);
}

// Null if there are none.
std::vector<Balancer::Bid>* Balancer::BidsFrom(int from, int to) {
  const int arc = arc_of_[from * parts() + to];
  return arc < 0 || arcs_[arc].bids.empty() ? nullptr : &arcs_[arc].bids;
}

// Takes the best offers round a cycle while they gain together. Returns whether any did.
bool Balancer::Rotate(std::span<const int> cycle, std::vector<Move>& moves) {
  const auto next = [&](size_t i) { return cycle[i + 1 == cycle.size() ? 0 : i + 1]; };
  for (bool moved = false;; moved = true) {
    double gain = 0;
    for (size_t i = 0; i < cycle.size(); ++i) {
      const std::vector<Bid>* const bids = BidsFrom(cycle[i], next(i));
      if (bids == nullptr) return moved;
      gain += bids->front().gain;
    }
    if (gain <= 0) return moved;
    for (size_t i = 0; i < cycle.size(); ++i) {
      std::vector<Bid>& bids = *BidsFrom(cycle[i], next(i));
      moves.push_back({bids.front().vertex, next(i)});
      std::ranges::pop_heap(bids, std::less());
      bids.pop_back();
    }
  }
}

// Bellman-Ford on the best offers: either prices exist at which none gains, or a cycle gains.
std::vector<int> Balancer::RaisePricesOrFindCycle() {
  std::vector<double> raised = prices_;
  std::vector<int> parent(parts(), -1);
  for (bool changed = true; changed;) {
    changed = false;
    for (const auto& [from, to, bids] : arcs_) {
      if (bids.empty()) continue;
      const double asked = raised[from] + bids.front().gain;
      if (asked <= raised[to] + kLeastGain) continue;
      raised[to] = asked;
      parent[to] = from;
      changed = true;
    }
    if (std::vector<int> cycle = CycleOfParents(parent); !cycle.empty()) return cycle;
  }
  prices_ = std::move(raised);
  return {};
}

}  // namespace regula::internal
