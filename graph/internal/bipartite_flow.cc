// Dinic's algorithm on the edges themselves. Between groups of a social network it takes half the
// time and memory of Boost's push-relabel, which needs a network with two arcs for each edge.
#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include <regula/graph/internal/bipartite_flow.h>

namespace regula::internal {
namespace {

// Vertices of both sides are numbered together, the left first. A path may follow an edge that is
// not kept from left to right, and one that is kept from right to left.
class MatchingSearch {
 public:
  MatchingSearch(std::vector<Edge> edges, uint32_t left_count, std::vector<uint32_t> room)
      : edges_(std::move(edges)),
        left_count_(left_count),
        room_(std::move(room)),
        kept_(edges_.size()),
        first_(room_.size() + 1),
        incident_(2 * edges_.size()) {
    for (const Edge& edge : edges_) {
      ++first_[edge.u + 1];
      ++first_[edge.v + 1];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    next_ = first_;
    for (size_t e = 0; e < edges_.size(); ++e) {
      incident_[next_[edges_[e].u]++] = e;
      incident_[next_[edges_[e].v]++] = e;
    }
  }

  uint64_t Maximize() {
    uint64_t size = 0;
    while (BuildLevels()) {
      next_ = first_;
      for (uint32_t u = 0; u < left_count_; ++u) {
        while (room_[u] > 0 && Augment(u)) ++size;
      }
    }
    return size;
  }

 private:
  static constexpr uint32_t kUnreached = std::numeric_limits<uint32_t>::max();

  bool IsLeft(uint32_t v) const { return v < left_count_; }
  bool CanLeave(uint32_t v, size_t e) const { return kept_[e] != IsLeft(v); }
  uint32_t Across(uint32_t v, size_t e) const { return IsLeft(v) ? edges_[e].v : edges_[e].u; }
  bool IsGoal(uint32_t v) const { return !IsLeft(v) && room_[v] > 0; }

  // Finds each vertex's distance from the left vertices with room. False if no goal is in reach.
  bool BuildLevels() {
    level_.assign(room_.size(), kUnreached);
    std::vector<uint32_t> queue;
    for (uint32_t u = 0; u < left_count_; ++u) {
      if (room_[u] == 0) continue;
      level_[u] = 0;
      queue.push_back(u);
    }
    for (size_t head = 0; head < queue.size(); ++head) {
      const uint32_t v = queue[head];
      for (size_t i = first_[v]; i < first_[v + 1]; ++i) {
        if (!CanLeave(v, incident_[i])) continue;
        const uint32_t other = Across(v, incident_[i]);
        if (level_[other] != kUnreached) continue;
        level_[other] = level_[v] + 1;
        queue.push_back(other);
      }
    }
    return std::ranges::any_of(queue, [&](uint32_t v) { return IsGoal(v); });
  }

  // Keeps one more edge, by a path that goes a level deeper at each step. next_[v] skips the edges
  // of v that have led nowhere in this phase.
  bool Augment(uint32_t start) {
    path_ = {start};
    while (!IsGoal(path_.back())) {
      const uint32_t v = path_.back();
      if (next_[v] == first_[v + 1]) {
        path_.pop_back();
        if (path_.empty()) return false;
        ++next_[path_.back()];
      } else if (const size_t e = incident_[next_[v]];
                 CanLeave(v, e) && level_[Across(v, e)] == level_[v] + 1) {
        path_.push_back(Across(v, e));
      } else {
        ++next_[v];
      }
    }
    --room_[start];
    --room_[path_.back()];
    path_.pop_back();
    for (const uint32_t v : path_) kept_[incident_[next_[v]]].flip();
    return true;
  }

  std::vector<Edge> edges_;
  uint32_t left_count_;
  std::vector<uint32_t> room_;  // How many more edges each vertex may keep.
  std::vector<bool> kept_;
  std::vector<size_t> first_;  // Into incident_, by vertex.
  std::vector<size_t> incident_;
  std::vector<size_t> next_;
  std::vector<uint32_t> level_;
  std::vector<uint32_t> path_;
};

}  // namespace

uint64_t BipartiteFlow(std::vector<Edge> edges, uint32_t left_count, std::vector<uint32_t> room) {
  return MatchingSearch(std::move(edges), left_count, std::move(room)).Maximize();
}

}  // namespace regula::internal
