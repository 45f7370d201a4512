#include <bit>
#include <cmath>
#include <limits>
#include <memory>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/functions/testing/internal/checks.h>
#include <regula/functions/testing/internal/tester_table.h>

namespace regula::fn::internal {

using ::regula::internal::Commas;
using ::regula::internal::Invalid;

size_t SampleSpace::Stride(int slot) const {
  size_t stride = 1;
  for (int i = 0; i < slot; ++i) stride *= symbols();
  return stride;
}

std::vector<Example> SampleSpace::Sample(size_t cell) const {
  std::vector<Example> sample(samples);
  for (Example& example : sample) {
    example = {cell % symbols() / labels, cell % labels == 1};
    cell /= symbols();
  }
  return sample;
}

size_t SampleSpace::Cell(std::span<const Example> sample) const {
  size_t cell = 0;
  for (size_t i = sample.size(); i-- > 0;) {
    cell = cell * symbols() + sample[i].x * labels + (labels == 2 && sample[i].y ? 1 : 0);
  }
  return cell;
}

std::vector<Rational> SampleSpace::Weights(std::span<const Rational> f,
                                           std::span<const Rational> scale) const {
  std::vector<Rational> weights;
  for (size_t x = 0; x < points; ++x) {
    const Rational factor = scale.empty() ? Rational(1) : scale[x];
    if (labels == 2) weights.push_back(factor * (1 - f[x]));
    weights.push_back(factor * f[x]);
  }
  return weights;
}

absl::StatusOr<TesterTable> TabulateTester(const SampleTester& tester, size_t points,
                                           size_t labels) {
  REGULA_RETURN_IF_ERROR(CheckTester(tester));
  TesterTable table{{points, labels, tester.samples}, {}};
  const double base = std::max(2.0, static_cast<double>(points) * static_cast<double>(labels));
  if (std::pow(base, tester.samples) > kMaxTesterCells) {
    return Invalid("a tester of ", tester.samples, " samples on ", Commas(points),
                   " points has more than ", Commas(kMaxTesterCells),
                   " inputs, too many for an exact construction; use fewer samples or points");
  }
  table.values.resize(table.space.cells());
  for (size_t cell = 0; cell < table.values.size(); ++cell) {
    REGULA_ASSIGN_OR_RETURN(table.values[cell], Ask(tester, table.space.Sample(cell)));
  }
  return table;
}

SampleTester TesterOf(TesterTable table) {
  const auto shared = std::make_shared<const TesterTable>(std::move(table));
  return {
      shared->space.samples, [shared](std::span<const Example> sample) -> Rational {
        const auto inside = [&](const Example& e) { return e.x < shared->space.points; };
        if (std::ssize(sample) != shared->space.samples || !std::ranges::all_of(sample, inside)) {
          return std::numeric_limits<double>::quiet_NaN();
        }
        return shared->values[shared->space.Cell(sample)];
      }};
}

TesterTable Contract(const TesterTable& table, int slot, std::span<const Rational> weights) {
  TesterTable result{table.space, {}};
  --result.space.samples;
  result.values.resize(result.space.cells());
  const size_t stride = table.space.Stride(slot);
  for (size_t symbol = 0; symbol < weights.size(); ++symbol) {
    if (weights[symbol] == 0) continue;
    for (size_t cell = 0; cell < result.values.size(); ++cell) {
      const size_t source = (cell / stride * weights.size() + symbol) * stride + cell % stride;
      result.values[cell] += weights[symbol] * table.values[source];
    }
  }
  return result;
}

Rational Expectation(const TesterTable& table, std::span<const Rational> weights) {
  if (table.space.samples == 0) return table.values[0];
  return Expectation(Contract(table, 0, weights), weights);
}

LabelingSums SumOverLabelings(const TesterTable& table) {
  LabelingSums sums{std::vector<mpz_class>(size_t{1} << table.space.points), 1};
  for (const Rational& value : table.values) {
    sums.denominator = lcm(sums.denominator, value.mpq().get_den());
  }

  // A cell counts with the factor  prod f(x) over its ones  *  prod (1 - f(x)) over its zeros.
  mpz_class scaled;
  for (size_t cell = 0; cell < table.values.size(); ++cell) {
    Labeling ones = 0;
    Labeling zeros = 0;
    for (const Example& e : table.space.Sample(cell)) (e.y ? ones : zeros) |= Labeling{1} << e.x;
    if ((ones & zeros) != 0) continue;
    const mpq_class& value = table.values[cell].mpq();
    scaled = sums.denominator / value.get_den() * value.get_num();
    for (Labeling subset = zeros;; subset = (subset - 1) & zeros) {
      mpz_class& coefficient = sums.numerators[ones | subset];
      std::popcount(subset) % 2 == 0 ? coefficient += scaled : coefficient -= scaled;
      if (subset == 0) break;
    }
  }

  // The value at f is the sum of the coefficients of the subsets of f.
  for (size_t bit = 1; bit < sums.numerators.size(); bit *= 2) {
    for (size_t f = bit; f < sums.numerators.size(); f = (f + 1) | bit) {
      sums.numerators[f] += sums.numerators[f ^ bit];
    }
  }
  return sums;
}

LabelingSums AcceptanceOfLabelings(const TesterTable& table) {
  LabelingSums sums = SumOverLabelings(table);
  for (int slot = 0; slot < table.space.samples; ++slot) sums.denominator *= table.space.points;
  return sums;
}

}  // namespace regula::fn::internal
