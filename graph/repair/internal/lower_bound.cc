// Each argument holds for every partition, and yields edges that must be added or removed:
//   - the template fixes the number of edges;
//   - some of its parts need more, or less, degree than any set of that size has;
//   - it has a cut that is more uneven than any in the graph;
//   - the graph has a cut that is more uneven than any that the template permits.

#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/graph/certify/internal/cut_bound.h>
#include <regula/graph/certify/internal/cut_search.h>
#include <regula/graph/certify/internal/exact_loss.h>
#include <regula/graph/repair/internal/lower_bound.h>
#include <regula/graph/repair/internal/matching.h>

namespace regula::internal {
namespace {

// Any of the equal parts may hold a spare vertex, so sizes and counts are known only as ranges.
struct WantedRange {
  BlockCounts low;
  BlockCounts high;
};

WantedRange RangeOf(const Template& shape, uint64_t vertices) {
  std::vector<uint64_t> low = PartSizes(shape, vertices);
  if (!shape.sizes.empty()) {
    const BlockCounts exact = WantedCounts(shape, low);
    return {exact, exact};
  }
  std::ranges::fill(low, vertices / shape.parts());
  const std::vector<uint64_t> high(low.size(), (vertices + low.size() - 1) / low.size());
  return {WantedCounts(shape, low), WantedCounts(shape, high)};
}

// Cuts count ordered pairs, so a cell inside a part counts twice.
double OrderedEdges(const BlockCounts& counts, int i, int j) {
  return static_cast<double>(counts.edges(i, j)) * (i == j ? 2 : 1);
}
double OrderedPairs(const BlockCounts& counts, int i, int j) {
  return static_cast<double>(counts.capacity(i, j)) * (i == j ? 2 : 1);
}

double EndsIn(const BlockCounts& counts, int part) {
  double ends = 0;
  for (int j = 0; j < counts.parts(); ++j) ends += OrderedEdges(counts, part, j);
  return ends;
}

// The rest of this file counts ends of edges, of which an edit changes two.
struct Needed {
  double added = 0;
  double removed = 0;

