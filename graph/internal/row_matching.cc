// A greedy pass matches the parts one by one, each next to those already matched. Where there are
// few enough parts, swaps then improve that matching and some random ones.
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include <regula/graph/internal/row_matching.h>

namespace regula::internal {
namespace {

// A table as the edges in each cell, for parts whose mean size is 1.
class EdgeMasses {
 public:
  explicit EdgeMasses(const SizedTable& table)
      : size_(table.size), edges_(table.density), degree_(size_.size()) {
    const size_t k = size_.size();
    const double mean = std::reduce(size_.begin(), size_.end()) / static_cast<double>(k);
    for (double& size : size_) size /= mean;
    for (size_t i = 0; i < k; ++i) {
      for (size_t j = 0; j < k; ++j) degree_[i] += edges_[i * k + j] *= size_[i] * size_[j];
    }
  }

  double size(int i) const { return size_[i]; }
  double edges(int i, int j) const { return edges_[i * size_.size() + j]; }
  const std::vector<double>& degree() const { return degree_; }

 private:
  std::vector<double> size_;
  std::vector<double> edges_;
  std::vector<double> degree_;
};

class RowMatcher {
 public:
  RowMatcher(const SizedTable& have, const SizedTable& wanted)
      : k_(have.parts()),
        have_(have),
        wanted_(wanted),
        mean_degree_(std::reduce(have_.degree().begin(), have_.degree().end()) / k_) {}

  std::vector<int> Greedy() const {
    // A part's few strongest ties tell it from its lookalikes, and keep a step linear in k.
    constexpr size_t kTiesCompared = 8;
    std::vector<int> row(k_);
    std::vector<int> matched;
    std::vector<int> free_rows(k_);
    std::iota(free_rows.begin(), free_rows.end(), 0);
    std::vector<int> waiting = free_rows;
    std::vector<double> tie(k_);  // To the parts that are matched.
    while (!waiting.empty()) {
      const auto next = std::ranges::max_element(
          waiting, {}, [&](int a) { return std::pair(tie[a], have_.degree()[a]); });
      const int a = *next;
      waiting.erase(next);
      std::vector<int> ties(std::min(kTiesCompared, matched.size()));
      std::ranges::partial_sort_copy(matched, ties, [&](int b, int c) {
        return std::pair(-have_.edges(a, b), b) < std::pair(-have_.edges(a, c), c);
      });
      std::pair<double, int> best = {std::numeric_limits<double>::infinity(), 0};
      for (const int r : free_rows) {
        double cost = SizeGap(a, r) + std::abs(have_.edges(a, a) - wanted_.edges(r, r)) +
                      std::abs(have_.degree()[a] - wanted_.degree()[r]);
        for (const int b : ties) cost += 2 * std::abs(have_.edges(a, b) - wanted_.edges(row[b], r));
        best = std::min(best, {cost, r});
      }
      row[a] = best.second;
      std::erase(free_rows, row[a]);
      matched.push_back(a);
      for (const int b : waiting) tie[b] += have_.edges(a, b);
    }
    return row;
  }

  // Swaps two parts' rows for as long as that pays, and returns the gap that is left.
  double Improve(std::vector<int>& row) const {
    constexpr double kRounding = 1e-12;
    const auto gap = [&](int i, int j) {
      return std::abs(have_.edges(i, j) - wanted_.edges(row[i], row[j]));
    };
    const auto gaps_of = [&](int a, int b) {
      double sum = SizeGap(a, row[a]) + SizeGap(b, row[b]) - gap(a, a) - gap(b, b) - 2 * gap(a, b);
      for (int j = 0; j < k_; ++j) sum += 2 * (gap(a, j) + gap(b, j));
      return sum;
    };
    const auto swap_pays = [&](int a, int b) {
      const double before = gaps_of(a, b);
      std::swap(row[a], row[b]);
      if (gaps_of(a, b) < before - kRounding * (1 + before)) return true;
      std::swap(row[a], row[b]);
      return false;
    };
    for (bool improved = true; std::exchange(improved, false);) {
      for (int a = 0; a < k_; ++a) {
        for (int b = a + 1; b < k_; ++b) improved |= swap_pays(a, b);
      }
    }
    double total = 0;
    for (int a = 0; a < k_; ++a) {
      total += SizeGap(a, row[a]);
      for (int b = 0; b < k_; ++b) total += gap(a, b);
    }
    return total;
  }

 private:
  // A vertex that must change parts takes its edges along.
  double SizeGap(int a, int r) const {
    return mean_degree_ * std::abs(have_.size(a) - wanted_.size(r));
  }

  int k_;
  EdgeMasses have_;
  EdgeMasses wanted_;
  double mean_degree_;
};

}  // namespace

SizedTable SizedTable::Of(const Template& shape) {
  SizedTable table{{shape.sizes.begin(), shape.sizes.end()}, {}};
  table.size.resize(shape.parts(), 1);
  table.density.reserve(table.size.size() * table.size.size());
  for (const std::vector<Rational>& row : shape.density) {
    // Rounding to nearest, as ToDouble does, takes ten times as long.
    for (const Rational& density : row) table.density.push_back(density.mpq().get_d());
  }
  return table;
}

std::vector<int> MatchRows(const SizedTable& have, const SizedTable& wanted, FastRandom& random) {
  // A sweep of swaps costs about k^3. These hold all of them to a fraction of a second.
  constexpr int64_t kSwapWork = 20'000'000;
  constexpr int64_t kMostStarts = 200;
  const int64_t k = have.parts();
  const RowMatcher matcher(have, wanted);
  std::vector<int> row = matcher.Greedy();
  std::pair<double, std::vector<int>> best = {std::numeric_limits<double>::infinity(), row};
  for (int64_t start = 0; start < std::min(kSwapWork / (k * k * k), kMostStarts); ++start) {
    if (const double gap = matcher.Improve(row); gap < best.first) best = {gap, row};
    Shuffle(row, random);
  }
  return best.second;
}

}  // namespace regula::internal
