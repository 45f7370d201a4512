#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include <absl/container/flat_hash_map.h>

#include <regula/functions/data/internal/notation.h>
#include <regula/functions/data/internal/number_column.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

// An infinity sorts as the greatest or least number, so that every threshold is finite.
double Finite(double number) {
  constexpr double kGreatest = std::numeric_limits<double>::max();
  return std::clamp(number, -kGreatest, kGreatest);
}

// The known values of a column in order: all of them, or of a long column, a sample.
std::vector<double> SortedSample(const Table::Numbers& numbers) {
  constexpr size_t kSample = 50'000;  // About 200 values for each of 254 quantiles.
  FastRandom random(numbers.size());
  std::vector<double> sample;
  for (const double number : numbers) {
    if (std::isnan(number)) continue;
    if (numbers.size() <= kSample || random.Below(numbers.size()) < kSample)
      sample.push_back(Finite(number));
  }
  std::ranges::sort(sample);
  return sample;
}

// Each distinct value with its count, in order; or nothing if there are more than fit a column.
std::vector<std::pair<double, size_t>> FewValues(const Table::Numbers& numbers) {
  absl::flat_hash_map<double, size_t> counts;
  for (const double number : numbers) {
    if (!std::isnan(number)) ++counts[Finite(number)];
    if (counts.size() > Column::kMaxValues + 1) return {};
  }
  std::vector<std::pair<double, size_t>> values(counts.begin(), counts.end());
  std::ranges::sort(values);
  return values;
}

// Spreads the thresholds left over the rows left, so a common value does not use up several.
std::vector<double> Quantiles(const std::vector<double>& sorted) {
  std::vector<double> thresholds;
  for (auto next = sorted.begin();
       next != sorted.end() && thresholds.size() < Column::kMaxValues;) {
    const auto ranges = static_cast<ptrdiff_t>(Column::kMaxValues + 1 - thresholds.size());
    const double threshold = next[(sorted.end() - next - 1) / ranges];
    next = std::upper_bound(next, sorted.end(), threshold);
    if (next != sorted.end()) thresholds.push_back(threshold);
  }
  return thresholds;
}

Column ChooseThresholds(Column column, const Table::Numbers& numbers) {
  const size_t known = std::ranges::count_if(numbers, [](double x) { return !std::isnan(x); });
  column.missing = known > 0 && known < numbers.size();
  const std::vector<std::pair<double, size_t>> values = FewValues(numbers);
  if (values.empty()) {
    const std::vector<double> sorted = SortedSample(numbers);
    column.thresholds = Quantiles(sorted);
    if (!sorted.empty()) column.fill = sorted[sorted.size() / 2];
    return column;
  }
  size_t below = 0;
  for (const auto& [value, count] : values) {
    if (2 * below <= known) column.fill = value;
    below += count;
    if (below < known) column.thresholds.push_back(value);
  }
  const auto is_bit = [](const auto& entry) { return entry.first == 0 || entry.first == 1; };
  if (!column.missing && column.notation == Column::Notation::kNumber &&
      std::ranges::all_of(values, is_bit)) {
    return {.name = column.name, .fill = column.fill};
  }
  return column;
}

// A binary search of eight steps with no branch, over thresholds padded with infinities.
std::vector<uint8_t> NumberCodes(const Table::Numbers& numbers, const Column& column) {
  std::array<double, 256> padded;
  padded.fill(INFINITY);
  std::ranges::copy(column.thresholds, padded.begin());
  const auto code_of = [&](double number) {
    if (column.kind == Column::Kind::kBit) return static_cast<size_t>(number > 0.5);
    size_t code = 0;
    for (size_t step = 128; step > 0; step /= 2) {
      code += step & -static_cast<size_t>(number > padded[code + step - 1]);
    }
    return code;
  };
  const size_t missing = column.missing ? column.values() + 1 : code_of(column.fill);
  std::vector<uint8_t> codes(numbers.size());
  std::ranges::transform(numbers, codes.begin(), [&](double number) {
    return static_cast<uint8_t>(std::isnan(number) ? missing : code_of(number));
  });
  return codes;
}

}  // namespace

std::optional<Column> ChooseNumberColumn(const Table& table, const Table::Series& series,
                                         std::optional<bool> day_first, Notes& notes) {
  if (const auto* flags = std::get_if<Table::Flags>(&series.cells)) {
    const size_t ones = std::ranges::count(*flags, true);
    return Column{.name = series.name, .fill = 2 * ones >= flags->size() ? 1.0 : 0.0};
  }
  if (const auto* numbers = std::get_if<Table::Numbers>(&series.cells)) {
    return ChooseThresholds({.name = series.name, .kind = Column::Kind::kNumber}, *numbers);
  }
  std::optional<Column> column = ChooseNotation(table, series, day_first, notes);
  if (!column) return std::nullopt;
  const absl::StatusOr<Table::Numbers> numbers = NumbersOf(table, series, *column, notes);
  if (!numbers.ok()) return std::nullopt;
  return ChooseThresholds(*std::move(column), *numbers);
}

absl::StatusOr<std::vector<uint8_t>> EncodeNumbers(const Table& table, const Table::Series& series,
                                                   const Column& column, Notes& notes) {
  const auto* flags = std::get_if<Table::Flags>(&series.cells);
  if (flags != nullptr && column.kind == Column::Kind::kBit) {
    return std::vector<uint8_t>(flags->begin(), flags->end());
  }
  REGULA_ASSIGN_OR_RETURN(const Table::Numbers numbers, NumbersOf(table, series, column, notes));
  const size_t missing = std::ranges::count_if(numbers, [](double x) { return std::isnan(x); });
  if (missing > 0 && !column.missing) {
    notes.push_back(ColumnNote(table, series,
                               Cat("is missing in ", Counted(missing, "row"),
                                   " but never was in training, so the median stands in")));
  }
  return NumberCodes(numbers, column);
}

}  // namespace regula::fn::internal
