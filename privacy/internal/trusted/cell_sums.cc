#include <mutex>

#include <absl/strings/numbers.h>
#include <absl/strings/str_format.h>

#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/internal/trusted/cell_sums.h>
#include <regula/privacy/samplers.h>

namespace regula::internal {

mpz_class WideSum::value() const {
  mpz_class result = high_;
  result = (result << 64) + static_cast<uint64_t>(low_ >> 64);
  return (result << 64) + static_cast<uint64_t>(low_);
}

std::vector<WideSum> SumOverVertices(
    uint64_t vertices, size_t cells,
    absl::FunctionRef<void(Vertex begin, Vertex end, std::span<WideSum> sums)> add) {
  const uint64_t ranges = 16 * static_cast<uint64_t>(ThreadCount());
  std::vector<WideSum> total(cells);
  std::mutex mutex;
  ParallelFor(ranges, [&](size_t range) {
    std::vector<WideSum> sums(cells);
    add(vertices * range / ranges, vertices * (range + 1) / ranges, sums);
    const std::lock_guard lock(mutex);
    for (size_t cell = 0; cell < cells; ++cell) total[cell].Add(sums[cell]);
  });
  return total;
}

absl::StatusOr<std::vector<Rational>> AddNoise(const CellTotals& totals, const Rational& epsilon,
                                               RandomStream& random) {
  const Rational scale = Rational(totals.unit, 1) * totals.sensitivity / epsilon;
  std::vector<Rational> noisy;
  for (const WideSum& sum : totals.sums) {
    REGULA_ASSIGN_OR_RETURN(const mpz_class noise, DiscreteLaplace(scale, random));
    noisy.emplace_back(sum.value() + noise, totals.unit);
  }
  return noisy;
}

Rational PublishedDensity(double density) {
  constexpr double kNegligible = 1e-20;  // Less than one edge in any graph that can be stored.
  double rounded = 0;
  const bool shown = density > kNegligible &&
                     absl::SimpleAtod(absl::StrFormat("%.5g", std::min(density, 1.0)), &rounded);
  return shown ? rounded : 0;
}

}  // namespace regula::internal
