#include <cmath>

#include <regula/functions/fitting/internal/quantize.h>
#include <regula/functions/internal/levels.h>
#include <regula/functions/internal/simulator_evaluator.h>

namespace regula::fn::internal {

std::vector<LevelSum> SumByLevel(Doubles cuts, Doubles scores, Doubles masses, Doubles values) {
  std::vector<LevelSum> levels(cuts.size() + 1);
  for (size_t row = 0; row < scores.size(); ++row) {
    LevelSum& level = levels[LevelOf(cuts, scores[row])];
    level.mass += masses[row];
    level.sum += masses[row] * values[row];
  }
  return levels;
}

std::vector<double> Quantize(Doubles scores, Doubles masses, double negligible) {
  constexpr size_t kFineBins = 500;
  constexpr size_t kMostLevels = 24;
  std::vector<LevelSum> levels = SumByLevel(LevelCuts({}, kFineBins), scores, masses, scores);
  std::erase_if(levels, [](const LevelSum& level) { return level.mass == 0; });
  while (levels.size() > 1) {
    size_t cheapest = 0;
    double least = INFINITY;
    for (size_t i = 0; i + 1 < levels.size(); ++i) {
      const double gap = levels[i + 1].Mean() - levels[i].Mean();
      const double cost = gap * gap / (1 / levels[i].mass + 1 / levels[i + 1].mass);
      if (cost >= least) continue;
      least = cost;
      cheapest = i;
    }
    if (levels.size() <= kMostLevels && least > negligible + kLevelGap * kLevelGap) break;
    levels[cheapest].mass += levels[cheapest + 1].mass;
    levels[cheapest].sum += levels[cheapest + 1].sum;
    levels.erase(levels.begin() + static_cast<ptrdiff_t>(cheapest) + 1);
  }
  std::vector<double> cuts;
  for (size_t i = 1; i < levels.size(); ++i) {
    cuts.push_back((levels[i - 1].Mean() + levels[i].Mean()) / 2);
  }
  // Moving the cuts midway between the means can leave a level empty.
  levels = SumByLevel(cuts, scores, masses, scores);
  for (size_t i = levels.size(); i-- > 0 && !cuts.empty();) {
    if (levels[i].mass > 0) continue;
    cuts.erase(cuts.begin() + static_cast<ptrdiff_t>(std::min(i, cuts.size() - 1)));
  }
  return cuts;
}

}  // namespace regula::fn::internal
