#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include <regula/graph/testers/internal/overlay.h>
#include <regula/graph/testers/internal/overlay_starts.h>

namespace regula::internal {
namespace {

PricedOverlay Priced(const BlockModel& model, const Goal& goal, Overlay overlay) {
  double cost = 0;
  for (size_t i = 0; i < overlay.size(); ++i) {
    for (size_t j = i; j < overlay.size(); ++j) {
      const CellCost cell(model, goal.cells[i][j], overlay[i], overlay[j]);
      cost += cell.OfDensity() + cell.OfRegularity();
    }
  }
  return {std::move(overlay), cost};
}

void AddPiece(std::vector<Piece>& pieces, size_t of, double share) {
  auto piece = std::ranges::find(pieces, of, &Piece::of);
  if (piece == pieces.end()) piece = pieces.insert(piece, {of, 0});
  piece->share += share;
  if (piece->share < kNoShare) pieces.erase(piece);
}

// Tries random transfers and exchanges between two parts, and keeps those that lower the cost.
class OverlayDescent {
 public:
  OverlayDescent(const BlockModel& model, const Goal& goal, Overlay start)
      : model_(model),
        goal_(goal),
        overlay_(std::move(start)),
        costs_(overlay_.size()),
        trial_i_(overlay_.size()),
        trial_j_(overlay_.size()) {
    for (size_t i = 0; i < overlay_.size(); ++i) {
      costs_[i].resize(overlay_.size());
      PriceRow(i, costs_[i]);
    }
  }

  Overlay Run(FastRandom& random) && {
    const size_t most_work = 400'000 * (2 + overlay_.size());
    const size_t patience = 100 + 20 * overlay_.size() * model_.share.size();
    for (size_t failures = 0; failures < patience && work_ < most_work; ++failures) {
      const size_t i = random.Below(overlay_.size());
      const size_t j = random.Below(overlay_.size());
      if (i != j && !overlay_[i].empty() && Step(i, j, random) > 1e-6) failures = 0;
    }
    return std::move(overlay_);
  }

 private:
  // Rounds off the corner that a cell's cost has at its target, where single moves would stall.
  static double Smoothed(const CellCost& cell) {
    const double width = 0.005 * cell.area();
    const double cost = cell.OfDensity();
    return (cost < width ? cost * cost / (2 * width) : cost - width / 2) + cell.OfRegularity();
  }

  void PriceRow(size_t i, std::vector<double>& row) {
    for (size_t j = 0; j < overlay_.size(); ++j) {
      const CellGoal& cell = goal_.cells[i][j];
      row[j] = Smoothed(CellCost(model_, cell, overlay_[i], overlay_[j]));
      const bool searches_rectangles = cell.gamma > 0 && cell.gamma < kAnyRegularity;
      work_ += (8 + overlay_[i].size() * overlay_[j].size()) * (searches_rectangles ? 8 : 1);
    }
  }

  // Moves part of a piece from i to j, and as much of another back unless the sizes may change.
  void Shift(size_t i, size_t j, FastRandom& random) {
    const Piece out = overlay_[i][random.Below(overlay_[i].size())];
    const double slack = std::min(TotalShare(overlay_[i]) - goal_.parts[i].low,
                                  goal_.parts[j].high - TotalShare(overlay_[j]));
    const double fraction = random.Below(2) == 0 ? 1 : std::exp2(-7 * random.Unit());
    double share = fraction * std::clamp(slack, 0.0, out.share);
    if (!overlay_[j].empty() && (slack < kNoShare || random.Below(3) == 0)) {
      const Piece back = overlay_[j][random.Below(overlay_[j].size())];
      share = fraction * std::min(out.share, back.share);
      AddPiece(overlay_[j], back.of, -share);
      AddPiece(overlay_[i], back.of, share);
    }
    AddPiece(overlay_[i], out.of, -share);
    AddPiece(overlay_[j], out.of, share);
  }

  // Returns what the step saved.
  double Step(size_t i, size_t j, FastRandom& random) {
    saved_i_ = overlay_[i];
    saved_j_ = overlay_[j];
    Shift(i, j, random);
    PriceRow(i, trial_i_);
    PriceRow(j, trial_j_);
    double saving = trial_i_[j] - costs_[i][j];  // Both rows hold this cell.
    for (size_t c = 0; c < overlay_.size(); ++c) {
      saving += costs_[i][c] + costs_[j][c] - trial_i_[c] - trial_j_[c];
    }
    if (saving < 1e-12) {
      overlay_[i].swap(saved_i_);
      overlay_[j].swap(saved_j_);
      return 0;
    }
    for (size_t c = 0; c < overlay_.size(); ++c) {
      costs_[i][c] = costs_[c][i] = trial_i_[c];
      costs_[j][c] = costs_[c][j] = trial_j_[c];
    }
    return saving;
  }

  const BlockModel& model_;
  const Goal& goal_;
  Overlay overlay_;
  std::vector<std::vector<double>> costs_;
  size_t work_ = 0;  // Roughly, pairs of pieces priced.

  // Scratch space for Step.
  std::vector<Piece> saved_i_;
  std::vector<Piece> saved_j_;
  std::vector<double> trial_i_;
  std::vector<double> trial_j_;
};

// Greedy overlays, cheapest first. A class is tried in every part before the next class is tried.
std::vector<PricedOverlay> GreedyStarts(const BlockModel& model, const Goal& goal,
                                        double good_enough, FastRandom& random) {
  const size_t parts = goal.parts.size();
  std::vector<size_t> classes(model.share.size());
  std::iota(classes.begin(), classes.end(), 0);
  std::ranges::stable_sort(classes, std::greater(), [&](size_t a) { return model.share[a]; });
  std::vector<PricedOverlay> starts;
  for (size_t start = 0; start < std::min<size_t>(classes.size() * parts, 96); ++start) {
    const size_t first = classes[start / parts];
    starts.push_back(Priced(model, goal, GreedyOverlay(model, goal, first, start % parts, random)));
    if (starts.back().cost <= good_enough) break;
  }
  std::ranges::stable_sort(starts, {}, &PricedOverlay::cost);
  // Equal costs mean overlays that differ only by a symmetry.
  const auto alike = [](const PricedOverlay& a, const PricedOverlay& b) {
    return std::abs(a.cost - b.cost) < 1e-9;
  };
  starts.erase(std::unique(starts.begin(), starts.end(), alike), starts.end());
  return starts;
}

}  // namespace

PricedOverlay CheapestOverlay(const BlockModel& model, const Goal& goal, double good_enough,
                              FastRandom& random) {
  constexpr size_t kDescents = 4;
  std::vector<PricedOverlay> starts = GreedyStarts(model, goal, good_enough, random);
  PricedOverlay best = starts.front();
  if (goal.parts.size() == 1) return best;
  starts.resize(std::min(starts.size(), kDescents));
  starts.push_back(Priced(model, goal, MixedOverlay(model, goal)));
  if (starts.back().cost < best.cost) best = starts.back();
  for (PricedOverlay& start : starts) {
    if (best.cost <= good_enough) break;
    PricedOverlay end =
        Priced(model, goal, OverlayDescent(model, goal, std::move(start.overlay)).Run(random));
    if (end.cost < best.cost) best = std::move(end);
  }
  return best;
}

}  // namespace regula::internal
