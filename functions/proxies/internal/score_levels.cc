#include <algorithm>
#include <cmath>
#include <limits>

#include <regula/functions/proxies/internal/score_levels.h>

namespace regula::fn::internal {
namespace {

// A distinct score, and how many rows of each sample are at or below it.
struct ScoreTally {
  double score = 0;
  double first = 0;
  double second = 0;
};

// Begins with an entry below every score.
std::vector<ScoreTally> TallyScores(std::span<const double> first, std::span<const double> second) {
  std::vector<std::pair<double, bool>> rows;
  for (const double score : first) rows.emplace_back(score, false);
  for (const double score : second) rows.emplace_back(score, true);
  std::ranges::sort(rows);
  std::vector<ScoreTally> tallies = {{-std::numeric_limits<double>::infinity()}};
  for (const auto& [score, is_second] : rows) {
    const ScoreTally last = tallies.back();
    if (score != last.score) tallies.push_back({score, last.first, last.second});
    ++(is_second ? tallies.back().second : tallies.back().first);
  }
  return tallies;
}

// Of one coin for the rows above `low`, up to `high`.
double CoinLikelihood(const ScoreTally& low, const ScoreTally& high) {
  const double first = high.first - low.first;
  const double second = high.second - low.second;
  const auto term = [&](double n) { return n == 0 ? 0 : n * std::log(n / (first + second)); };
  return term(first) + term(second);
}

// Cuts the rows above tallies.front(), up to tallies.back().
void CutRecursively(std::span<const ScoreTally> tallies, int depth, std::vector<double>& cuts) {
  if (depth == 0 || tallies.size() < 3) return;
  const ScoreTally& low = tallies.front();
  const ScoreTally& high = tallies.back();
  const double uncut = CoinLikelihood(low, high);
  // Twice the gain is chi-squared with one degree of freedom. Neighbouring cuts are so alike that
  // any number of them behave as about 16 independent ones. A false cut has a chance of about 1%.
  double best_gain = 2.5 + std::log(std::min<size_t>(tallies.size() - 2, 16));
  size_t best = 0;
  for (size_t i = 1; i + 1 < tallies.size(); ++i) {
    const ScoreTally& at = tallies[i];
    const bool rises = (high.second - at.second) * (at.first - low.first) >
                       (at.second - low.second) * (high.first - at.first);
    const double gain = rises ? CoinLikelihood(low, at) + CoinLikelihood(at, high) - uncut : 0;
    if (gain <= best_gain) continue;
    best_gain = gain;
    best = i;
  }
  if (best == 0) return;
  CutRecursively(tallies.first(best + 1), depth - 1, cuts);
  cuts.push_back(tallies[best].score);
  CutRecursively(tallies.subspan(best), depth - 1, cuts);
}

}  // namespace

std::vector<double> SignificantCuts(std::span<const double> first, std::span<const double> second) {
  std::vector<double> cuts;
  CutRecursively(TallyScores(first, second), /*depth=*/5, cuts);
  return cuts;
}

size_t LevelOfScore(std::span<const double> cuts, double score) {
  return std::ranges::lower_bound(cuts, score) - cuts.begin();
}

std::vector<double> LevelShares(std::span<const double> cuts, std::span<const double> scores,
                                double prior) {
  std::vector<double> shares(cuts.size() + 1, prior);
  for (const double score : scores) ++shares[LevelOfScore(cuts, score)];
  const double total = static_cast<double>(scores.size()) + prior * std::ssize(shares);
  for (double& share : shares) share /= total;
  return shares;
}

}  // namespace regula::fn::internal
