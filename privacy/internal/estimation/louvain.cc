#include <algorithm>
#include <numeric>
#include <utility>

#include <regula/privacy/internal/estimation/louvain.h>

namespace regula::internal {
namespace {

// Later sweeps move few vertices, and belief propagation refines the result anyway.
constexpr int kLouvainSweeps = 4;

// A graph whose vertices are the communities of the level before. Loops are left out.
struct LouvainLevel {
  std::vector<uint32_t> first;
  std::vector<uint32_t> target;
  std::vector<uint32_t> weight;
  std::vector<uint32_t> volume;
};

// Totals the weight from some vertices to each community, and lists the communities that it met.
class CommunityTally {
 public:
  explicit CommunityTally(size_t communities) : weight_(communities) {}

  void Add(const LouvainLevel& level, uint32_t v, std::span<const uint32_t> community) {
    for (uint32_t entry = level.first[v]; entry < level.first[v + 1]; ++entry) {
      const uint32_t c = community[level.target[entry]];
      if (weight_[c] == 0) met_.push_back(c);
      weight_[c] += level.weight[entry];
    }
  }
  uint32_t weight(uint32_t c) const { return weight_[c]; }

  // Calls visit(community, weight) for each, and starts afresh.
  template <typename Visit>
  void Drain(Visit visit) {
    for (const uint32_t c : met_) visit(c, std::exchange(weight_[c], 0));
    met_.clear();
  }

 private:
  std::vector<uint32_t> weight_;
  std::vector<uint32_t> met_;
};

// Starts from singletons, and moves each vertex to the community where it adds most modularity.
std::vector<uint32_t> MoveLocally(const LouvainLevel& level, double total_volume) {
  const size_t count = level.volume.size();
  std::vector<uint32_t> community(count);
  std::iota(community.begin(), community.end(), 0);
  std::vector<uint32_t> volume = level.volume;
  std::vector<uint8_t> unsettled(count, 1);
  CommunityTally tally(count);
  for (int sweep = 0; sweep < kLouvainSweeps; ++sweep) {
    for (uint32_t v = 0; v < count; ++v) {
      if (std::exchange(unsettled[v], 0) == 0) continue;
      const uint32_t old = community[v];
      const double share = level.volume[v] / total_volume;
      tally.Add(level, v, community);
      volume[old] -= level.volume[v];
      double best_gain = tally.weight(old) - share * volume[old];
      uint32_t best = old;
      tally.Drain([&](uint32_t c, uint32_t weight) {
        const double gain = weight - share * volume[c];
        best = gain > best_gain ? c : best;
        best_gain = std::max(gain, best_gain);
      });
      volume[best] += level.volume[v];
      community[v] = best;
      if (best == old) continue;
      for (uint32_t e = level.first[v]; e < level.first[v + 1]; ++e) unsettled[level.target[e]] = 1;
    }
  }
  return community;
}

// Numbers the communities from 0, and returns their members.
NeighborLists ListMembers(std::vector<uint32_t>& community) {
  std::vector<uint32_t> number(community.size());
  for (const uint32_t c : community) ++number[c];
  NeighborLists members;
  for (uint32_t& entry : number) {
    if (entry == 0) continue;
    members.first.push_back(members.first.back() + entry);
    entry = members.vertices() - 1;
  }
  members.target.resize(community.size());
  std::vector<uint32_t> next = members.first;
  for (uint32_t v = 0; v < community.size(); ++v) {
    community[v] = number[community[v]];
    members.target[next[community[v]]++] = v;
  }
  return members;
}

LouvainLevel ContractLevel(const LouvainLevel& level, std::span<const uint32_t> community,
                           const NeighborLists& members) {
  LouvainLevel next = {{0}, {}, {}, std::vector<uint32_t>(members.vertices())};
  CommunityTally tally(members.vertices());
  for (uint32_t c = 0; c < members.vertices(); ++c) {
    for (uint32_t entry = members.first[c]; entry < members.first[c + 1]; ++entry) {
      tally.Add(level, members.target[entry], community);
      next.volume[c] += level.volume[members.target[entry]];
    }
    tally.Drain([&](uint32_t other, uint32_t weight) {
      if (other == c) return;
      next.target.push_back(other);
      next.weight.push_back(weight);
    });
    next.first.push_back(static_cast<uint32_t>(next.target.size()));
  }
  return next;
}

}  // namespace

NeighborLists NeighborLists::Of(uint32_t vertices, std::span<const Edge> edges) {
  NeighborLists lists = {std::vector<uint32_t>(vertices + 1),
                         std::vector<uint32_t>(2 * edges.size()),
                         std::vector<uint32_t>(2 * edges.size())};
  for (const auto [u, v] : edges) {
    ++lists.first[u];
    ++lists.first[v];
  }
  std::partial_sum(lists.first.begin(), lists.first.end(), lists.first.begin());
  for (const auto [u, v] : edges) {
    const uint32_t at_u = --lists.first[u];
    const uint32_t at_v = --lists.first[v];
    lists.target[at_u] = v;
    lists.target[at_v] = u;
    lists.reverse[at_u] = at_v;
    lists.reverse[at_v] = at_u;
  }
  return lists;
}

std::vector<uint32_t> LouvainCommunities(const NeighborLists& graph) {
  LouvainLevel level = {
      graph.first, graph.target, std::vector<uint32_t>(graph.target.size(), 1), {}};
  for (uint32_t v = 0; v < graph.vertices(); ++v) level.volume.push_back(graph.degree(v));
  std::vector<uint32_t> result(graph.vertices());
  std::iota(result.begin(), result.end(), 0);
  while (!level.target.empty()) {
    std::vector<uint32_t> community = MoveLocally(level, static_cast<double>(graph.target.size()));
    const NeighborLists members = ListMembers(community);
    if (members.vertices() == community.size()) break;
    for (uint32_t& c : result) c = community[c];
    level = ContractLevel(level, community, members);
  }
  return result;
}

}  // namespace regula::internal
