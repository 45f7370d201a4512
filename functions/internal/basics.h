// The helpers that the whole module shares: those of core, under this module's `internal`, and
// packed columns.

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/functions/data/inputs.h>

namespace regula::fn::internal {

using regula::internal::At;
using regula::internal::Cat;
using regula::internal::Commas;
using regula::internal::CountAnd;
using regula::internal::Counted;
using regula::internal::CountOnes;
using regula::internal::FastRandom;
using regula::internal::ForEachBit;
using regula::internal::Invalid;
using regula::internal::Option;
using regula::internal::ParallelFor;
using regula::internal::Quoted;
using regula::internal::Words;

inline constexpr int kMaxCubeWidth = 24;

// A bit for each row, padded with zeros to a whole word.
using Bits = std::vector<uint64_t>;

constexpr size_t WordsFor(size_t rows) { return (rows + 63) / 64; }
inline bool BitAt(Words bits, size_t row) { return (bits[row / 64] >> (row % 64) & 1) != 0; }

template <typename Test>
Bits Pack(size_t rows, const Test& test) {
  Bits bits(WordsFor(rows));
  for (size_t w = 0; w < bits.size(); ++w) {
    uint64_t word = 0;
    for (size_t row = w * 64; row < std::min(rows, w * 64 + 64); ++row) {
      word |= static_cast<uint64_t>(static_cast<bool>(test(row))) << (row % 64);
    }
    bits[w] = word;
  }
  return bits;
}

Bits AllRows(size_t rows);
Bits Both(Words a, Words b);
Bits Without(Words a, Words b);
Bits Differing(Words a, Words b);

// The codes of a column for which one of its bits is set, both ends included.
struct CodeRange {
  uint8_t low = 0;
  uint8_t high = 0;

  bool Holds(uint8_t code) const {
    return static_cast<uint8_t>(code - low) <= static_cast<uint8_t>(high - low);
  }
};
CodeRange RangeOf(const Column& column, size_t bit);

// One more than the greatest code of a column. A kBit column counts as having the codes 0 and 1.
inline size_t CodeCount(const Column& column) { return column.width() + 1; }

absl::Status ValidateColumn(const Column& column);

// The shortest decimal that reads back as `value`.
std::string Decimal(double value);

inline bool IsProbability(double value) { return value >= 0 && value <= 1; }

}  // namespace regula::fn::internal
