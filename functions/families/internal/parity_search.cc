#include <algorithm>
#include <bit>
#include <numbers>
#include <utility>

#include <regula/functions/families/internal/parity_search.h>

namespace regula::fn::internal {
namespace {

REGULA_VECTORIZED void Butterflies(double* low, double* high, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    const double sum = low[i] + high[i];
    high[i] = low[i] - high[i];
    low[i] = sum;
  }
}

void TransformEight(double* values) {
#pragma GCC unroll 3
  for (size_t level = 0; level < 3; ++level) {
    const size_t half = size_t{1} << level;
#pragma GCC unroll 8
    for (size_t i = 0; i < 8; ++i) {
      if ((i & half) != 0) continue;
      const double sum = values[i] + values[i + half];
      values[i + half] = values[i] - values[i + half];
      values[i] = sum;
    }
  }
}

}  // namespace

// Recursion keeps each half in the cache for as long as it fits there.
void WalshHadamard(std::span<double> values) {
  constexpr size_t kWorthTwoThreads = size_t{1} << 18;
  const size_t half = values.size() / 2;
  if (half == 0) return;
  if (half == 4) return TransformEight(values.data());
  const auto transform = [&](size_t part) { WalshHadamard(values.subspan(part * half, half)); };
  if (half >= kWorthTwoThreads) {
    ParallelFor(2, transform);
  } else {
    transform(0);
    transform(1);
  }
  Butterflies(values.data(), values.data() + half, half);
}

ParitySearch::ParitySearch(BitPool pool, size_t max_degree, double budget)
    : pool_(std::move(pool)), max_degree_(std::min(max_degree, pool_.size())), budget_(budget) {
  const size_t width = pool_.size();
  if (width > kMaxCubeWidth) return;
  const size_t cube = size_t{1} << width;
  if (cube <= 16 * pool_.rows || (width <= 20 && static_cast<double>(cube * width) <= budget)) {
    points_ = pool_.Points();
  }
}

Finding ParitySearch::operator()(const Residual& residual) const {
  const size_t width = pool_.size();
  size_t degree = max_degree_;
  Parity best;
  if (!points_.empty()) {
    best = ByTransform(residual.values);
  } else {
    const Summer summer(residual.values);
    double work = 0;
    for (degree = 0; degree < max_degree_; ++degree) {
      const double more = Binomial(width, degree + 1) * summer.cost();
      if (degree > 0 && work + more > (degree == 1 ? kSearchBudget : budget_)) break;
      work += more;
    }
    best = ByEnumeration(summer, degree, work);
    if (degree < max_degree_) KeepBetter(best, ByElimination(summer, residual.values));
  }
  const double log_size = std::min(static_cast<double>(width) * std::numbers::ln2,
                                   static_cast<double>(max_degree_) * std::log(width + 1));
  return {best.bits.empty() ? Distinguisher(1)
                            : Distinguisher::Sign(Predicate::Xor(pool_.Tests(best.bits))),
          best.correlation, pool_.complete && degree == max_degree_, log_size};
}

ParitySearch::Parity ParitySearch::ByTransform(Doubles residual) const {
  std::vector<double> spectrum = CellSums(points_, residual, size_t{1} << pool_.size());
  WalshHadamard(spectrum);
  uint64_t best = 0;
  double largest = std::abs(spectrum[0]);
  for (uint64_t set = 1; set < spectrum.size(); ++set) {
    if (std::abs(spectrum[set]) > largest && std::cmp_less_equal(std::popcount(set), max_degree_)) {
      best = set;
      largest = std::abs(spectrum[set]);
    }
  }
  Parity parity{spectrum[best], {}};
  ForEachBit({&best, 1}, [&](size_t bit) { parity.bits.push_back(bit); });
  return parity;
}

