#include <mutex>

#include <regula/core/internal/parallel.h>
#include <regula/privacy/internal/trusted/cell_sums.h>
#include <regula/privacy/samplers.h>

namespace regula::internal {

std::vector<mpz_class> SumExactly(
    Collective& ranks, uint64_t count, size_t cells,
    absl::FunctionRef<void(uint64_t begin, uint64_t end, std::span<WideSum> sums)> add) {
  // Five digits of 32 bits in words of 64, so that adding them up needs no carries.
  constexpr size_t kDigits = 5;
  std::vector<uint64_t> digits(cells * kDigits);
  const uint64_t ranges = std::min(count, 16 * static_cast<uint64_t>(ThreadCount()));
  std::mutex mutex;
  ParallelFor(ranges, [&](size_t range) {
    std::vector<WideSum> sums(cells);
    add(count * range / ranges, count * (range + 1) / ranges, sums);
    const std::lock_guard lock(mutex);
    for (size_t i = 0; i < digits.size(); ++i) {
      const WideSum& sum = sums[i / kDigits];
      digits[i] += i % kDigits == 4 ? sum.high : static_cast<uint32_t>(sum.low >> i % kDigits * 32);
    }
  });
  ranks.Sum(digits);
  std::vector<mpz_class> totals(cells);
  for (size_t i = 0; i < digits.size(); ++i) {
    totals[i / kDigits] += mpz_class(digits[i]) << i % kDigits * 32;
  }
  return totals;
}

absl::StatusOr<std::vector<Rational>> AddNoise(const CellTotals& totals, const Rational& epsilon,
                                               Curator& curator) {
  REGULA_RETURN_IF_ERROR(curator.Spend(epsilon));
  const Rational scale = Rational(totals.unit, 1) * totals.sensitivity / epsilon;
  std::vector<Rational> noisy;
  for (const mpz_class& sum : totals.sums) {
    REGULA_ASSIGN_OR_RETURN(const mpz_class noise, DiscreteLaplace(scale, curator.random()));
    noisy.emplace_back(sum + noise, totals.unit);
  }
  return noisy;
}

absl::StatusOr<Rational> NoisyEdgeCount(const GraphShare& graph, const Rational& epsilon,
                                        Curator& curator) {
  uint64_t edges = graph.edges.edge_count();
  graph.ranks.Sum(std::span(&edges, 1));
  const CellTotals total = {{mpz_class(edges)}, 1, graph.edges.vertex_count() - 1};
  REGULA_ASSIGN_OR_RETURN(const std::vector<Rational> noisy, AddNoise(total, epsilon, curator));
  return noisy.front();
}

}  // namespace regula::internal
