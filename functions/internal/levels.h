// Level sets of a score, given by the cuts between them: a score's level is the number of cuts
// that it exceeds.

#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/family.h>
#include <regula/functions/internal/dense.h>

namespace regula::fn::internal {

inline constexpr size_t kMaxLevels = size_t{1} << 16;

// Scores closer than this are one level, so that rounding never moves a point across a cut.
inline constexpr double kLevelGap = 1e-9;

// Cuts midway between the distinct scores, or with `bins`, between that many equal intervals.
std::vector<double> LevelCuts(Doubles scores, size_t bins);

// The rows of each level.
std::vector<std::vector<uint32_t>> RowsByLevel(Doubles scores, Doubles cuts);

// The distinguisher that is pieces[i] on level i, where `above` makes the test of a cut.
Distinguisher ByLevel(Doubles cuts, std::span<const Distinguisher> pieces,
                      Predicate (*above)(double) = Predicate::ScoreAbove);

// The result of `search` on each level alone.
std::vector<Finding> SearchEachLevel(const Search& search, const Residual& residual, Doubles cuts);

// LevelSets and PerLevel for levels that are known beforehand, so that their sizes are known too.
Family LevelSetsAt(std::vector<double> cuts);
Family PerLevelAt(Family family, std::vector<double> cuts);

}  // namespace regula::fn::internal
