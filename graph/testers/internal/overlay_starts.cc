#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include <regula/graph/testers/internal/overlay_starts.h>

namespace regula::internal {
namespace {

// The cost, for each pair, of putting vertices joined with `density` in `cell`.
double Mismatch(double density, const CellGoal& cell) {
  if (cell.least_edges > 0) return -density;
  return std::abs(density - std::clamp(density, cell.low, cell.high));
}

class GreedyPlacer {
 public:
  GreedyPlacer(const BlockModel& model, const Goal& goal, FastRandom& random)
      : model_(model),
        goal_(goal),
        overlay_(goal.parts.size()),
        sizes_(goal.parts.size()),
        unplaced_(model.share),
        cost_(model.share.size(), sizes_) {
    for (size_t a = 0; a < cost_.size(); ++a) {
      for (size_t i = 0; i < sizes_.size(); ++i) {
        const double own = std::min(model.share[a], goal.parts[i].high) / 2;
        cost_[a][i] = own * Mismatch(model.density[a][a], goal.cells[i][i]) + 1e-4 * random.Unit();
      }
    }
  }

  // Puts as much of class a in part i as fits.
  void Place(size_t a, size_t i) {
    const double share = std::min(unplaced_[a], Rooms()[i]);
    if (share < kNoShare) return;
    overlay_[i].push_back({a, share});
    sizes_[i] += share;
    unplaced_[a] -= share;
    for (size_t b = 0; b < cost_.size(); ++b) {
      if (unplaced_[b] < kNoShare) continue;
      for (size_t j = 0; j < sizes_.size(); ++j) {
        cost_[b][j] += share * Mismatch(model_.density[a][b], goal_.cells[i][j]);
      }
    }
  }

  // The class and part that gain most over that class's average part; nothing when all is placed.
  std::optional<std::pair<size_t, size_t>> StrongestPreference() const {
    const std::vector<double> rooms = Rooms();
    std::optional<std::pair<size_t, size_t>> best;
    double best_gain = -HUGE_VAL;
    for (size_t a = 0; a < cost_.size(); ++a) {
      if (unplaced_[a] < kNoShare) continue;
      const double average = std::accumulate(cost_[a].begin(), cost_[a].end(), 0.0) /
                             static_cast<double>(rooms.size());
      for (size_t i = 0; i < rooms.size(); ++i) {
        const double gain = std::min(unplaced_[a], rooms[i]) * (average - cost_[a][i]);
        if (rooms[i] >= kNoShare && gain > best_gain) {
          best_gain = gain;
          best = {a, i};
        }
      }
    }
    return best;
  }

  const Overlay& overlay() const { return overlay_; }

 private:
  // What each part can take, leaving enough for the others to reach their least size.
  std::vector<double> Rooms() const {
    double spare = 1;
    for (size_t i = 0; i < sizes_.size(); ++i) spare -= std::max(sizes_[i], goal_.parts[i].low);
    std::vector<double> rooms(sizes_.size());
    for (size_t i = 0; i < sizes_.size(); ++i) {
      const PartGoal& part = goal_.parts[i];
      rooms[i] = std::min(part.high, std::max(sizes_[i], part.low) + spare) - sizes_[i];
    }
    return rooms;
  }

  const BlockModel& model_;
  const Goal& goal_;
  Overlay overlay_;
  std::vector<double> sizes_;
  std::vector<double> unplaced_;
  std::vector<std::vector<double>> cost_;  // Of each class in each part, given what is placed.
};

}  // namespace

Overlay GreedyOverlay(const BlockModel& model, const Goal& goal, size_t first_class,
                      size_t first_part, FastRandom& random) {
  GreedyPlacer placer(model, goal, random);
  placer.Place(first_class, first_part);
  while (const auto next = placer.StrongestPreference()) placer.Place(next->first, next->second);
  return placer.overlay();
}

Overlay MixedOverlay(const BlockModel& model, const Goal& goal) {
  double low = 0;
  double high = 1;
  for (int step = 0; step < 50; ++step) {
    const double level = (low + high) / 2;
    double total = 0;
    for (const PartGoal& part : goal.parts) total += std::clamp(level, part.low, part.high);
    (total < 1 ? low : high) = level;
  }
  Overlay overlay;
  for (const PartGoal& part : goal.parts) {
    std::vector<Piece>& pieces = overlay.emplace_back();
    for (size_t a = 0; a < model.share.size(); ++a) {
      const double share = model.share[a] * std::clamp(high, part.low, part.high);
      if (share >= kNoShare) pieces.push_back({a, share});
    }
  }
  return overlay;
}

}  // namespace regula::internal
