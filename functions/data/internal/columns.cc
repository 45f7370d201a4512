#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <absl/container/flat_hash_map.h>
#include <absl/strings/match.h>

#include <regula/functions/data/internal/cells.h>
#include <regula/functions/data/internal/columns.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

// The known values of a column in order: all of them, or of a long column, a sample.
std::vector<double> SortedSample(const Table::Numbers& numbers) {
  constexpr size_t kSample = 50'000;
  FastRandom random(numbers.size());
  std::vector<double> sample;
  for (const double number : numbers) {
    if (std::isnan(number)) continue;
    if (numbers.size() <= kSample || random.Below(numbers.size()) < kSample)
      sample.push_back(number);
  }
  std::ranges::sort(sample);
  return sample;
}

// Each distinct value with its count, in order; or nothing if there are more than fit a column.
std::vector<std::pair<double, size_t>> FewValues(const Table::Numbers& numbers) {
  absl::flat_hash_map<double, size_t> counts;
  for (const double number : numbers) {
    if (!std::isnan(number)) ++counts[number];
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

Column ChooseNumeric(const std::string& name, const Table::Numbers& numbers) {
  Column column{.name = name, .kind = Column::Kind::kNumber};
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
  if (!column.missing && std::ranges::all_of(values, is_bit)) {
    return {.name = name, .fill = column.fill};
  }
  return column;
}

Column ChooseCategorical(const std::string& name, const Table::Texts& texts) {
  Column column{.name = name, .kind = Column::Kind::kCategory};
  std::vector<size_t> counts(texts.values.size());
  for (const uint32_t index : texts.indices) {
    if (index == Table::Texts::kMissing) {
      column.missing = true;
    } else {
      ++counts[index];
    }
  }
  std::vector<uint32_t> order;
  for (uint32_t i = 0; i < counts.size(); ++i) {
    if (counts[i] >= 2 || (counts[i] == 1 && counts.size() <= 2)) order.push_back(i);
  }
  std::ranges::sort(order, [&](uint32_t a, uint32_t b) {
    return std::tie(counts[b], texts.values[a]) < std::tie(counts[a], texts.values[b]);
  });
  order.resize(std::min(order.size(), Column::kMaxValues));
  for (const uint32_t i : order) column.categories.push_back(texts.values[i]);
  std::ranges::sort(column.categories);
  return column;
}

std::vector<uint8_t> CategoryCodes(const Table::Texts& texts, const Column& column) {
  const auto unseen = static_cast<uint8_t>(column.values());
  absl::flat_hash_map<std::string, uint8_t> code_of;
  for (uint8_t code = 0; code < unseen; ++code) code_of[column.categories[code]] = code;
  std::vector<uint8_t> by_index(texts.values.size(), unseen);
  for (size_t i = 0; i < by_index.size(); ++i) {
    if (const auto known = code_of.find(texts.values[i]); known != code_of.end()) {
      by_index[i] = known->second;
    }
  }
  std::vector<uint8_t> codes(texts.indices.size());
  std::ranges::transform(texts.indices, codes.begin(), [&](uint32_t index) {
    return index != Table::Texts::kMissing ? by_index[index] : unseen + (column.missing ? 1 : 0);
  });
  return codes;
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

Column ChooseColumn(const Table::Series& series) {
  if (const auto* numbers = std::get_if<Table::Numbers>(&series.cells)) {
    return ChooseNumeric(series.name, *numbers);
  }
  if (const auto* texts = std::get_if<Table::Texts>(&series.cells)) {
    return ChooseCategorical(series.name, *texts);
  }
  return {.name = series.name};
}

absl::StatusOr<std::vector<uint8_t>> EncodeCells(const Table& table, const Table::Series& series,
                                                 const Column& column) {
  if (column.kind == Column::Kind::kCategory) return CategoryCodes(TextsOf(series), column);
  const auto* flags = std::get_if<Table::Flags>(&series.cells);
  if (flags != nullptr && column.kind == Column::Kind::kBit) {
    return std::vector<uint8_t>(flags->begin(), flags->end());
  }
  if (const auto* numbers = std::get_if<Table::Numbers>(&series.cells)) {
    return NumberCodes(*numbers, column);
  }
  REGULA_ASSIGN_OR_RETURN(const Table::Numbers numbers, NumbersOf(table, series));
  return NumberCodes(numbers, column);
}

absl::StatusOr<Table::Numbers> NumbersOf(const Table& table, const Table::Series& series) {
  if (const auto* numbers = std::get_if<Table::Numbers>(&series.cells)) return *numbers;
  if (const auto* flags = std::get_if<Table::Flags>(&series.cells)) {
    return Table::Numbers(flags->begin(), flags->end());
  }
  const auto& texts = std::get<Table::Texts>(series.cells);
  Table::Numbers numbers(texts.indices.size(), NAN);
  for (size_t row = 0; row < numbers.size(); ++row) {
    if (texts.indices[row] == Table::Texts::kMissing) continue;
    const std::string& text = texts.values[texts.indices[row]];
    std::optional<double> number = ParseNumber(text);
    if (absl::EqualsIgnoreCase(text, "true")) number = 1;
    if (absl::EqualsIgnoreCase(text, "false")) number = 0;
    if (!number) {
      return RowError(table, row,
                      Cat("column ", Quoted(series.name), " must hold a number or be empty, not ",
                          Quoted(text)));
    }
    numbers[row] = *number;
  }
  return numbers;
}

Table::Texts TextsOf(const Table::Series& series) {
  if (const auto* texts = std::get_if<Table::Texts>(&series.cells)) return *texts;
  if (const auto* flags = std::get_if<Table::Flags>(&series.cells)) {
    return {{"0", "1"}, {flags->begin(), flags->end()}};
  }
  Table::Texts texts;
  absl::flat_hash_map<double, uint32_t> index_of;
  for (const double number : std::get<Table::Numbers>(series.cells)) {
    if (std::isnan(number)) {
      texts.indices.push_back(Table::Texts::kMissing);
      continue;
    }
    const auto [entry, added] = index_of.try_emplace(number, texts.values.size());
    if (added) texts.values.push_back(Decimal(number));
    texts.indices.push_back(entry->second);
  }
  return texts;
}

}  // namespace regula::fn::internal
