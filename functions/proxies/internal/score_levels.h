// Calibration for a comparison: cut a score into the levels on which two samples really differ.
//
// Every level that only chance sets apart adds to the distance between the proxies, and k draws
// multiply it. So a cut must pass a likelihood-ratio test, and in the direction that the score
// claims. The second condition matters when the two tables share rows: a model that has seen a row
// in one table is then reliably wrong about its copy in the other.

#pragma once

#include <span>
#include <vector>

namespace regula::fn::internal {

// At most 31 increasing cuts. A score's level is the number of cuts that it exceeds.
std::vector<double> SignificantCuts(std::span<const double> first, std::span<const double> second);

size_t LevelOfScore(std::span<const double> cuts, double score);

// The share of the scores on each level, after adding `prior` rows to every level.
std::vector<double> LevelShares(std::span<const double> cuts, std::span<const double> scores,
                                double prior = 0);

}  // namespace regula::fn::internal
