#include <algorithm>
#include <cmath>
#include <utility>

#include <regula/graph/testers/internal/goal.h>

namespace regula::internal {
namespace {

struct Side {
  std::vector<Piece> pieces;  // Their shares sum to 1.
  double density = 0;
};

// The share `gamma` of `pieces` that is densest towards `other` (sign 1) or sparsest (sign -1).
Side ExtremeSide(const BlockModel& model, std::span<const Piece> pieces,
                 std::span<const Piece> other, double gamma, double sign) {
  std::vector<std::pair<double, size_t>> ranked;
  ranked.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    double density = 0;
    for (const Piece& far : other) density += far.share * model.density[piece.of][far.of];
    ranked.emplace_back(-sign * density, ranked.size());
  }
  std::ranges::sort(ranked);
  const double wanted = gamma * TotalShare(pieces);
  Side side;
  double left = 1;
  for (const auto& [key, index] : ranked) {
    const double taken = std::min(left, pieces[index].share / wanted);
    side.pieces.push_back({pieces[index].of, taken});
    side.density -= sign * key * taken;
    left -= taken;
    if (left <= 0) break;
  }
  return side;
}

}  // namespace

double TotalShare(std::span<const Piece> pieces) {
  double total = 0;
  for (const Piece& piece : pieces) total += piece.share;
  return total;
}

template <typename Value>
double CellCost::Average(Value value) const {
  double total = 0;
  for (const Piece& row : rows_) {
    const std::vector<double>& density = model_.density[row.of];
    double in_row = 0;
    for (const Piece& column : columns_) in_row += column.share * value(density[column.of]);
    total += row.share * in_row;
  }
  return total / rectangle_;
}

CellCost::CellCost(const BlockModel& model, const CellGoal& goal, std::span<const Piece> rows,
                   std::span<const Piece> columns)
    : model_(model),
      goal_(goal),
      rows_(rows),
      columns_(columns),
      rectangle_(TotalShare(rows) * TotalShare(columns)),
      area_(rows.data() == columns.data() ? rectangle_ / 2 : rectangle_) {
  if (rectangle_ > 0) mean_ = Average([](double density) { return density; });
  target_ = std::clamp(mean_, goal.low, goal.high);
}

double CellCost::OfDensity() const {
  return std::max(area_ * std::abs(mean_ - target_), goal_.least_edges - area_ * mean_);
}

double CellCost::OfRegularity() const {
  const double gamma = goal_.gamma;
  if (gamma >= kAnyRegularity || rectangle_ == 0 || rows_.size() * columns_.size() == 1) return 0;
  // Moving a density by d takes edits to a share d of its pairs.
  const auto cost_of = [&](auto moved) {
    const double moves = Average([&](double d) { return std::abs(moved(d) - d); });
    return area_ * std::max(0.0, moves - std::abs(mean_ - target_));
  };
  if (gamma == 0) {
    const double flat =
        goal_.low < goal_.high ? std::clamp(MedianDensity(), goal_.low, goal_.high) : target_;
    return cost_of([&](double) { return flat; });
  }
  // Either clip each density to within gamma of the mean, or shrink them all towards it.
  const auto clipped = [&](double d) { return std::clamp(d - mean_, -gamma, gamma); };
  const double drift = Average(clipped);
  const double by_clipping = cost_of([&](double d) { return target_ + clipped(d) - drift; });
  if (by_clipping < 1e-12) return 0;
  const double kept = gamma / std::max(gamma, WorstRectangle());
  return std::min(by_clipping, cost_of([&](double d) { return target_ + kept * (d - mean_); }));
}

double CellCost::MedianDensity() const {
  std::vector<std::pair<double, double>> areas;
  for (const Piece& row : rows_) {
    for (const Piece& column : columns_) {
      areas.emplace_back(model_.density[row.of][column.of], row.share * column.share);
    }
  }
  std::ranges::sort(areas);
  double below = 0;
  for (const auto& [density, area] : areas) {
    below += area;
    if (below >= rectangle_ / 2) return density;
  }
  return mean_;
}

// Alternates between the best columns for the rows and the best rows for the columns, starting
// from the few rows that stray most.
double CellCost::WorstRectangle() const {
  constexpr size_t kStarts = 3;
  const double side = goal_.gamma * TotalShare(rows_);
  double worst = 0;
  for (const double sign : {1, -1}) {
    std::vector<std::pair<double, size_t>> starts;
    for (const Piece& row : rows_) {
      double excess = 0;
      for (const Piece& column : columns_) {
        excess += column.share * std::max(0.0, sign * (model_.density[row.of][column.of] - mean_));
      }
      starts.emplace_back(-excess * std::min(row.share, side), row.of);
    }
    std::ranges::sort(starts);
    starts.resize(std::min(starts.size(), kStarts));
    for (const auto& [excess, start] : starts) {
      Side best = {.pieces = {{start, 1}}};
      for (const std::span<const Piece> next : {columns_, rows_, columns_}) {
        best = ExtremeSide(model_, next, best.pieces, goal_.gamma, sign);
      }
      worst = std::max(worst, sign * (best.density - mean_));
    }
  }
  return worst;
}

}  // namespace regula::internal
