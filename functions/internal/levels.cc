#include <algorithm>
#include <numbers>
#include <optional>
#include <utility>

#include <regula/functions/families/internal/search.h>
#include <regula/functions/internal/levels.h>
#include <regula/functions/internal/simulator_evaluator.h>

namespace regula::fn {
namespace internal {
namespace {

// Levels that are fixed in advance, or else read off the scores of each search. In that case rows
// not yet seen may lie on further levels, so the family's size is not known.
struct Leveller {
  std::optional<std::vector<double>> fixed;

  std::vector<double> Cuts(const Scores& scores) const {
    return fixed ? *fixed : LevelCuts(scores.current, 0);
  }
};

Leveller LevellerFor(size_t bins) {
  if (bins == 0) return {};
  return {LevelCuts({}, std::min(bins, kMaxLevels))};
}

Distinguisher LevelIndicator(Doubles cuts, size_t level) {
  std::vector<Predicate> tests;
  if (level > 0) tests.push_back(Predicate::ScoreAbove(cuts[level - 1]));
  if (level < cuts.size()) tests.push_back(!Predicate::ScoreAbove(cuts[level]));
  return tests.empty() ? Distinguisher(1) : Distinguisher::Indicator(Predicate::And(tests));
}

Finding BestOnEveryLevel(const Search& search, const Residual& residual, const Leveller& leveller) {
  if (residual.scores.current.size() != residual.values.size()) return {};
  const std::vector<double> cuts = leveller.Cuts(residual.scores);
  Finding sum{.exact = true};
  double log_size = 0;
  std::vector<Distinguisher> pieces;
  for (const Finding& found : SearchEachLevel(search, residual, cuts)) {
    pieces.push_back(found.distinguisher * Distinguisher(found.correlation < 0 ? -1 : 1));
    sum.correlation += std::abs(found.correlation);
    sum.exact &= found.exact;
    log_size += found.log_size + std::numbers::ln2;
  }
  sum.distinguisher = ByLevel(cuts, pieces);
  if (leveller.fixed) sum.log_size = log_size;
  return sum;
}

Family PerLevelOf(Family family, Leveller leveller) {
  std::string name = Cat(family.name, " on each level");
  return {std::move(name),
          [family = std::move(family),
           leveller = std::move(leveller)](const Inputs& inputs) -> absl::StatusOr<Search> {
            REGULA_ASSIGN_OR_RETURN(const Search search, Prepare(family, inputs));
            return [search, leveller](const Residual& residual) {
              return BestOnEveryLevel(search, residual, leveller);
            };
          }};
}

Finding BestLevel(const Residual& residual, const Leveller& leveller) {
  if (residual.scores.current.size() != residual.values.size()) return {};
  const std::vector<double> cuts = leveller.Cuts(residual.scores);
  std::vector<double> sums(cuts.size() + 1);
  for (size_t row = 0; row < residual.values.size(); ++row) {
    sums[LevelOf(cuts, residual.scores.current[row])] += residual.values[row];
  }
  const auto best = std::ranges::max_element(sums, {}, [](double sum) { return std::abs(sum); });
  Finding found{LevelIndicator(cuts, best - sums.begin()), *best, /*exact=*/true};
  if (leveller.fixed) found.log_size = std::log(sums.size());
  return found;
}

Family LevelSetsOf(std::string name, const Leveller& leveller) {
  return {std::move(name),
          [leveller](const Inputs& /*inputs*/) -> absl::StatusOr<Search> {
            return [leveller](const Residual& residual) { return BestLevel(residual, leveller); };
          },
          [leveller](const Inputs& /*inputs*/, const Scores& scores) {
            const std::vector<double> cuts = leveller.Cuts(scores);
            std::vector<Distinguisher> members(cuts.size() + 1);
            for (size_t i = 0; i < members.size(); ++i) members[i] = LevelIndicator(cuts, i);
            return members;
          }};
}

}  // namespace

std::vector<double> LevelCuts(Doubles scores, size_t bins) {
  std::vector<double> cuts;
  if (bins > 0) {
    for (size_t i = 1; i < bins; ++i) {
      cuts.push_back(static_cast<double>(i) / static_cast<double>(bins));
    }
    return cuts;
  }
  std::vector<double> sorted(scores.begin(), scores.end());
  std::ranges::sort(sorted);
  for (size_t i = 1; i < sorted.size(); ++i) {
    if (sorted[i] - sorted[i - 1] > kLevelGap) cuts.push_back((sorted[i - 1] + sorted[i]) / 2);
  }
  return cuts;
}

std::vector<std::vector<uint32_t>> RowsByLevel(Doubles scores, Doubles cuts) {
  std::vector<std::vector<uint32_t>> levels(cuts.size() + 1);
  for (uint32_t row = 0; row < scores.size(); ++row) {
    levels[LevelOf(cuts, scores[row])].push_back(row);
  }
  return levels;
}

Distinguisher ByLevel(Doubles cuts, std::span<const Distinguisher> pieces,
                      Predicate (*above)(double)) {
  if (cuts.empty()) return pieces.front();
  const size_t middle = cuts.size() / 2;
  return {above(cuts[middle]), ByLevel(cuts.subspan(middle + 1), pieces.subspan(middle + 1), above),
          ByLevel(cuts.first(middle), pieces.first(middle + 1), above)};
}

std::vector<Finding> SearchEachLevel(const Search& search, const Residual& residual, Doubles cuts) {
  std::vector<Finding> findings;
  std::vector<double> part(residual.values.size());
  for (const std::vector<uint32_t>& rows : RowsByLevel(residual.scores.current, cuts)) {
    for (const uint32_t row : rows) part[row] = residual.values[row];
    findings.push_back(search({part, residual.scores}));
    for (const uint32_t row : rows) part[row] = 0;
  }
  return findings;
}

Family LevelSetsAt(std::vector<double> cuts) {
  std::string name = Cat("level:", cuts.size() + 1);
  return LevelSetsOf(std::move(name), {std::move(cuts)});
}

Family PerLevelAt(Family family, std::vector<double> cuts) {
  return PerLevelOf(std::move(family), {std::move(cuts)});
}

}  // namespace internal

Family LevelSets(size_t bins) {
  return internal::LevelSetsOf(bins == 0 ? "level" : internal::Cat("level:", bins),
                               internal::LevellerFor(bins));
}

Family PerLevel(Family family, size_t bins) {
  return internal::PerLevelOf(std::move(family), internal::LevellerFor(bins));
}

}  // namespace regula::fn
