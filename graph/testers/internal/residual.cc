// Power iteration with momentum: x' = R x / sqrt(v) - x_previous, where v is the variance in a row
// of the residual R. The eigenvalues of pure noise lie within 2 sqrt(v) of zero, where this keeps
// their length. Any other outgrows them, far sooner than under plain power iteration.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/testers/internal/residual.h>

namespace regula::internal {
namespace {

double EuclideanLength(std::span<const double> x) {
  return std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0));
}

// R x, with x rounded to 16 levels: each of their four bits then takes one pass of popcounts.
std::vector<double> ResidualTimes(const MovablePartition& classes, std::span<const double> x) {
  constexpr size_t kBits = 4;
  const double reach = 4 * EuclideanLength(x) / std::sqrt(x.size());
  const double low = std::max(-reach, std::ranges::min(x));
  const double high = std::min(reach, std::ranges::max(x));
  const double step = (high - low) / ((1 << kBits) - 1);
  std::vector<double> product(x.size());
  if (step <= 0) return product;

  BitMatrix planes(kBits, x.size());
  std::vector<double> rounded(x.size());
  std::vector<double> sums(classes.parts());
  for (size_t v = 0; v < x.size(); ++v) {
    const auto level =
        static_cast<uint64_t>(std::lrint((std::clamp(x[v], low, high) - low) / step));
    for (size_t bit = 0; bit < kBits; ++bit) planes.Set(bit, v, (level >> bit & 1) != 0);
    rounded[v] = low + step * static_cast<double>(level);
    sums[classes.part_of(v)] += rounded[v];
  }
  std::vector<int32_t> counts(x.size());
  for (size_t bit = 0; bit < kBits; ++bit) {
    CountAndRows(classes.adjacency(), planes.row(bit), counts);
    for (size_t v = 0; v < x.size(); ++v) product[v] += step * (counts[v] << bit);
  }
  std::vector<double> expected(classes.parts());
  for (int a = 0; a < classes.parts(); ++a) {
    for (int b = 0; b < classes.parts(); ++b)
      expected[a] += classes.counts().density(a, b) * sums[b];
    for (size_t v = 0; v < x.size(); ++v) product[v] += low * classes.links_to(a)[v];
  }
  for (size_t v = 0; v < x.size(); ++v) {
    const size_t a = classes.part_of(v);
    product[v] -= expected[a] - classes.counts().density(a, a) * rounded[v];
  }
  return product;
}

// The noisiest rows set the largest eigenvalue of the noise, so each row is weighed by its
// variance.
double RowVariance(const MovablePartition& classes) {
  double total = 0;
  double squares = 0;
  for (int a = 0; a < classes.parts(); ++a) {
    double row = 0;
    for (int b = 0; b < classes.parts(); ++b) {
      row += classes.counts().sizes()[b] * classes.counts().density(a, b) *
             (1 - classes.counts().density(a, b));
    }
    total += classes.counts().sizes()[a] * row;
    squares += classes.counts().sizes()[a] * row * row;
  }
  return total > 0 ? squares / total : 0;
}

}  // namespace

Direction ResidualDirection(const MovablePartition& classes, FastRandom& random) {
  constexpr int kMostSteps = 14;
  constexpr double kNearlyAllStructure = 30;
  const double deviation = std::sqrt(RowVariance(classes));
  std::vector<double> previous(classes.vertices());
  Direction x = {.values = previous};
  if (deviation == 0) return x;
  std::ranges::generate(x.values, [&] { return random.Unit() - 0.5; });
  const double start = EuclideanLength(x.values);
  for (int step = 0; step < kMostSteps && (step < 3 || x.growth < kNearlyAllStructure); ++step) {
    std::vector<double> next = ResidualTimes(classes, x.values);
    for (size_t v = 0; v < next.size(); ++v) next[v] = next[v] / deviation - previous[v];
    previous = std::exchange(x.values, std::move(next));
    x.growth = EuclideanLength(x.values) / start;
  }
  return x;
}

}  // namespace regula::internal
