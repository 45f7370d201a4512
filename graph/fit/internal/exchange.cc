#include <algorithm>
#include <array>
#include <limits>

#include <regula/graph/fit/internal/exchange.h>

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

void Exchange::Offer(uint32_t vertex, int from, std::span<const float> scores) {
  int to = from;
  double best = -std::numeric_limits<double>::infinity();
  for (int part = 0; part < parts(); ++part) {
    const double value = part == from ? best : scores[part] - prices_[part];
    to = value > best ? part : to;
    best = std::max(best, value);
  }
  if (to == from) return;
  if (queue(from, to).empty()) arcs_.emplace_back(from, to);
  queue(from, to).push_back({scores[to] - scores[from], vertex});
}

std::vector<Move> Exchange::Settle() {
  std::vector<Move> moves;
  for (const auto& [from, to] : arcs_) std::ranges::make_heap(queue(from, to), std::less());
  for (const auto& [from, to] : arcs_) Rotate(std::array{from, to}, moves);
  while (Rotate(RaisePricesOrFindCycle(), moves)) {
  }
  for (const auto& [from, to] : arcs_) queue(from, to).clear();
  arcs_.clear();
  const double lowest = std::ranges::min(prices_);
  for (double& price : prices_) price -= lowest;
  return moves;
}

// Takes the best offers round a cycle while they gain together. Returns whether any did.
bool Exchange::Rotate(std::span<const int> cycle, std::vector<Move>& moves) {
  const auto next = [&](size_t i) { return cycle[i + 1 == cycle.size() ? 0 : i + 1]; };
  for (bool moved = false;; moved = true) {
    double gain = 0;
    for (size_t i = 0; i < cycle.size(); ++i) {
      if (queue(cycle[i], next(i)).empty()) return moved;
      gain += queue(cycle[i], next(i)).front().gain;
    }
    if (gain <= 0) return moved;
    for (size_t i = 0; i < cycle.size(); ++i) {
      std::vector<Bid>& bids = queue(cycle[i], next(i));
      moves.push_back({bids.front().vertex, next(i)});
      std::ranges::pop_heap(bids, std::less());
      bids.pop_back();
    }
  }
}

// Bellman-Ford on the best offers: either prices exist at which none gains, or a cycle gains.
std::vector<int> Exchange::RaisePricesOrFindCycle() {
  std::vector<double> raised = prices_;
  std::vector<int> parent(parts(), -1);
  for (bool changed = true; changed;) {
    changed = false;
    for (const auto& [from, to] : arcs_) {
      if (queue(from, to).empty()) continue;
      const double asked = raised[from] + queue(from, to).front().gain;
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
