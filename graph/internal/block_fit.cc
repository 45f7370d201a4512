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
        costs_(options.parts * graph.vertices()) {}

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
      if (std::abs(energy - best_energy) <= 1e-9 * energy) ++agreeing;
      if (energy <= best_energy * (1 + 1e-9)) continue;
      best = std::move(part_of);
      best_energy = energy;
      agreeing = 0;
    }
    return best;
  }

 private:
  // What a vertex would gain in the other part, and where it stands in its own part's list.
  using Offer = std::pair<float, uint32_t>;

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
      if (const double energy = table_.Energy(); energy > best_energy) {
        best_energy = energy;
        best = part_of;
        stale = 0;
      } else {
        ++stale;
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

  // Lists every member of `from`, and returns the largest gain.
  float CollectOffers(int from, int to, std::vector<Offer>& offers) const {
    const float* const here = &costs_[from * table_.vertices()];
    const float* const there = &costs_[to * table_.vertices()];
    const std::vector<uint32_t>& part = members_[from];
    offers.resize(part.size());
    float largest = -INFINITY;
    for (uint32_t i = 0; i < part.size(); ++i) {
      offers[i] = {here[part[i]] - there[part[i]], i};
      largest = std::max(largest, offers[i].first);
    }
    return largest;
  }

  // Splits the members of parts a and b between them at least cost, by the fewest swaps.
  size_t Trade(int a, int b, std::vector<int>& part_of) {
    const float best_of_a = CollectOffers(a, b, leaving_);
    const float best_of_b = CollectOffers(b, a, entering_);
    const auto rank = [](std::vector<Offer>& offers, float best_partner) {
      std::erase_if(offers, [&](const Offer& offer) { return offer.first + best_partner <= 0; });
      std::ranges::sort(offers, std::greater());
    };
    rank(leaving_, best_of_b);
    rank(entering_, best_of_a);
    size_t trades = 0;
    for (; trades < std::min(leaving_.size(), entering_.size()) &&
           leaving_[trades].first + entering_[trades].first > 0;
         ++trades) {
      if (random_.Unit() < kSkippedTrades) continue;
      uint32_t& u = members_[a][leaving_[trades].second];
      uint32_t& v = members_[b][entering_[trades].second];
      std::swap(part_of[u], part_of[v]);
      std::swap(u, v);
    }
    return trades;
  }

  BlockTable table_;
  FastRandom random_;
  std::vector<std::vector<uint32_t>> members_;
  std::vector<float> costs_;
  std::vector<Offer> leaving_;
  std::vector<Offer> entering_;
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
