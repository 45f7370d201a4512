// Average-linkage clustering of the rows, by the nearest-neighbour chain. Each cluster is a line of
// parts, and two lines are turned before they are joined so that their related ends meet.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <regula/core/interrupt.h>
#include <regula/graph/heatmap/internal/seriation.h>

namespace regula::internal {
namespace {

class Similarities {
 public:
  // Row i is the vector of sqrt(density(i, j) size(j)), in which weak ties count for something. Two
  // rows' similarity is 2 a.b / (a.a + b.b), which unlike the cosine tells a core from a periphery.
  explicit Similarities(const SizedTable& table) : k_(table.parts()), values_(k_ * k_) {
    // Only a row's largest entries are compared, which makes the time quadratic and not cubic.
    constexpr size_t kEntriesKept = 64;
    using Entry = std::pair<float, size_t>;
    std::vector<std::vector<Entry>> columns(k_);
    for (size_t i = 0; i < k_; ++i) {
      std::vector<Entry> row;
      for (size_t j = 0; j < k_; ++j) {
        if (table.at(i, j) > 0) row.emplace_back(std::sqrt(table.at(i, j) * table.size[j]), j);
      }
      const size_t kept = std::min(row.size(), kEntriesKept);
      std::ranges::nth_element(row, row.begin() + static_cast<ptrdiff_t>(kept), std::greater());
      for (size_t e = 0; e < kept; ++e) columns[row[e].second].emplace_back(row[e].first, i);
    }
    for (const std::vector<Entry>& column : columns) {
      CheckInterrupt();
      for (const auto& [x, a] : column) {
        for (const auto& [y, b] : column) at(a, b) += x * y;
      }
    }
    std::vector<float> squares(k_);
    for (size_t a = 0; a < k_; ++a) squares[a] = at(a, a);
    for (size_t a = 0; a < k_; ++a) {
      for (size_t b = 0; b < k_; ++b) {
        at(a, b) = squares[a] + squares[b] > 0 ? 2 * at(a, b) / (squares[a] + squares[b]) : 1;
      }
    }
  }

  float& at(size_t a, size_t b) { return values_[a * k_ + b]; }
  float at(size_t a, size_t b) const { return values_[a * k_ + b]; }

  // Between two different parts. There must be two.
  double Mean() const {
    const auto k = static_cast<double>(k_);
    return (std::accumulate(values_.begin(), values_.end(), 0.0) - k) / (k * (k - 1));
  }

  double MeanOfNeighbors(const std::vector<int>& order) const {
    double sum = 0;
    for (size_t i = 1; i < k_; ++i) sum += at(order[i - 1], order[i]);
    return sum / static_cast<double>(k_ - 1);
  }

 private:
  size_t k_;
  std::vector<float> values_;
};

// Positive if the values are higher towards the end of the line.
template <typename Value>
double Slope(const std::vector<int>& line, const Value& value) {
  double slope = 0;
  double place = (1 - static_cast<double>(line.size())) / 2;
  for (const int part : line) slope += place++ * value(part);
  return slope;
}

void JoinLines(const Similarities& similar, std::vector<int>& left, std::vector<int>& right) {
  const auto slope_towards = [&](const std::vector<int>& line, const std::vector<int>& other) {
    return Slope(line, [&](int a) {
      double sum = 0;
      for (const int b : other) sum += similar.at(a, b);
      return sum;
    });
  };
  if (slope_towards(left, right) < 0) std::ranges::reverse(left);
  if (slope_towards(right, left) > 0) std::ranges::reverse(right);
  left.insert(left.end(), right.begin(), right.end());
  right.clear();
}

std::vector<int> ClusteredLine(const Similarities& similar, int k) {
  Similarities linkage = similar;  // Between clusters, each of which goes by its lowest part.
  std::vector<std::vector<int>> lines(k);
  for (int a = 0; a < k; ++a) lines[a] = {a};
  std::vector<int> chain;
  while (std::ssize(lines[0]) < k) {
    if (chain.empty()) chain.push_back(0);
    const int last = chain.back();
    const int before = chain.size() > 1 ? chain[chain.size() - 2] : -1;
    int nearest = before;  // It wins ties, so that the chain cannot cycle.
    for (int c = 0; c < k; ++c) {
      if (c == last || lines[c].empty()) continue;
      if (nearest < 0 || linkage.at(last, c) > linkage.at(last, nearest)) nearest = c;
    }
    if (nearest != before) {
      // Rounding can make a merged cluster look nearer than its halves were, and so bring the
      // chain back to one of its own links.
      chain.erase(std::ranges::find(chain, nearest), chain.end());
      chain.push_back(nearest);
      continue;
    }
    chain.resize(chain.size() - 2);
    const int a = std::min(last, before);
    const int b = std::max(last, before);
    const auto share =
        static_cast<float>(lines[b].size()) / static_cast<float>(lines[a].size() + lines[b].size());
    for (int c = 0; c < k; ++c) {
      linkage.at(c, a) = linkage.at(a, c) = std::lerp(linkage.at(a, c), linkage.at(b, c), share);
    }
    JoinLines(similar, lines[a], lines[b]);
  }
  return lines[0];
}

}  // namespace

Seriation Seriate(const SizedTable& table) {
  // An order that has this much of the best one's lead over a random one may have a meaning, such
  // as age or degree, which is worth more than the rest.
  constexpr double kGoodEnough = 0.8;
  std::vector<int> given(table.parts());
  std::iota(given.begin(), given.end(), 0);
  if (table.parts() <= 2) return {given};

  const Similarities similar(table);
  std::vector<int> order = ClusteredLine(similar, table.parts());
  const auto degree = [&](int a) {
    return std::inner_product(table.size.begin(), table.size.end(),
                              &table.density[a * table.size.size()], 0.0);
  };
  if (Slope(order, degree) > 0) std::ranges::reverse(order);  // The denser end comes first.
  constexpr double kRounding = 1e-6;
  const double chance = similar.Mean();
  const double lead = similar.MeanOfNeighbors(order) - chance;
  return {order, similar.MeanOfNeighbors(given) - chance + kRounding < kGoodEnough * lead};
}

}  // namespace regula::internal