ParitySearch::Parity ParitySearch::ByEnumeration(const Summer& summer, size_t degree,
                                                 double work) const {
  Parity best{summer.total(), {}};
  if (degree == 0) return best;
  KeepBetter(best, BestOf(pool_.size(), work, [&](size_t highest) {
               std::vector<size_t> bits = {highest};
               std::vector<Bits> partial(degree, pool_.values[highest]);
               Parity found;
               Extend(summer, degree, bits, partial, found);
               return found;
             }));
  std::ranges::reverse(best.bits);
  return best;
}

// Visits the sets that add lower bits to `bits` in increasing order, so the first best is lowest.
void ParitySearch::Extend(const Summer& summer, size_t degree, std::vector<size_t>& bits,
                          std::vector<Bits>& partial, Parity& best) const {
  const size_t depth = bits.size();
  const double correlation = summer.OfSign(partial[depth - 1]);
  if (std::abs(correlation) > std::abs(best.correlation)) best = {correlation, bits};
  for (size_t next = 0; depth < degree && next < bits[depth - 1]; ++next) {
    std::ranges::transform(partial[depth - 1], pool_.values[next], partial[depth].begin(),
                           std::bit_xor<>());
    bits.push_back(next);
    Extend(summer, degree, bits, partial, best);
    bits.pop_back();
  }
}

// Each trial solves on a fresh handful of rows, so a little noise is survived by luck.
ParitySearch::Parity ParitySearch::ByElimination(const Summer& summer, Doubles residual) const {
  constexpr size_t kMaxUnknowns = 4096;
  const size_t width = pool_.size();
  Parity best;
  if (width > kMaxUnknowns) return best;
  std::vector<uint32_t> rows = RowsByResidual(residual, 4 * width + 512);
  const auto trial_work =
      static_cast<double>(width * (width * (WordsFor(width) + 8) + WordsFor(pool_.rows)));
  const auto trials = static_cast<int>(std::clamp(budget_ / trial_work / 4, 1.0, 200.0));
  FastRandom random(width);
  for (int trial = 0; trial < trials; ++trial) {
    regula::internal::Shuffle(rows, random);
    std::vector<size_t> bits = Solve(residual, rows);
    if (bits.size() > max_degree_) continue;
    Bits odd(WordsFor(pool_.rows));
    for (const size_t bit : bits) odd = Differing(odd, pool_.values[bit]);
    KeepBetter(best, {summer.OfSign(odd), std::move(bits)});
  }
  return best;
}

// A set whose parity, or its negation, gives the residual's sign on the rows up to the first that
// contradicts those before. An equation is a constant, the pool's bits, and the sign.
std::vector<size_t> ParitySearch::Solve(Doubles residual, std::span<const uint32_t> rows) const {
  const size_t unknowns = pool_.size() + 1;
  std::vector<Bits> by_pivot(unknowns);
  size_t rank = 0;
  for (const uint32_t row : rows) {
    Bits equation = Pack(unknowns + 1, [&](size_t i) {
      return i == 0 || (i == unknowns ? residual[row] < 0 : BitAt(pool_.values[i - 1], row));
    });
    size_t pivot = 0;
    for (; pivot < unknowns; ++pivot) {
      if (!BitAt(equation, pivot)) continue;
      if (by_pivot[pivot].empty()) break;
      for (size_t w = pivot / 64; w < equation.size(); ++w) equation[w] ^= by_pivot[pivot][w];
    }
    if (pivot == unknowns && BitAt(equation, unknowns)) break;
    if (pivot == unknowns) continue;
    by_pivot[pivot] = std::move(equation);
    if (++rank == unknowns) break;
  }
  Bits solution = Pack(unknowns + 1, [&](size_t i) { return i == unknowns; });
  std::vector<size_t> bits;
  for (size_t i = unknowns - 1; i > 0; --i) {
    if (by_pivot[i].empty() || CountAnd(by_pivot[i], solution) % 2 == 0) continue;
    solution[i / 64] |= uint64_t{1} << (i % 64);
    bits.push_back(i - 1);
  }
  std::ranges::reverse(bits);
  return bits;
}

}  // namespace regula::fn::internal
