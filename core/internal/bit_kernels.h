// Counting over packed bits. AVX2 is used where the processor has it. The choice
// is made at run time, so one binary runs everywhere and gives the same answers.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include <regula/core/bit_matrix.h>

// Compiles a function twice, with and without AVX2, and picks one when the program loads. Put it on
// the definition of a free function whose loops the compiler can vectorise.
#if defined(__x86_64__) && !defined(__clang__)
#define REGULA_VECTORIZED __attribute__((target_clones("avx2", "default")))
#else
#define REGULA_VECTORIZED
#endif

namespace regula::internal {

using Words = std::span<const uint64_t>;

// Two operands must have the same length.
uint64_t CountOnes(Words a);
uint64_t CountAnd(Words a, Words b);
uint64_t CountXor(Words a, Words b);

// Sets counts[i] to CountAnd(matrix.row(i), mask) for every row.
void CountAndRows(const BitMatrix& matrix, Words mask, std::span<int32_t> counts);

// Calls visit(j) for each set bit j, in increasing order.
template <typename Visit>
void ForEachBit(Words words, Visit&& visit) {
  for (size_t w = 0; w < words.size(); ++w) {
    for (uint64_t rest = words[w]; rest != 0; rest &= rest - 1) {
      visit(w * 64 + std::countr_zero(rest));
    }
  }
}

}  // namespace regula::internal
