#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <regula/graph/blocks/internal/balancer.h>
#include <regula/graph/blocks/internal/descent.h>
#include <regula/graph/testers/internal/block_model.h>
#include <regula/graph/testers/internal/whole_graph.h>

namespace regula::internal {
namespace {

// A product such as 0.29 * 100 can fall just short of the whole number that it stands for.
double FloorOf(double count) { return std::floor(count + 1e-6); }
double CeilOf(double count) { return std::ceil(count - 1e-6); }

// A goal in whole vertices and edges.
class CountedGoal {
 public:
  CountedGoal(const Goal& goal, size_t vertices) : goal_(goal), n_(static_cast<double>(vertices)) {
    for (const PartGoal& part : goal.parts) {
      fewest_.push_back(FloorOf(part.low * n_));
      most_.push_back(CeilOf(part.high * n_));
    }
  }

  int parts() const { return static_cast<int>(goal_.parts.size()); }
  std::span<const uint64_t> fewest() const { return fewest_; }
  std::span<const uint64_t> most() const { return most_; }

  // Sizes within the bounds, near these and with their total.
  std::vector<uint64_t> Allowed(std::vector<uint64_t> sizes) const {
    auto spare = static_cast<int64_t>(n_);
    for (int i = 0; i < parts(); ++i)
      spare -= sizes[i] = std::clamp(sizes[i], fewest_[i], most_[i]);
    for (int i = 0; i < parts(); ++i) {
      const int64_t size = std::clamp<int64_t>(sizes[i] + spare, fewest_[i], most_[i]);
      spare -= size - std::exchange(sizes[i], size);
    }
    return sizes;
  }

  double Edits(size_t i, size_t j, double edges, double pairs) const {
    const CellGoal& cell = goal_.cells[i][j];
    const double fewest = std::max(FloorOf(cell.low * pairs), CeilOf(cell.least_edges * n_ * n_));
    return std::max({0.0, fewest - edges, edges - FloorOf(cell.high * pairs)});
  }

 private:
  const Goal& goal_;
  double n_;
  std::vector<uint64_t> fewest_;
  std::vector<uint64_t> most_;
};

// Deals each class among the parts as the overlay does, but a share `scrambled` of it at random.
MovablePartition Deal(const MovablePartition& classes, const CountedGoal& goal,
                      const Overlay& overlay, double scrambled, FastRandom& random) {
  std::vector<std::vector<double>> owed(classes.parts(), std::vector<double>(goal.parts()));
  for (int i = 0; i < goal.parts(); ++i) {
    for (const Piece& piece : overlay[i]) owed[piece.of][i] += piece.share * classes.vertices();
  }
  std::vector<uint32_t> order(classes.vertices());
  std::iota(order.begin(), order.end(), 0);
  Shuffle(order, random);
  Partition dealt{goal.parts(), std::vector<int>(order.size())};
  for (const uint32_t v : order) {
    std::vector<double>& debts = owed[classes.part_of(v)];
    dealt.part_of[v] = random.Unit() < scrambled ? random.Below(goal.parts())
                                                 : std::ranges::max_element(debts) - debts.begin();
    --debts[dealt.part_of[v]];
  }
  MovablePartition parts(classes.adjacency(), std::move(dealt));
  Resize(parts, goal.Allowed(parts.counts().sizes()), Slopes::OfSquaredError(parts.counts()));
  return parts;
}

double PartitionCost(const MovablePartition& classes, const Goal& goal,
                     const MovablePartition& parts) {
  const auto n = static_cast<double>(parts.vertices());
  Overlay overlay(parts.parts());
  for (size_t v = 0; v < parts.vertices(); ++v) {
    std::vector<Piece>& pieces = overlay[parts.part_of(v)];
    const size_t of = classes.part_of(v);
    auto piece = std::ranges::find(pieces, of, &Piece::of);
    if (piece == pieces.end()) piece = pieces.insert(piece, {of, 0});
    piece->share += 1 / n;
  }
  const BlockModel model = ModelOf(classes);
  const CountedGoal counted(goal, parts.vertices());
  double cost = 0;
  for (int i = 0; i < parts.parts(); ++i) {
    for (int j = i; j < parts.parts(); ++j) {
      const double edges = parts.counts().edges(i, j);
      const double pairs = parts.counts().capacity(i, j);
      cost += counted.Edits(i, j, edges, pairs) / (n * n);
      // An empty or a complete cell is regular, whatever classes it cuts across.
      if (edges == 0 || edges == pairs) continue;
      const CellGoal& cell = goal.cells[i][j];
      if (cell.high == 0 || cell.low == 1) continue;
      cost += CellCost(model, cell, overlay[i], overlay[j]).OfRegularity();
    }
  }
  return cost;
}

}  // namespace

double WholeGraphCost(const MovablePartition& classes, const Goal& goal, const Overlay& overlay,
                      double good_enough, FastRandom& random) {
  constexpr int kMostSweeps = 10;
  constexpr int kPartnersTried = 32;
  // In a smaller graph one move changes the capacities so much that it says little of a swap.
  constexpr uint32_t kSmallGraph = 200;
  const CountedGoal counted(goal, classes.vertices());
  // Single moves would stall at the corner that a cell's cost has at no edits, so it is rounded
  // off, over this share of the cell's pairs.
  constexpr double kCornerShare = 0.002;
  const double corner =
      std::max(1.0, kCornerShare * std::pow(1.0 * classes.vertices() / counted.parts(), 2));
  CellObjective objective([&](int i, int j, double edges, double pairs) {
    const double edits = counted.Edits(i, j, edges, pairs);
    return edits < corner ? edits * edits / (2 * corner) : edits - corner / 2;
  });
  const SweepOptions moves = {.fewest = counted.fewest(),
                              .most = counted.most(),
                              .targets = counted.parts(),
                              .partners = kPartnersTried,
                              .swap_after_loss = classes.vertices() <= kSmallGraph};
  const double worth_a_sweep = good_enough / 20 * std::pow(classes.vertices(), 2);
  const size_t starts = std::clamp<size_t>(8000 / (classes.vertices() * counted.parts()), 1, 64);
  double best = HUGE_VAL;
  for (size_t start = 0; start < starts && best > good_enough; ++start) {
    const double scrambled = static_cast<double>(start % 4) / 3;
    MovablePartition parts = Deal(classes, counted, overlay, scrambled, random);
    best = std::min(best, PartitionCost(classes, goal, parts));
    if (counted.parts() == 1) break;
    for (int sweep = 0; sweep < kMostSweeps && best > good_enough; ++sweep) {
      const double saved = Sweep(parts, objective, moves, random);
      best = std::min(best, PartitionCost(classes, goal, parts));
      if (saved <= worth_a_sweep) break;
    }
  }
  return best;
}

}  // namespace regula::internal