  void Include(const Needed& other) {
    added = std::max(added, other.added);
    removed = std::max(removed, other.removed);
  }
};

Needed FromDegrees(const Graph& graph, const WantedRange& wanted) {
  const uint64_t n = graph.vertex_count();
  std::vector<uint64_t> lowest(n + 1);  // The total degree of that many vertices, at least.
  for (Vertex v = 0; v < n; ++v) lowest[v + 1] = graph.degree(v);
  std::ranges::sort(lowest);
  std::partial_sum(lowest.begin(), lowest.end(), lowest.begin());

  std::vector<int> order(wanted.low.parts());
  std::iota(order.begin(), order.end(), 0);
  std::vector<double> degree(order.size());
  for (const int part : order) {
    degree[part] = EndsIn(wanted.low, part) / std::max<uint64_t>(wanted.low.sizes()[part], 1);
  }
  std::ranges::stable_sort(order, {}, [&](int part) { return degree[part]; });
  Needed needed;
  double sparse_ends = 0;
  double dense_ends = 0;
  uint64_t sparse_size = 0;
  uint64_t dense_size = 0;
  for (size_t i = 0; i < order.size(); ++i) {
    const int dense = order[order.size() - 1 - i];
    sparse_ends += EndsIn(wanted.high, order[i]);
    sparse_size += wanted.low.sizes()[order[i]];
    dense_ends += EndsIn(wanted.low, dense);
    dense_size = std::min(n, dense_size + wanted.high.sizes()[dense]);
    needed.Include({.added = dense_ends - static_cast<double>(lowest[n] - lowest[n - dense_size]),
                    .removed = static_cast<double>(lowest[sparse_size]) - sparse_ends});
  }
  return needed;
}

// The total by which disjoint rectangles of a k x k table of surpluses exceed `allowance` each.
// It tries the parts' rows side by side, and single rectangles grown from each row.
double BeyondAllowance(const std::vector<double>& surplus, int k, double allowance) {
  constexpr int kRounds = 4;  // Of choosing the best columns for the rows, and the reverse.
  // Growing a rectangle costs k^2, so past 256 parts only some are grown.
  const int64_t one_grown_in = 1 + (int64_t{k} * k * k - 1) / (1 << 24);
  double by_rows = 0;
  double single = 0;
  for (int start = 0; start < k; ++start) {
    std::vector<bool> chosen(k);
    chosen[start] = true;
    for (int round = 0; round < (start % one_grown_in == 0 ? kRounds : 1); ++round) {
      std::vector<double> columns(k);
      for (int i = 0; i < k; ++i) {
        for (int j = 0; chosen[i] && j < k; ++j) columns[j] += surplus[i * k + j];
      }
      double sum = 0;
      for (int j = 0; j < k; ++j) {
        chosen[j] = columns[j] > 0;
        sum += std::max(columns[j], 0.0);
      }
      if (round == 0) by_rows += std::max(sum - allowance, 0.0);
      single = std::max(single, sum - allowance);
    }
  }
  return std::max(by_rows, single);
}

// `density` is the graph's. No cut of the graph strays from it by more than `most`, and one strays
// by `witness`.
Needed FromCuts(const Template& shape, const WantedRange& wanted, double density, double most,
                double witness) {
  const int k = shape.parts();
  const RegularPairs regular(shape);
  const double gamma = shape.gamma.value_or(1).ToDouble();
  std::vector<double> surplus;
  std::vector<double> deficit;
  Needed permitted;  // How far a cut of a satisfying graph can stray, upwards and downwards.
  for (int i = 0; i < k; ++i) {
    for (int j = 0; j < k; ++j) {
      const double pairs = OrderedPairs(wanted.high, i, j);
      surplus.push_back(OrderedEdges(wanted.low, i, j) - density * pairs);
      deficit.push_back(density * OrderedPairs(wanted.low, i, j) - OrderedEdges(wanted.high, i, j));
      const double own = shape.density[i][j].mpq().get_d();
      double within = own * (1 - own) * pairs + 2;  // Flooring the count costs less than an edge.
      if (regular.contains(i, j)) within = std::min(within, gamma * pairs);
      permitted.added += within + std::max(-deficit.back(), 0.0);
      permitted.removed += within + std::max(-surplus.back(), 0.0);
    }
  }
  Needed needed{BeyondAllowance(surplus, k, most), BeyondAllowance(deficit, k, most)};
  needed.Include({.added = -witness - permitted.removed, .removed = witness - permitted.added});
  return needed;
}

}  // namespace

uint64_t LeastEdits(const Graph& graph, const Template& shape, uint64_t seed) {
  const WantedRange wanted = RangeOf(shape, graph.vertex_count());
  const Partition whole{1, std::vector<int>(graph.vertex_count())};
  const BlockCounts counts(graph, whole);
  const std::vector<double> density = counts.Densities();
  Needed needed = FromDegrees(graph, wanted);
  needed.Include(FromCuts(shape, wanted, density[0], BoundCuts(graph, whole, counts),
                          FindCut({graph, whole, density}, seed).sum));

  // Additions less removals make up the change in the number of edges.
  double least_gain = -OrderedEdges(counts, 0, 0);
  double most_gain = least_gain;
  for (int i = 0; i < shape.parts(); ++i) {
    least_gain += EndsIn(wanted.low, i);
    most_gain += EndsIn(wanted.high, i);
  }
  needed.Include({.added = needed.removed + least_gain, .removed = needed.added - most_gain});
  constexpr double kRounding = 1e-12;
  const double ends = (needed.added + needed.removed) * (1 - kRounding) - 1e-6;
  return static_cast<uint64_t>(std::ceil(std::max(ends / 2, 0.0)));
}

}  // namespace regula::internal
