#include <algorithm>
#include <iterator>
#include <utility>

#include <regula/functions/families/internal/fields.h>
#include <regula/functions/internal/simulator_evaluator.h>

namespace regula::fn::internal {
namespace {

// The upper half of the patterns has the top bit set. Folding it onto the lower half then leaves
// the histogram of the other bits.
template <size_t kBits>
[[gnu::always_inline]] inline void FoldPatterns(const Load* patterns, Load* by_bit) {
  constexpr size_t kHalf = size_t{1} << (kBits - 1);
  std::array<Load, kHalf> folded;
  Load set = 0;
  for (size_t i = 0; i < kHalf; ++i) {
    set += patterns[kHalf + i];
    folded[i] = patterns[i] + patterns[kHalf + i];
  }
  by_bit[kBits - 1] = set;
  if constexpr (kBits > 1) FoldPatterns<kBits - 1>(folded.data(), by_bit);
}

REGULA_VECTORIZED void FoldSixBits(const Load* patterns, Load* by_bit) {
  FoldPatterns<6>(patterns, by_bit);
}

}  // namespace

Fields::Fields(const Inputs& inputs) : rows_(inputs.rows()) {
  constexpr size_t kManyCategories = 12;  // A tree can ask about fewer one by one.
  for (size_t c = 0; c < inputs.columns().size(); ++c) {
    const Column& column = inputs.columns()[c];
    const size_t first = inputs.first_bit(c);
    if (column.kind == Column::Kind::kBit) {
      Add(Predicate::Bit(first), inputs.Bit(first));
      continue;
    }
    const size_t field = AddField(
        column.kind == Column::Kind::kNumber ? Field::Kind::kOrdered : Field::Kind::kCategories,
        column.values(), CodeCount(column));
    for (size_t k = 0; k < column.width(); ++k) {
      AddTest(field, Predicate::Bit(first + k), RangeOf(column, k));
    }
    if (column.kind == Column::Kind::kCategory && column.values() >= kManyCategories) {
      if (category_tests_.empty() || inputs.columns()[c - 1].name != column.name) {
        category_tests_.emplace_back();
      }
      std::copy_n(fields_[field].tests.begin(), column.values(),
                  std::back_inserter(category_tests_.back()));
    }
    const std::span<const uint8_t> codes = inputs.codes(c);
    const std::span<uint64_t> words = groups_[field / 8];
    for (size_t row = 0; row < words.size(); ++row) {
      words[row] |= uint64_t{codes[row]} << (field % 8 * 8);
    }
  }
}

size_t Fields::thresholds_beside(size_t test) const {
  const Field& field = fields_[tests_[test].field];
  const bool threshold =
      field.kind == Field::Kind::kOrdered && tests_[test].range.low <= field.values;
  return threshold ? field.values : 1;
}

size_t Fields::AddField(Field::Kind kind, size_t values, size_t bins) {
  if (fields_.size() % 8 == 0) groups_.emplace_back(rows_);
  fields_.push_back({kind, bins_, values});
  bins_ += bins;
  return fields_.size() - 1;
}

void Fields::AddTest(size_t field, Predicate predicate, CodeRange range, uint8_t mask) {
  fields_[field].tests.push_back(static_cast<uint32_t>(tests_.size()));
  tests_.push_back({std::move(predicate), field, range, mask});
}

void Fields::Add(Predicate test, Words values) {
  if (open_pack_ == SIZE_MAX || fields_[open_pack_].tests.size() == kPacked) {
    open_pack_ = AddField(Field::Kind::kPacked, kPacked, size_t{1} << kPacked);
  }
  const auto mask = static_cast<uint8_t>(1 << fields_[open_pack_].tests.size());
  AddTest(open_pack_, std::move(test), {mask, mask}, mask);
  const uint64_t bit = uint64_t{mask} << (open_pack_ % 8 * 8);
  ForEachBit(values,
             [words = groups_[open_pack_ / 8].data(), bit](size_t row) { words[row] |= bit; });
}

size_t Fields::AddScore(Doubles cuts, Predicate (*above)(double)) {
  const size_t field = AddField(Field::Kind::kOrdered, cuts.size(), cuts.size() + 1);
  for (size_t k = 0; k < cuts.size(); ++k) {
    AddTest(field, above(cuts[k]),
            {static_cast<uint8_t>(k + 1), static_cast<uint8_t>(cuts.size())});
  }
  return field;
}

void Fields::SetScore(size_t handle, Doubles cuts, Doubles scores) {
  const size_t shift = handle % 8 * 8;
  const std::span<uint64_t> words = groups_[handle / 8];
  for (size_t row = 0; row < words.size(); ++row) {
    words[row] = (words[row] & ~(uint64_t{255} << shift)) | LevelOf(cuts, scores[row]) << shift;
  }
}

void Fields::AccumulateGroup(size_t group, std::span<const uint32_t> rows,
                             std::span<const Load> loads, Load* histogram) const {
  std::array<Load*, 8> bins{};
  for (size_t k = 0; k < bins.size(); ++k) {
    const size_t field = group * 8 + k;
    bins[k] = histogram + (field < fields_.size() ? fields_[field].first_bin : k);
  }
  const uint64_t* words = groups_[group].data();
  for (size_t i = 0; i < rows.size(); ++i) {
    const uint64_t word = words[rows[i]];
    const Load load = loads[i];
#pragma GCC unroll 8
    for (size_t k = 0; k < 8; ++k) bins[k][word >> (8 * k) & 255] += load;
  }
}

void Fields::Accumulate(std::span<const uint32_t> rows, std::span<const Load> loads,
                        std::span<Load> histogram) const {
  constexpr size_t kWorthThreads = 100'000;
  std::ranges::fill(histogram, 0);
  const auto fill = [&](size_t group) { AccumulateGroup(group, rows, loads, histogram.data()); };
  if (rows.size() * groups_.size() >= kWorthThreads) return ParallelFor(groups_.size(), fill);
  for (size_t group = 0; group < groups_.size(); ++group) fill(group);
}

void Fields::Marginalize(std::span<const Load> histogram, std::span<Load> by_test) const {
  for (const Field& field : fields_) {
    const Load* bins = &histogram[field.first_bin];
    if (field.kind == Field::Kind::kPacked) {
      std::array<Load, kPacked> by_bit{};
      FoldSixBits(bins, by_bit.data());
      for (size_t k = 0; k < field.tests.size(); ++k) by_test[field.tests[k]] = by_bit[k];
      continue;
    }
    if (field.tests.empty()) continue;
    Load* out = &by_test[field.tests.front()];
    if (field.kind == Field::Kind::kCategories) {
      std::copy_n(bins, field.values, out);
    } else {
      Load above = 0;
      for (size_t k = field.values; k > 0; --k) out[k - 1] = above += bins[k];
    }
    if (field.tests.size() > field.values) out[field.values] = bins[field.values + 1];
  }
}

// Writes every row to both sides and advances one, because the branch cannot be predicted.
template <typename Holds>
size_t Fields::PartitionBy(std::span<uint32_t> rows, std::span<Load> loads, const Holds& holds) {
  spare_rows_.resize(std::max(spare_rows_.size(), rows.size()));
  spare_loads_.resize(spare_rows_.size());
  uint32_t* other_rows = spare_rows_.data();
  Load* other_loads = spare_loads_.data();
  size_t kept = 0;
  for (size_t i = 0; i < rows.size(); ++i) {
    const uint32_t row = rows[i];
    const Load load = loads[i];
    rows[kept] = other_rows[i - kept] = row;
    loads[kept] = other_loads[i - kept] = load;
    kept += static_cast<size_t>(holds(i, row));
  }
  std::copy_n(other_rows, rows.size() - kept, rows.data() + kept);
  std::copy_n(other_loads, rows.size() - kept, loads.data() + kept);
  return kept;
}

size_t Fields::Partition(size_t index, std::span<uint32_t> rows, std::span<Load> loads) {
  const uint64_t* words = groups_[tests_[index].field / 8].data();
  const size_t shift = tests_[index].field % 8 * 8;
  const CodeRange range = tests_[index].range;
  const uint8_t mask = tests_[index].mask;
  return PartitionBy(rows, loads, [=](size_t /*place*/, uint32_t row) {
    return range.Holds(words[row] >> shift & mask);
  });
}

size_t Fields::Partition(std::span<const uint32_t> tests, std::span<uint32_t> rows,
                         std::span<Load> loads) {
  std::vector<uint8_t> inside(rows.size());
  for (auto next = tests.begin(); next != tests.end();) {
    const size_t field = tests_[*next].field;
    std::array<uint8_t, 256> listed{};
    for (; next != tests.end() && tests_[*next].field == field; ++next) {
      listed[tests_[*next].range.low] = 1;
    }
    const uint64_t* words = groups_[field / 8].data();
    for (size_t i = 0; i < rows.size(); ++i) {
      inside[i] |= listed[words[rows[i]] >> (field % 8 * 8) & 255];
    }
  }
  return PartitionBy(rows, loads, [&](size_t place, uint32_t /*row*/) { return inside[place]; });
}

}  // namespace regula::fn::internal
