#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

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
  CountedGoal(const Goal& goal, size_t vertices) : goal_(goal), n_(static_cast<double>(vertices)) {}

  size_t parts() const { return goal_.parts.size(); }
  double Fewest(size_t i) const { return FloorOf(goal_.parts[i].low * n_); }
  double Most(size_t i) const { return CeilOf(goal_.parts[i].high * n_); }

  double Edits(size_t i, size_t j, double edges, double pairs) const {
    const CellGoal& cell = goal_.cells[i][j];
    const double fewest = std::max(FloorOf(cell.low * pairs), CeilOf(cell.least_edges * n_ * n_));
    return std::max({0.0, fewest - edges, edges - FloorOf(cell.high * pairs)});
  }

 private:
  const Goal& goal_;
  double n_;
};

// Gives each vertex, in random order, the part that is owed most of its class and has room.
Labelling RoundOverlay(const Labelling& classes, const CountedGoal& goal, const Overlay& overlay,
                       double scrambled, FastRandom& random) {
  const auto n = static_cast<double>(classes.vertices());
  std::vector<std::vector<double>> owed(classes.parts(), std::vector<double>(goal.parts()));
  double spare = n;
  for (size_t i = 0; i < goal.parts(); ++i) {
    for (const Piece& piece : overlay[i]) owed[piece.of][i] += piece.share * n;
    spare -= goal.Fewest(i);
  }
  std::vector<size_t> order(classes.vertices());
  std::iota(order.begin(), order.end(), 0);
  Shuffle(order, random);
  std::vector<size_t> labels(order.size());
  std::vector<double> sizes(goal.parts());
  for (const size_t v : order) {
    std::vector<double>& debts = owed[classes.labels()[v]];
    const bool anywhere = random.Unit() < scrambled;
    double most = -HUGE_VAL;
    for (size_t i = 0; i < goal.parts(); ++i) {
      if (sizes[i] >= (spare > 0 ? goal.Most(i) : goal.Fewest(i))) continue;
      const double debt = anywhere ? random.Unit() : debts[i];
      if (debt <= most) continue;
      most = debt;
      labels[v] = i;
    }
    --debts[labels[v]];
    if (++sizes[labels[v]] > goal.Fewest(labels[v])) --spare;
  }
  return {classes.graph(), std::move(labels), goal.parts()};
}

// Moves and swaps single vertices for as long as that brings the cells' counts nearer the goal.
class VertexDescent {
 public:
  VertexDescent(const CountedGoal& goal, Labelling& parts)
      : goal_(goal),
        parts_(parts),
        width_(std::max(1.0, 0.002 * std::pow(static_cast<double>(parts.vertices()) /
                                                  static_cast<double>(parts.parts()),
                                              2))) {}

  // Returns the edits saved.
  double Sweep(FastRandom& random) {
    double saved = 0;
    for (size_t v = 0; v < parts_.vertices(); ++v) {
      const size_t from = parts_.labels()[v];
      size_t to = from;
      double saving = -HUGE_VAL;
      for (size_t j = 0; j < parts_.parts(); ++j) {
        const double trial = j == from ? -HUGE_VAL : Saving(v, j);
        if (trial <= saving) continue;
        saving = trial;
        to = j;
      }
      // In a small graph one move changes the capacities so much that it says little of a swap.
      if (saving <= 0 && parts_.vertices() > kSmallGraph) continue;
      parts_.Move(v, to);
      const bool fits =
          parts_.size(from) >= goal_.Fewest(from) && parts_.size(to) <= goal_.Most(to);
      saved += fits && saving > 0 ? saving : CompleteSwap(v, from, saving, random);
    }
    return saved;
  }

 private:
  static constexpr size_t kSmallGraph = 200;
  static constexpr size_t kPartnersTried = 32;

  // The corner at no edits is rounded off, since single moves would stall there.
  double Cost(size_t i, size_t j, double more_edges, double more_pairs) const {
    const double edits =
        goal_.Edits(i, j, parts_.edges(i, j) + more_edges, parts_.pairs(i, j) + more_pairs);
    return edits < width_ ? edits * edits / (2 * width_) : edits - width_ / 2;
  }

