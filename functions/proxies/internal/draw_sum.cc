#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <numeric>
#include <unsupported/Eigen/FFT>
#include <utility>
#include <vector>

#include <regula/functions/proxies/internal/draw_sum.h>

namespace regula::fn::internal {
namespace {

// The law of a sum, on the grid points first * step, (first + 1) * step, ...
struct GridLaw {
  double step = 1;
  int64_t first = 0;
  std::vector<double> masses = {1};

  double Above(double threshold) const {
    const double skipped = std::floor(threshold / step) + 1 - static_cast<double>(first);
    const auto from = static_cast<ptrdiff_t>(std::clamp<double>(skipped, 0, std::ssize(masses)));
    return std::clamp(std::accumulate(masses.begin() + from, masses.end(), 0.0), 0.0, 1.0);
  }
};

std::complex<double> RaiseTo(std::complex<double> base, int64_t exponent) {
  std::complex<double> result = 1;
  for (; exponent > 0; exponent /= 2, base *= base) {
    if (std::norm(base) < 1e-40) return 0;
    if (exponent % 2 == 1) result *= base;
  }
  return result;
}

double MeanOf(std::span<const double> values, std::span<const double> masses) {
  return std::inner_product(values.begin(), values.end(), masses.begin(), 0.0);
}

// By Bernstein's inequality less than 10^-8 of the mass lies further than this from the mean, so it
// does no harm that the transform wraps around. The last factor allows for the spreading.
double ReachOfSum(std::span<const double> values, std::span<const double> masses, double draws) {
  const double mean = MeanOf(values, masses);
  const double range = std::ranges::max(values) - std::ranges::min(values);
  double variance = 0;
  for (size_t i = 0; i < values.size(); ++i) variance += masses[i] * std::pow(values[i] - mean, 2);
  return std::min(draws * range, 6.4 * std::sqrt(draws * variance) + 14 * range) * 1.25;
}

struct SumGrid {
  double step = 1;
  int64_t size = 0;  // A power of two.
};

GridLaw LawOfSum(std::span<const double> values, std::span<const double> masses, int64_t draws,
                 const SumGrid& grid) {
  if (draws == 0) return {};
  const int64_t size = grid.size;
  const auto wrap = [size](int64_t index) { return index & (size - 1); };
  GridLaw law{.step = grid.step};
  law.first =
      std::llround(static_cast<double>(draws) * MeanOf(values, masses) / law.step) - size / 2;
  law.masses.assign(size, 0);
  for (size_t i = 0; i < values.size(); ++i) {
    const double below = std::floor(values[i] / law.step);
    const double upper_share = values[i] / law.step - below;
    law.masses[wrap(std::llround(below))] += masses[i] * (1 - upper_share);
    law.masses[wrap(std::llround(below) + 1)] += masses[i] * upper_share;
  }

  thread_local Eigen::FFT<double> fft;  // Keeps its tables, which cost more than a transform.
  fft.SetFlag(Eigen::FFT<double>::HalfSpectrum);
  std::vector<std::complex<double>> spectrum;
  fft.fwd(spectrum, law.masses);
  for (std::complex<double>& value : spectrum) value = RaiseTo(value, draws);
  fft.inv(law.masses, spectrum);
  std::rotate(law.masses.begin(), law.masses.begin() + wrap(law.first), law.masses.end());
  return law;
}

// The probability of a positive sum, and its variance times the rows.
std::pair<double, double> ChanceOfPositiveSum(std::span<const double> values,
                                              std::span<const double> masses, int64_t draws,
                                              const SumGrid& grid) {
  const GridLaw others = LawOfSum(values, masses, draws - 1, grid);
  double mean = 0;
  double square = 0;
  for (size_t i = 0; i < values.size(); ++i) {
    const double given_last = others.Above(-values[i]);
    mean += masses[i] * given_last;
    square += masses[i] * given_last * given_last;
  }
  // The probability is a symmetric form of degree k in the masses: hence the factor k^2.
  return {mean, std::pow(draws, 2) * std::max(0.0, square - mean * mean)};
}

}  // namespace

SumAdvantage AdvantageOfSum(std::span<const double> evidence, std::span<const double> first,
                            std::span<const double> second, int64_t draws) {
  const auto k = static_cast<double>(draws);
  const double reach = std::max(ReachOfSum(evidence, first, k), ReachOfSum(evidence, second, k));
  double typical = 0;
  for (size_t i = 0; i < evidence.size(); ++i) {
    typical += std::abs(evidence[i]) * (first[i] + second[i]) / 2;
  }
  if (reach == 0 || typical == 0) return {};  // Every draw has the same evidence.
  const uint64_t size =
      std::bit_ceil(static_cast<uint64_t>(std::clamp(32 * reach / typical, 0x1p10, 0x1p18)));
  const SumGrid grid{2 * reach / static_cast<double>(size), static_cast<int64_t>(size)};
  const auto [wrong, first_variance] = ChanceOfPositiveSum(evidence, first, draws, grid);
  const auto [right, second_variance] = ChanceOfPositiveSum(evidence, second, draws, grid);
  return {right - wrong, first_variance, second_variance};
}

}  // namespace regula::fn::internal
