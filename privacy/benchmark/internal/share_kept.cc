#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/blocks/internal/balancer.h>
#include <regula/privacy/benchmark/internal/share_kept.h>

namespace regula::internal {
namespace {

// As Explained, with part i of `counts` given the densities of row `row_of[i]` of `table`.
double ExplainedBy(const BlockCounts& counts, std::span<const double> table,
                   std::span<const int> row_of) {
  double edges = 0;
  double pairs = 0;
  double gain = 0;
  for (int a = 0; a < counts.parts(); ++a) {
    for (int b = 0; b <= a; ++b) {
      const double density = table[row_of[a] * counts.parts() + row_of[b]];
      const auto capacity = static_cast<double>(counts.capacity(a, b));
      edges += static_cast<double>(counts.edges(a, b));
      pairs += capacity;
      gain += density * capacity * (2 * counts.density(a, b) - density);
    }
  }
  const double mean = edges / pairs;
  return (gain / pairs - mean * mean) / (mean * (1 - mean));
}

// Swaps of two rows, from several random orders.
std::vector<int> MatchRows(const BlockCounts& counts, std::span<const double> table,
                           FastRandom& random) {
  constexpr int kStarts = 8;
  std::vector<int> best(counts.parts());
  std::iota(best.begin(), best.end(), 0);
  for (int start = 0; start < kStarts; ++start) {
    std::vector<int> row_of = best;
    Shuffle(row_of, random);
    double value = ExplainedBy(counts, table, row_of);
    for (double before = -HUGE_VAL; value > before;) {
      before = value;
      for (int a = 0; a < counts.parts(); ++a) {
        for (int b = 0; b < a; ++b) {
          std::swap(row_of[a], row_of[b]);
          const double trial = ExplainedBy(counts, table, row_of);
          if (trial <= value) std::swap(row_of[a], row_of[b]);
          value = std::max(value, trial);
        }
      }
    }
    if (value > ExplainedBy(counts, table, best)) best = row_of;
  }
  return best;
}

}  // namespace

double ShareKept(const Graph& graph, const Partition& best, const Template& table, int rounds) {
  MovablePartition partition(graph, best);
  const double whole = partition.counts().Explained();
  if (whole <= 0) return 1;  // There is nothing to lose.
  std::vector<double> cells;
  for (const std::vector<Rational>& row : table.density) {
    for (const Rational& density : row) cells.push_back(density.ToDouble());
  }
  FastRandom random(0);
  const std::vector<int> row_of = MatchRows(partition.counts(), cells, random);
  std::vector<double> matched;
  for (const int a : row_of) {
    for (const int b : row_of) matched.push_back(cells[a * best.parts + b]);
  }
  const Slopes slopes(best.parts, matched);
  Balancer balancer(best.parts);
  double kept = ExplainedBy(partition.counts(), cells, row_of);
  for (int round = 0; round < rounds; ++round) {
    balancer.Exchange(partition, slopes, random);
    kept = std::max(kept, ExplainedBy(partition.counts(), cells, row_of));
  }
  return kept / whole;
}

}  // namespace regula::internal
