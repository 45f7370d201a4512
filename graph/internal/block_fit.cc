// A descent alternates two steps, as k-means does: count each vertex's neighbours in each part and
// so the block densities, then let vertices trade places wherever the other part's densities suit
// both better. From a random start this acts as power iteration, and so finds communities and
// colourings alike. Every other descent starts instead from the best partition so far, with two
// of its parts remixed.
#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/fast_random.h>
#include <regula/graph/internal/block_fit.h>

namespace regula::internal {
namespace {

constexpr int kMaxSteps = 30;
constexpr int kStepsWithoutGain = 3;
constexpr int kAgreeingDescents = 2;
// As shares of the energy: the gain that counts as one, and the gap within which descents agree.
constexpr double kLeastGain = 3e-4;
constexpr double kSameOptimum = 2e-3;
// Passing over some trades keeps a descent from flipping between two partitions.
constexpr double kSkippedTrades = 0.2;
// A misfit gains this many times the squared error of a typical member by moving.
constexpr double kMisfitGain = 3;
constexpr double kSizeDeviations = 3;
constexpr int kMisfitRounds = 4;

// Sets costs[a * q + v] to the squared error of v's row were it in part a, up to a constant of v.
REGULA_VECTORIZED void RowCosts(const BlockTable& table, std::span<float> costs) {
  const size_t q = table.vertices();
  std::ranges::fill(costs, 0);
  for (int a = 0; a < table.parts(); ++a) {
    float* const cost = &costs[a * q];
    for (int b = 0; b < table.parts(); ++b) {
      const auto density = static_cast<float>(table.density(a, b));
      const int32_t* const edges = table.edges_to(b).data();
      const int32_t* const pairs = table.pairs_to(b).data();
#pragma omp simd
      for (size_t v = 0; v < q; ++v) {
        cost[v] +=
            density * (density * static_cast<float>(pairs[v]) - 2 * static_cast<float>(edges[v]));
      }
    }
  }
}

class BlockSearch {
 public:
  BlockSearch(const NeighborCounter& graph, const BlockFitOptions& options)
      : table_(graph, options.parts, options.held_out),
        random_(options.seed),
        members_(options.parts),
        costs_(options.parts * graph.vertices()),
        movers_(graph.vertices()) {}

  std::vector<int> Run(int descents) {
    std::vector<int> best(table_.vertices());
    for (size_t v = 0; v < best.size(); ++v) best[v] = static_cast<int>(v % table_.parts());
    if (table_.parts() == 1) return best;
    double best_energy = -1;
    for (int descent = 0, agreeing = 0; descent < descents && agreeing < kAgreeingDescents;
         ++descent) {
      std::vector<int> part_of = best;
      if (descent % 2 == 0) {
        Shuffle(part_of, random_);
      } else {
        RemixTwoParts(part_of);
      }
      const double energy = Descend(part_of);
      if (energy > best_energy * (1 + kSameOptimum)) {
        agreeing = 0;
      } else if (energy >= best_energy * (1 - kSameOptimum)) {
        ++agreeing;
      }
      if (energy <= best_energy) continue;
      best = std::move(part_of);
      best_energy = energy;
    }
    return best;
  }

 private:
  // How much better off a vertex is in the second of two parts, and its place in their lists.
  using Mover = std::pair<float, uint32_t>;

  void RemixTwoParts(std::vector<int>& part_of) {
    const int k = table_.parts();
    const auto a = static_cast<int>(random_.Below(k));
    const auto b = static_cast<int>((a + 1 + random_.Below(k - 1)) % k);
    std::vector<size_t> seen;
    for (size_t v = 0; v < part_of.size(); ++v) {
      if (part_of[v] != a && part_of[v] != b) continue;
      seen.push_back(v);
      std::swap(part_of[v], part_of[seen[random_.Below(seen.size())]]);
    }
  }

  // Steps are not sure to gain, since all vertices move at once. Leaves the best partition met.
  double Descend(std::vector<int>& best) {
    std::vector<int> part_of = best;
    for (std::vector<uint32_t>& part : members_) part.clear();
    for (uint32_t v = 0; v < part_of.size(); ++v) members_[part_of[v]].push_back(v);
    double best_energy = -1;
    for (int step = 0, stale = 0; step < kMaxSteps && stale <= kStepsWithoutGain; ++step) {
      table_.Assign(part_of);
      const double energy = table_.Energy();
      stale = energy > best_energy * (1 + kLeastGain) ? 0 : stale + 1;
      if (energy > best_energy) {
        best_energy = energy;
        best = part_of;
      }
      RowCosts(table_, costs_);
      size_t trades = 0;
      for (int a = 0; a < table_.parts(); ++a) {
        for (int b = 0; b < a; ++b) trades += Trade(a, b, part_of);
      }
      if (trades == 0) break;
    }
    return best_energy;
  }

