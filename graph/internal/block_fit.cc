// A descent alternates two steps, as k-means does: count each vertex's neighbours in each part and
// so the block densities, then let vertices trade places wherever the other part's densities suit
// both better. From a random start this acts as power iteration, and so finds communities and
// colourings alike. Every other descent starts instead from the best partition so far, with two
// of its parts remixed.
#include <algorithm>
#include <cmath>
#include <utility>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/internal/block_fit.h>

namespace regula::internal {
namespace {

// A descent that has found something settles in far fewer steps; one on noise never does.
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
// In standard deviations of the size of a part in a sample.
constexpr double kSizeDeviations = 3;
constexpr int kMisfitRounds = 4;

Partition DealtInTurn(size_t vertices, int parts) {
  Partition partition{parts, std::vector<int>(vertices)};
  for (size_t v = 0; v < vertices; ++v) partition.part_of[v] = static_cast<int>(v % parts);
  return partition;
}

class BlockSearch {
 public:
  BlockSearch(const BitMatrix& graph, const BlockFitOptions& options)
      : blocks_(graph, DealtInTurn(graph.rows(), options.parts), options.held_out),
        random_(options.seed),
        scores_(options.parts * graph.rows()),
        movers_(graph.rows()) {}

  Partition Run(int descents) {
    Partition best = blocks_.partition();
    if (best.parts == 1) return best;
    double best_energy = -1;
    for (int descent = 0, agreeing = 0; descent < descents && agreeing < kAgreeingDescents;
         ++descent) {
      Partition trial = best;
      if (descent % 2 == 0) {
        Shuffle(trial.part_of, random_);
      } else {
        RemixTwoParts(trial.part_of);
      }
      const double energy = Descend(trial);
      if (energy > best_energy * (1 + kSameOptimum)) {
        agreeing = 0;
      } else if (energy >= best_energy * (1 - kSameOptimum)) {
        ++agreeing;
      }
      if (energy <= best_energy) continue;
      best = std::move(trial);
      best_energy = energy;
    }
    return best;
  }

 private:
  // How much better off a vertex is in the second of two parts, and its place in their lists.
  using Mover = std::pair<float, uint32_t>;

  void RemixTwoParts(std::vector<int>& part_of) {
    const int k = blocks_.parts();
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
  double Descend(Partition& best) {
    Partition current = best;
    members_ = Members(current);
    double best_energy = -1;
    for (int step = 0, stale = 0; step < kMaxSteps && stale <= kStepsWithoutGain; ++step) {
      blocks_.Assign(current);
      const double energy = blocks_.Energy();
      stale = energy > best_energy * (1 + kLeastGain) ? 0 : stale + 1;
      if (energy > best_energy) {
        best_energy = energy;
        best = current;
      }
      blocks_.Score(scores_);
      size_t trades = 0;
      for (int a = 0; a < current.parts; ++a) {
        for (int b = 0; b < a; ++b) trades += SplitPair(a, b, current.part_of);
      }
      if (trades == 0) break;
    }
    return best_energy;
  }

  // Splits the members of parts a and b between them for the best score, by the fewest swaps.
  // A Balancer finds partitions as good, but on a few hundred vertices in up to four parts its
  // heaps make the whole fit about a third slower than this selection.
  size_t SplitPair(int a, int b, std::vector<int>& part_of) {
    const auto gain = [in_a = &scores_[a * part_of.size()], in_b = &scores_[b * part_of.size()]](
                          uint32_t v) { return in_b[v] - in_a[v]; };
    float keenest_in_a = -INFINITY;
    float keenest_in_b = INFINITY;
    for (const uint32_t v : members_[a]) keenest_in_a = std::max(keenest_in_a, gain(v));
    for (const uint32_t v : members_[b]) keenest_in_b = std::min(keenest_in_b, gain(v));

    // Only those who would gain by a swap with the keenest on the other side can move at all.
    const auto size_of_a = static_cast<uint32_t>(members_[a].size());
    size_t count = 0;
    for (uint32_t i = 0; i < size_of_a; ++i) {
      movers_[count] = {gain(members_[a][i]), i};
      count += movers_[count].first > keenest_in_b ? 1 : 0;
    }
    const auto middle = movers_.begin() + static_cast<ptrdiff_t>(count);
    for (uint32_t i = 0; i < members_[b].size(); ++i) {
      movers_[count] = {gain(members_[b][i]), size_of_a + i};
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

  SeenBlocks blocks_;
  FastRandom random_;
  std::vector<float> scores_;
  std::vector<std::vector<uint32_t>> members_;
  std::vector<Mover> movers_;
};

// For each part, the median over its members of the squared error of their counts.
std::vector<double> TypicalErrors(const SeenBlocks& blocks) {
  const std::vector<int>& part_of = blocks.partition().part_of;
  std::vector<std::vector<double>> errors(blocks.parts());
  for (uint32_t v = 0; v < part_of.size(); ++v) {
    double error = 0;
    for (int b = 0; b < blocks.parts(); ++b) {
      const int32_t pairs = blocks.pairs_to(v, b);
      const double excess = blocks.edges_to(v, b) - pairs * blocks.density(part_of[v], b);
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

Partition FitBlocks(const BitMatrix& adjacency, const BlockFitOptions& options) {
  return BlockSearch(adjacency, options).Run(options.descents);
}

void FreeMisfits(SeenBlocks& blocks) {
  Partition partition = blocks.partition();
  const size_t q = partition.part_of.size();
  const int k = partition.parts;
  const double share = static_cast<double>(q) / k;
  const double slack = std::min(share / 2, kSizeDeviations * std::sqrt(share * (k - 1) / k));
  std::vector<uint64_t> sizes = PartSizes(partition);
  std::vector<float> scores(k * q);
  for (int round = 0; round < kMisfitRounds; ++round) {
    blocks.Score(scores);
    const std::vector<double> typical = TypicalErrors(blocks);
    for (size_t v = 0; v < q; ++v) {
      const int from = partition.part_of[v];
      int to = from;
      for (int a = 0; a < k; ++a) to = scores[a * q + v] > scores[to * q + v] ? a : to;
      const double gain = scores[to * q + v] - scores[from * q + v];
      if (gain <= kMisfitGain * std::max(typical[from], typical[to])) continue;
      if (sizes[from] - 1.0 < share - slack || sizes[to] + 1.0 > share + slack) continue;
      --sizes[from];
      ++sizes[to];
      partition.part_of[v] = to;
    }
    if (partition == blocks.partition()) return;
    blocks.Assign(partition);
  }
}

}  // namespace regula::internal