  double Saving(size_t v, size_t to) const {
    const size_t from = parts_.labels()[v];
    const auto change = [&](size_t i, size_t j, double edges, double pairs) {
      return Cost(i, j, 0, 0) - Cost(i, j, edges, pairs);
    };
    const double left = parts_.size(from) - 1;
    double saving = change(from, from, -parts_.neighbors(v, from), -left) +
                    change(to, to, parts_.neighbors(v, to), parts_.size(to)) +
                    change(from, to, parts_.neighbors(v, from) - parts_.neighbors(v, to),
                           left - parts_.size(to));
    for (size_t c = 0; c < parts_.parts(); ++c) {
      if (c == from || c == to || parts_.size(c) == 0) continue;
      saving += change(from, c, -parts_.neighbors(v, c), -parts_.size(c)) +
                change(to, c, parts_.neighbors(v, c), parts_.size(c));
    }
    return saving;
  }

  // After v has left `from` and saved `saving`, sends another vertex back, or else v itself.
  double CompleteSwap(size_t v, size_t from, double saving, FastRandom& random) {
    const size_t n = parts_.vertices();
    size_t partner = v;
    double best = 0;
    size_t w = random.Below(n);
    for (size_t seen = 0, tried = 0; seen < n && tried < kPartnersTried; ++seen) {
      if (++w == n) w = 0;
      if (w == v || parts_.labels()[w] != parts_.labels()[v]) continue;
      ++tried;
      const double total = saving + Saving(w, from);
      if (total <= best) continue;
      best = total;
      partner = w;
    }
    parts_.Move(partner, from);
    return best;
  }

  const CountedGoal& goal_;
  Labelling& parts_;
  double width_;
};

double PartitionCost(const Labelling& classes, const Goal& goal, const Labelling& parts) {
  const auto n = static_cast<double>(parts.vertices());
  Overlay overlay(parts.parts());
  for (size_t v = 0; v < parts.vertices(); ++v) {
    std::vector<Piece>& pieces = overlay[parts.labels()[v]];
    auto piece = std::ranges::find(pieces, classes.labels()[v], &Piece::of);
    if (piece == pieces.end()) piece = pieces.insert(piece, {classes.labels()[v], 0});
    piece->share += 1 / n;
  }
  const BlockModel model = ModelOf(classes);
  const CountedGoal counted(goal, parts.vertices());
  double cost = 0;
  for (size_t i = 0; i < parts.parts(); ++i) {
    for (size_t j = i; j < parts.parts(); ++j) {
      cost += counted.Edits(i, j, parts.edges(i, j), parts.pairs(i, j)) / (n * n);
      // An empty or a complete cell is regular, whatever classes it cuts across.
      if (parts.edges(i, j) == 0 || parts.edges(i, j) == parts.pairs(i, j)) continue;
      const CellGoal& cell = goal.cells[i][j];
      if (cell.high == 0 || cell.low == 1) continue;
      cost += CellCost(model, cell, overlay[i], overlay[j]).OfRegularity();
    }
  }
  return cost;
}

}  // namespace

double WholeGraphCost(const Labelling& classes, const Goal& goal, const Overlay& overlay,
                      double good_enough, FastRandom& random) {
  constexpr int kMostSweeps = 10;
  const CountedGoal counted(goal, classes.vertices());
  const double worth_a_sweep = good_enough / 20 * std::pow(classes.vertices(), 2);
  const size_t starts = std::clamp<size_t>(8000 / (classes.vertices() * counted.parts()), 1, 64);
  double best = HUGE_VAL;
  for (size_t start = 0; start < starts && best > good_enough; ++start) {
    const double scrambled = static_cast<double>(start % 4) / 3;
    Labelling parts = RoundOverlay(classes, counted, overlay, scrambled, random);
    best = std::min(best, PartitionCost(classes, goal, parts));
    if (counted.parts() == 1) break;
    VertexDescent descent(counted, parts);
    for (int sweep = 0; sweep < kMostSweeps && best > good_enough; ++sweep) {
      const double saved = descent.Sweep(random);
      best = std::min(best, PartitionCost(classes, goal, parts));
      if (saved <= worth_a_sweep) break;
    }
  }
  return best;
}

}  // namespace regula::internal
