// Temperatures are shares of what a vertex is worth where it is. They, and the counts of sweeps,
// were chosen on the graphs of the `fit` and `fit_peers` benchmarks.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <regula/graph/blocks/internal/balancer.h>
#include <regula/graph/fit/internal/contender.h>

namespace regula::internal {

Contender::Contender(const Hierarchy& hierarchy, Partition start, uint64_t seed)
    : hierarchy_(&hierarchy),
      level_(hierarchy.levels.size() - 1),
      state_(hierarchy.levels.back(), std::move(start)),
      random_(seed) {
  objective_.Reset(state_);
}

// What the chance of which neighbours a typical vertex has adds to its worth, as a share of it.
double Contender::ChanceShare() const {
  const WeightedGraph& graph = hierarchy_->levels.front();
  return 1 / std::sqrt(1 + static_cast<double>(graph.entries()) / graph.vertex_count());
}

void Contender::Anneal(int sweeps, double temperature, int partners) {
  // Prices must leave room for a few vertices of this level, or none could move. But a dense part
  // gains by shrinking, and would collapse with much more room than a quarter of its size.
  constexpr double kLeastSlack = 0.03;
  constexpr double kMostSlack = 0.25;
  constexpr double kSlackVertices = 5;
  // A vertex rests if it would lose this many times what chance and the heat could give it.
  constexpr double kSettledByChance = 1.2;
  constexpr double kSettledByHeat = 2;
  const double vertices = hierarchy_->levels.front().vertex_count();
  const double part_size = vertices / state_.parts();
  const double slack = std::clamp(kSlackVertices * vertices / state_.vertices(),
                                  kLeastSlack * part_size, kMostSlack * part_size);
  std::vector<uint8_t> rests(partners > 0 ? 0 : state_.vertices());
  for (int left = sweeps - 1; left >= 0; --left) {
    const double heat = temperature * left / sweeps;
    objective_.Reprice(state_.counts(), slack);
    Sweep(state_, objective_,
          {.partners = partners,
           .swap_after_loss = partners > 0,
           .temperature = heat,
           .rests = rests,
           .settled = kSettledByChance * ChanceShare() + kSettledByHeat * heat},
          random_);
  }
  value_ = objective_.Value(state_.counts()) - objective_.Charge(state_.counts());
}

void Contender::AnnealClusters(int sweeps, bool from_random_start) {
  constexpr double kMelting = 0.35;
  constexpr double kMild = 0.1;  // Keeps the outline of a start that has one.
  constexpr int kPartners = 2;
  Anneal(sweeps, from_random_start ? kMelting : kMild, kPartners);
}

void Contender::Uncoarsen(int effort, int sweeps) {
  constexpr double kTemperature = 0.3;
  // Each level gets about this many visits of a vertex, 16 links counting as one more.
  constexpr uint64_t kVisits = 200'000;
  constexpr uint64_t kLinksPerVisit = 16;
  constexpr uint64_t kFewestSweeps = 2;
  constexpr uint64_t kMostSweeps = 40;
  while (level_ > 0) {
    --level_;
    const WeightedGraph& graph = hierarchy_->levels[level_];
    state_ = {graph, Project(state_.partition(), hierarchy_->clusters[level_])};
    objective_.Reset(state_);
    if (level_ == 0) break;
    const uint64_t n = graph.vertex_count();
    const uint64_t cost = n + std::min(graph.entries(), n * state_.parts()) / kLinksPerVisit;
    Anneal(effort * static_cast<int>(std::clamp(kVisits / cost, kFewestSweeps, kMostSweeps)),
           kTemperature);
  }
  Anneal(sweeps, 0);
}

void Contender::AnnealVertices(int sweeps) {
  constexpr double kTemperature = 0.5;
  constexpr int kColdSweeps = 2;
  Anneal(sweeps, kTemperature * ChanceShare());
  Anneal(kColdSweeps, 0);
}

void Contender::Finish() {
  // In parts smaller than this, the vertices that evening out has misplaced are worth swapping.
  constexpr uint64_t kSmallPart = 1000;
  constexpr int kSwapSweeps = 4;
  constexpr int kPartners = 16;
  const int k = state_.parts();
  Resize(state_, EvenedSizes(state_.counts().sizes()), objective_.SlopesAt(state_.counts()));
  objective_ = {};
  objective_.Reset(state_);
  if (const uint64_t size = state_.vertices() / k; size < kSmallPart) {
    const std::vector<uint64_t> fewest(k, size);
    const std::vector<uint64_t> most(k, (state_.vertices() + k - 1) / k);
    // A vertex would rather leave most parts than stay, if sizes were free. In a small graph it
    // is cheap to look for a swap regardless.
    const SweepOptions options = {.fewest = fewest,
                                  .most = most,
                                  .partners = size < kSmallPart / 10 ? kPartners : 2,
                                  .swap_after_loss = state_.vertices() < kSmallPart};
    for (int sweep = 0; sweep < kSwapSweeps && Sweep(state_, objective_, options, random_) > 0;)
      ++sweep;
  }
  value_ = objective_.Value(state_.counts());
}

}  // namespace regula::internal
