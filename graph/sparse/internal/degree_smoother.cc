#include <algorithm>
#include <array>
#include <cmath>

#include <regula/graph/sparse/internal/degree_smoother.h>

namespace regula::internal {
namespace {

// Bins are even in twice the root of the degree, where Poisson noise has a deviation of 1.
constexpr double kBinsPerDeviation = 4;
constexpr int kDegreeBins = 1024;  // Up to a degree of 16,384, where the noise is below 1%.
constexpr int kKernelReach = 24;   // Six deviations.
constexpr int kMixtureRounds = 100;

double BinOfDegree(uint64_t degree) {
  return std::round(2 * kBinsPerDeviation * std::sqrt(static_cast<double>(degree)));
}

// Calls visit(mean, likelihood) for each bin whose Poisson law could have given `bin`.
template <typename Visit>
void ForEachMeanNear(int bin, Visit visit) {
  static const std::array<double, kKernelReach + 1> kKernel = [] {
    std::array<double, kKernelReach + 1> kernel{};
    for (int i = 0; i <= kKernelReach; ++i) {
      kernel[i] = std::exp(-std::pow(i / kBinsPerDeviation, 2) / 2);
    }
    return kernel;
  }();
  const int last = std::min(kDegreeBins - 1, bin + kKernelReach);
  for (int mean = std::max(0, bin - kKernelReach); mean <= last; ++mean) {
    visit(mean, kKernel[std::abs(mean - bin)]);
  }
}

}  // namespace

DegreeSmoother::DegreeSmoother(std::span<const SampledRow> rows) : smoothed_(kDegreeBins) {
  constexpr double kLeastPrior = 1e-30;  // So that a degree unlike any in the sample stays itself.
  std::vector<double> counts(kDegreeBins);
  for (const SampledRow& row : rows) {
    const double bin = BinOfDegree(row.degree);
    if (bin < kDegreeBins) counts[static_cast<size_t>(bin)] += row.weight;
  }
  std::vector<double> prior(kDegreeBins, 1);
  const auto evidence = [&](int bin) {
    double sum = 0;
    ForEachMeanNear(bin, [&](int mean, double likelihood) { sum += prior[mean] * likelihood; });
    return sum;
  };
  for (int round = 0; round < kMixtureRounds; ++round) {
    std::vector<double> next(kDegreeBins, kLeastPrior);
    for (int bin = 0; bin < kDegreeBins; ++bin) {
      if (counts[bin] == 0) continue;
      const double scale = counts[bin] / evidence(bin);
      ForEachMeanNear(bin,
                      [&](int mean, double like) { next[mean] += scale * prior[mean] * like; });
    }
    prior = std::move(next);
  }
  for (int bin = 0; bin < kDegreeBins; ++bin) {
    ForEachMeanNear(bin, [&](int mean, double likelihood) {
      smoothed_[bin] += prior[mean] * likelihood * std::pow(mean / (2 * kBinsPerDeviation), 2);
    });
    smoothed_[bin] /= evidence(bin);
  }
}

double DegreeSmoother::operator()(uint64_t degree) const {
  const double bin = BinOfDegree(degree);
  const bool smoothed = degree > 0 && bin < kDegreeBins - kKernelReach;
  return smoothed ? smoothed_[static_cast<size_t>(bin)] : static_cast<double>(degree);
}

}  // namespace regula::internal
