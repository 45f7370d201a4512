#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include <regula/graph/testers/internal/finding.h>
#include <regula/graph/testers/internal/pattern_cost.h>

namespace regula::internal {
namespace {

constexpr size_t kEffortPerCell = 400'000;

using ClassPair = std::pair<size_t, size_t>;

// The edges of each cell that has any, as a share of n^2.
std::map<ClassPair, double> EdgeShares(const BlockModel& model) {
  std::map<ClassPair, double> edges;
  for (size_t a = 0; a < model.share.size(); ++a) {
    for (size_t b = a; b < model.share.size(); ++b) {
      const double share = model.share[a] * model.share[b] * model.density[a][b];
      if (share > 0) edges[{a, b}] = a == b ? share / 2 : share;
    }
  }
  return edges;
}

}  // namespace

double CostOfEmptyingCells(const BlockModel& model, const BitMatrix& pattern) {
  std::vector<std::tuple<double, ClassPair, double>> cells;
  for (const auto& [cell, edges] : EdgeShares(model)) {
    cells.emplace_back(model.density[cell.first][cell.second], cell, edges);
  }
  std::ranges::sort(cells, std::greater());
  BitMatrix kept(model.share.size(), model.share.size());
  double cost = 0;
  for (const auto& [density, cell, edges] : cells) {
    kept.SetPair(cell.first, cell.second);
    if (FindHomomorphism(kept, pattern, kEffortPerCell).outcome == Finding::kAbsent) continue;
    kept.SetPair(cell.first, cell.second, false);
    cost += edges;
  }
  return cost;
}

double CostOfDisjointCopies(const BlockModel& model, const BitMatrix& pattern) {
  std::map<ClassPair, double> unused = EdgeShares(model);
  BitMatrix open(model.share.size(), model.share.size());
  for (const auto& [cell, edges] : unused) open.SetPair(cell.first, cell.second);
  double cost = 0;
  while (true) {
    const Finding copy = FindHomomorphism(open, pattern, kEffortPerCell);
    if (copy.outcome != Finding::kFound) return cost;
    std::map<ClassPair, double> uses;
    for (const auto& [a, b] : copy.edges) ++uses[std::minmax(a, b)];
    double copies = HUGE_VAL;
    for (const auto& [cell, count] : uses) copies = std::min(copies, unused[cell] / count);
    for (const auto& [cell, count] : uses) {
      unused[cell] -= copies * count;
      if (unused[cell] < 1e-12) open.SetPair(cell.first, cell.second, false);
    }
    cost += copies;
  }
}

}  // namespace regula::internal
