#include <algorithm>
#include <cstring>
#include <numeric>

#include <regula/functions/families/internal/search.h>
#include <regula/functions/internal/pieces.h>

namespace regula::fn::internal {
namespace {

void AddToPool(const Inputs& inputs, size_t bit, BitPool& pool) {
  pool.tests.push_back(Predicate::Bit(bit));
  pool.values.push_back(inputs.Bit(bit));
}

// A bit for each of thousands of categories would fill the memory, so only common ones get one.
void AddCommonCategories(const Inputs& inputs, size_t c, BitPool& pool) {
  constexpr size_t kMostPerColumn = 512;
  const Column& column = inputs.columns()[c];
  std::vector<size_t> counts(CodeCount(column));
  for (const uint8_t code : inputs.codes(c)) ++counts[code];
  for (size_t k = 0; k < column.width(); ++k) {
    const bool common = counts[RangeOf(column, k).low] * kMostPerColumn >= inputs.rows();
    if (common) AddToPool(inputs, inputs.first_bit(c) + k, pool);
    pool.complete &= common;
  }
}

// Spreads each four bits of a word over four lanes, to mask four values at once.
REGULA_VECTORIZED double MaskedSum(Words a, Words b, const double* values) {
  using Reals [[gnu::vector_size(32)]] = double;
  using Lanes [[gnu::vector_size(32)]] = uint64_t;
  Reals even{};
  Reals odd{};
  for (size_t w = 0; w < a.size(); ++w) {
    const uint64_t word = a[w] & b[w];
    if (word == 0) continue;
    Lanes bits = {word, word >> 1, word >> 2, word >> 3};
    for (const double* at = values + w * 64; at < values + w * 64 + 64; at += 8, bits >>= 8) {
      Lanes low;
      Lanes high;
      std::memcpy(&low, at, sizeof low);
      std::memcpy(&high, at + 4, sizeof high);
      even += reinterpret_cast<Reals>(low & -(bits & 1));
      odd += reinterpret_cast<Reals>(high & -(bits >> 4 & 1));
    }
  }
  even += odd;
  return even[0] + even[1] + even[2] + even[3];
}

}  // namespace

std::vector<Predicate> BitPool::Tests(const std::vector<size_t>& chosen) const {
  std::vector<Predicate> result;
  result.reserve(chosen.size());
  for (const size_t i : chosen) result.push_back(tests[i]);
  return result;
}

std::vector<uint32_t> BitPool::Points() const {
  std::vector<uint32_t> points(rows);
  for (size_t i = 0; i < size(); ++i) {
    ForEachBit(values[i], [&](size_t row) { points[row] |= uint32_t{1} << i; });
  }
  return points;
}

BitPool AllBits(const Inputs& inputs) {
  constexpr size_t kMaxThresholds = 31;
  BitPool pool;
  pool.rows = inputs.rows();
  for (size_t c = 0; c < inputs.columns().size(); ++c) {
    const Column& column = inputs.columns()[c];
    const size_t values = column.values();
    if (IsPiece(inputs.columns(), c)) {
      AddCommonCategories(inputs, c, pool);
      continue;
    }
    const bool thin = column.kind == Column::Kind::kNumber && values > kMaxThresholds;
    pool.complete &= !thin;
    for (size_t i = 0; i < (thin ? kMaxThresholds : values); ++i) {
      const size_t place = thin ? i * (values - 1) / (kMaxThresholds - 1) : i;
      AddToPool(inputs, inputs.first_bit(c) + place, pool);
    }
    if (column.missing) AddToPool(inputs, inputs.first_bit(c) + values, pool);
  }
  return pool;
}

bool IsBinary(const Column& column) {
  return column.values() == (column.kind == Column::Kind::kCategory ? 2 : 1);
}

BitPool BinaryInputs(const Inputs& inputs) {
  BitPool pool;
  pool.rows = inputs.rows();
  for (size_t c = 0; c < inputs.columns().size(); ++c) {
    const Column& column = inputs.columns()[c];
    if (IsBinary(column)) AddToPool(inputs, inputs.first_bit(c) + column.values() - 1, pool);
  }
  pool.complete = pool.size() == inputs.width();
  return pool;
}

Summer::Summer(Doubles residual) : words_(WordsFor(residual.size())) {
  constexpr size_t kMaxClasses = 6;
  total_ = std::accumulate(residual.begin(), residual.end(), 0.0);
  std::vector<double> distinct = {0};
  for (const double value : residual) {
    if (std::ranges::count(distinct, value) != 0) continue;
    if (distinct.size() > kMaxClasses) {
      padded_.resize(words_ * 64);
      std::ranges::copy(residual, padded_.begin());
      return;
    }
    distinct.push_back(value);
  }
  for (const double value : Doubles(distinct).subspan(1)) {
    classes_.emplace_back(
        value, Pack(residual.size(), [&](size_t row) { return residual[row] == value; }));
  }
}

double Summer::OverBoth(Words a, Words b) const {
  if (!padded_.empty()) return MaskedSum(a, b, padded_.data());
  if (a.data() != b.data()) {
    thread_local Bits both;
    both.resize(words_);
    std::ranges::transform(a, b, both.begin(), std::bit_and<>());
    a = both;
  }
  double sum = 0;
  for (const auto& [value, rows] : classes_) sum += value * static_cast<double>(CountAnd(a, rows));
  return sum;
}

double Summer::cost() const {
  return static_cast<double>(20 + words_ * (padded_.empty() ? classes_.size() + 1 : 12));
}

std::vector<bool> NegativeCells(Doubles sums) {
  std::vector<bool> table(sums.size());
  for (size_t i = 0; i < sums.size(); ++i) table[i] = sums[i] < 0;
  return table;
}

double AbsoluteSum(Doubles sums) {
  double total = 0;
  for (const double sum : sums) total += std::abs(sum);
  return total;
}

std::vector<uint32_t> RowsByResidual(Doubles residual, size_t count) {
  const double stride = AbsoluteSum(residual) / static_cast<double>(count);
  std::vector<uint32_t> rows;
  if (!(stride > 0)) return rows;
  // A random point in each stride: fixed points would fall in step with a truth table's columns.
  FastRandom random(count);
  double next = stride * random.Unit();
  double passed = 0;
  for (uint32_t row = 0; row < residual.size(); ++row) {
    passed += std::abs(residual[row]);
    while (next < passed && rows.size() < count) {
      rows.push_back(row);
      next = stride * (static_cast<double>(rows.size()) + random.Unit());
    }
  }
  return rows;
}

double Binomial(size_t n, size_t k) {
  if (k > n) return 0;
  double result = 1;
  for (size_t i = 0; i < k; ++i) {
    result = result * static_cast<double>(n - i) / static_cast<double>(i + 1);
  }
  return result;
}

absl::StatusOr<Search> Prepare(const Family& family, const Inputs& inputs) {
  REGULA_ASSIGN_OR_RETURN(Search search, family.prepare ? family.prepare(inputs) : Search());
  if (!search) return Invalid("the family ", Quoted(family.name), " has no search");
  return search;
}

}  // namespace regula::fn::internal
