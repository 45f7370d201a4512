// Let R be the residual and r its row sums, which add up to zero. Write the rows and columns of a
// cut as vectors of signs x and y. Its sum is (x + 1)' R (y + 1) / 4, so in size at most
//
//   (|Rx|_1 + 2 |r|_1) / 4,  where  |Rx|_1 <= sqrt(n) * (sum over bands of sqrt(x' G x)).
//
// A band is a few hundred rows of R, and G is their Gram matrix. One band of all n rows would give
// the spectral bound, in cubic time; bands of a fixed height keep the time linear.

#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/parallel.h>
#include <regula/graph/certify/internal/cut_bound.h>
#include <regula/graph/certify/internal/gram.h>

namespace regula::internal {
namespace {

constexpr int kMaxBandedParts = 256;
constexpr size_t kBandRows = 256;

// The positive entries of the residual add up to this, and so do the negative ones.
double PositiveMass(const BlockCounts& counts) {
  double mass = 0;
  for (int i = 0; i < counts.parts(); ++i) {
    for (int j = i; j < counts.parts(); ++j) {
      mass += 2 * static_cast<double>(counts.edges(i, j)) * (1 - counts.density(i, j));
    }
  }
  return mass;
}

class BandedBound {
 public:
  BandedBound(const Graph& graph, const Partition& partition, const BlockCounts& counts)
      : graph_(graph),
        part_of_(partition.part_of),
        k_(counts.parts()),
        density_(counts.Densities()),
        overlap_(k_ * k_),
        expected_degree_(k_) {
    for (size_t i = 0; i < k_; ++i) {
      expected_degree_[i] = -density_[i * k_ + i];
      for (size_t j = 0; j < k_; ++j) {
        const double ends = density_[i * k_ + j] * counts.sizes()[j];
        expected_degree_[i] += ends;
        for (size_t l = 0; l < k_; ++l) overlap_[i * k_ + l] += ends * density_[j * k_ + l];
      }
    }
  }

  // The band's share of |Rx|_1 + 2 |r|_1.
  double Share(std::span<const uint32_t> band) const {
    double share = 0;
    std::vector<std::span<const uint32_t>> rows;
    std::vector<double> against;  // Each row of the graph times each part's row of densities.
    for (const uint32_t u : band) {
      rows.push_back(graph_.neighbors(u));
      AppendProducts(u, against);
      // The Gram matrix below lays the densities over the diagonal too, which this term undoes.
      share += density_[part_of_[u] * (k_ + 1)];
      share += 2 * std::abs(graph_.degree(u) - expected_degree_[part_of_[u]]);
    }
    Gram gram(rows, graph_.vertex_count());
    gram.Add([&](size_t u, size_t v) {
      const int i = part_of_[band[u]];
      const int j = part_of_[band[v]];
      return overlap_[i * k_ + j] - against[u * k_ + j] - against[v * k_ + i];
    });
    return share + std::sqrt(graph_.vertex_count() * gram.BoundOverSigns());
  }

 private:
  void AppendProducts(uint32_t u, std::vector<double>& products) const {
    std::vector<int32_t> links(k_);
    for (const uint32_t v : graph_.neighbors(u)) ++links[part_of_[v]];
    for (size_t i = 0; i < k_; ++i) {
      products.push_back(std::inner_product(links.begin(), links.end(), &density_[i * k_], 0.0));
    }
  }

  const Graph& graph_;
  const std::vector<int>& part_of_;
  size_t k_;
  std::vector<double> density_;
  std::vector<double> overlap_;  // The inner products of the parts' rows of densities.
  std::vector<double> expected_degree_;
};

}  // namespace

double BoundCuts(const Graph& graph, const Partition& partition, const BlockCounts& counts) {
  constexpr double kRounding = 1 + 1e-9;
  const double mass = PositiveMass(counts);
  const size_t n = graph.vertex_count();
  const size_t bands = n <= Gram::kMaxRows ? 1 : (n + kBandRows - 1) / kBandRows;
  // The diagonals of the Gram matrices alone put the banded bound near sqrt(bands n mass) / 4.
  // Sparse graphs, on which that cannot win, are also those on which it would not take linear time.
  const double floor = std::sqrt(mass * bands * n) / 4;
  if (floor >= mass || counts.parts() > kMaxBandedParts) return kRounding * mass;

  // Rows drawn at random have less in common than neighbours in a file, which lowers the bound.
  std::vector<uint32_t> order(n);
  std::iota(order.begin(), order.end(), 0);
  FastRandom random(0);
  Shuffle(order, random);
  const BandedBound bound(graph, partition, counts);
  std::vector<double> shares(bands);
  ParallelFor(bands, [&](size_t b) {
    shares[b] = bound.Share({order.data() + n * b / bands, order.data() + n * (b + 1) / bands});
  });
  return kRounding * std::min(mass, std::accumulate(shares.begin(), shares.end(), 0.0) / 4);
}

}  // namespace regula::internal
