#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <functional>
#include <set>

#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

template <typename Operation>
Bits Wordwise(Words a, Words b, Operation operation) {
  Bits result(a.size());
  std::ranges::transform(a, b, result.begin(), operation);
  return result;
}

}  // namespace

Bits AllRows(size_t rows) {
  Bits bits(WordsFor(rows), ~uint64_t{0});
  if (rows % 64 != 0) bits.back() >>= 64 - rows % 64;
  return bits;
}

Bits Both(Words a, Words b) { return Wordwise(a, b, std::bit_and<>()); }
Bits Differing(Words a, Words b) { return Wordwise(a, b, std::bit_xor<>()); }
Bits Without(Words a, Words b) {
  return Wordwise(a, b, [](uint64_t x, uint64_t y) { return x & ~y; });
}

CodeRange RangeOf(const Column& column, size_t bit) {
  const auto values = static_cast<uint8_t>(column.values());
  const auto index = static_cast<uint8_t>(bit);
  const auto next = static_cast<uint8_t>(bit + 1);
  if (bit == values) return {next, next};
  if (column.kind == Column::Kind::kCategory) return {index, index};
  return {next, values};
}

absl::Status ValidateColumn(const Column& column) {
  const auto fail = [&](const auto&... cause) {
    return Invalid("column ", Quoted(column.name), " ", cause...);
  };
  if (column.values() > Column::kMaxValues) {
    return fail("has more than ", Column::kMaxValues, " thresholds or categories");
  }
  if (column.kind == Column::Kind::kBit && column.missing) {
    return fail("is one bit, so it cannot have another for missing values");
  }
  const auto finite = [](double value) { return std::isfinite(value); };
  if (!finite(column.fill) || !std::ranges::all_of(column.thresholds, finite) ||
      std::ranges::adjacent_find(column.thresholds, std::greater_equal<>()) !=
          column.thresholds.end()) {
    return fail("needs finite, increasing thresholds and a finite fill");
  }
  if (std::set(column.categories.begin(), column.categories.end()).size() !=
      column.categories.size()) {
    return fail("lists a category twice");
  }
  return absl::OkStatus();
}

std::string Decimal(double value) {
  std::array<char, 40> text{};
  const bool plain = std::abs(value) >= 1e-4 && std::abs(value) < 1e15;
  const auto format = plain ? std::chars_format::fixed : std::chars_format::general;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value, format).ptr};
}

}  // namespace regula::fn::internal