  // Splits the members of parts a and b between them at least cost, by the fewest swaps.
  size_t Trade(int a, int b, std::vector<int>& part_of) {
    const float* const in_a = &costs_[a * table_.vertices()];
    const float* const in_b = &costs_[b * table_.vertices()];
    float keenest_in_a = -INFINITY;
    float keenest_in_b = INFINITY;
    for (const uint32_t v : members_[a]) keenest_in_a = std::max(keenest_in_a, in_a[v] - in_b[v]);
    for (const uint32_t v : members_[b]) keenest_in_b = std::min(keenest_in_b, in_a[v] - in_b[v]);

    // Only those who would gain by a swap with the keenest on the other side can move at all.
    const auto size_of_a = static_cast<uint32_t>(members_[a].size());
    size_t count = 0;
    for (uint32_t i = 0; i < size_of_a; ++i) {
      movers_[count] = {in_a[members_[a][i]] - in_b[members_[a][i]], i};
      count += movers_[count].first > keenest_in_b ? 1 : 0;
    }
    const auto middle = movers_.begin() + static_cast<ptrdiff_t>(count);
    for (uint32_t i = 0; i < members_[b].size(); ++i) {
      movers_[count] = {in_a[members_[b][i]] - in_b[members_[b][i]], size_of_a + i};
      count += movers_[count].first < keenest_in_a ? 1 : 0;
    }
    const auto end = movers_.begin() + static_cast<ptrdiff_t>(count);
    std::nth_element(movers_.begin(), middle, end);

    // Those before the middle belong in a. Pair each one that is in b with one that should be.
    const auto is_in_a = [&](const Mover& mover) { return mover.second < size_of_a; };
    size_t trades = 0;
    auto leaving = middle;
    for (auto entering = movers_.begin(); entering != middle; ++entering) {
      if (is_in_a(*entering)) continue;
      leaving = std::find_if(leaving, end, is_in_a);
      uint32_t& u = members_[a][(leaving++)->second];
      uint32_t& v = members_[b][entering->second - size_of_a];
      ++trades;
      if (random_.Unit() < kSkippedTrades) continue;
      std::swap(part_of[u], part_of[v]);
      std::swap(u, v);
    }
    return trades;
  }

  BlockTable table_;
  FastRandom random_;
  std::vector<std::vector<uint32_t>> members_;
  std::vector<float> costs_;
  std::vector<Mover> movers_;
};

// For each part, the median over its members of the squared error of their counts.
std::vector<double> TypicalErrors(const BlockTable& table, std::span<const int> part_of) {
  std::vector<std::vector<double>> errors(table.parts());
  for (size_t v = 0; v < part_of.size(); ++v) {
    double error = 0;
    for (int b = 0; b < table.parts(); ++b) {
      const int32_t pairs = table.pairs_to(b)[v];
      const double excess = table.edges_to(b)[v] - pairs * table.density(part_of[v], b);
      error += excess * excess / std::max(pairs, 1);
    }
    errors[part_of[v]].push_back(error);
  }
  std::vector<double> medians;
  for (std::vector<double>& part : errors) {
    const auto middle = part.begin() + static_cast<ptrdiff_t>(part.size() / 2);
    std::ranges::nth_element(part, middle);
    medians.push_back(part.empty() ? 0 : *middle);
  }
  return medians;
}

}  // namespace

std::vector<int> FitBlocks(const NeighborCounter& graph, const BlockFitOptions& options) {
  return BlockSearch(graph, options).Run(options.descents);
}

void FreeMisfits(BlockTable& table, std::vector<int>& part_of) {
  const size_t q = table.vertices();
  const int k = table.parts();
  const double share = static_cast<double>(q) / k;
  const double slack = std::min(share / 2, kSizeDeviations * std::sqrt(share * (k - 1) / k));
  std::vector<int> sizes(k);
  for (const int part : part_of) ++sizes[part];
  std::vector<float> costs(k * q);

  table.Assign(part_of);
  for (int round = 0; round < kMisfitRounds; ++round) {
    RowCosts(table, costs);
    const std::vector<double> typical = TypicalErrors(table, part_of);
    bool moved = false;
    for (size_t v = 0; v < q; ++v) {
      const int from = part_of[v];
      int to = from;
      for (int a = 0; a < k; ++a) to = costs[a * q + v] < costs[to * q + v] ? a : to;
      const double gain = costs[from * q + v] - costs[to * q + v];
      if (gain <= kMisfitGain * std::max(typical[from], typical[to])) continue;
      if (sizes[from] - 1 < share - slack || sizes[to] + 1 > share + slack) continue;
      --sizes[from];
      ++sizes[to];
      part_of[v] = to;
      moved = true;
    }
    if (!moved) return;
    table.Assign(part_of);
  }
}

}  // namespace regula::internal
