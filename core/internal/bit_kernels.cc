#include <regula/core/internal/bit_kernels.h>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace regula::internal {
namespace {

enum class Combine { kAnd, kXor };

template <Combine kHow>
[[gnu::always_inline]] inline uint64_t CountWords(Words a, Words b, size_t first = 0) {
  uint64_t count = 0;
  for (size_t w = first; w < a.size(); ++w) {
    count += std::popcount(kHow == Combine::kAnd ? a[w] & b[w] : a[w] ^ b[w]);
  }
  return count;
}

#if defined(__x86_64__)

bool HasAvx2() {
  static const bool has = __builtin_cpu_supports("avx2") != 0;
  return has;
}

[[gnu::target("avx2")]] inline __m256i LoadVector(const uint64_t* words) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(words));
}

// The ones in each 64-bit lane: a shuffle looks up the count of every nibble at once.
[[gnu::target("avx2")]] inline __m256i CountLanes(__m256i bits) {
  const __m256i table = _mm256_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4,  //
                                         0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
  const __m256i nibble = _mm256_set1_epi8(0x0F);
  const __m256i low = _mm256_shuffle_epi8(table, bits & nibble);
  const __m256i high = _mm256_shuffle_epi8(table, _mm256_srli_epi16(bits, 4) & nibble);
  return _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
}

template <Combine kHow>
[[gnu::target("avx2")]] uint64_t CountAvx2(Words a, Words b) {
  __m256i sum = _mm256_setzero_si256();
  size_t w = 0;
  for (; w + 4 <= a.size(); w += 4) {
    const __m256i x = LoadVector(&a[w]);
    const __m256i y = LoadVector(&b[w]);
    sum += CountLanes(kHow == Combine::kAnd ? x & y : x ^ y);
  }
  return sum[0] + sum[1] + sum[2] + sum[3] + CountWords<kHow>(a, b, w);
}

// Four rows at a time share each load of the mask, and one reduction across lanes.
[[gnu::target("avx2")]] void CountAndRowsAvx2(const BitMatrix& matrix, Words mask,
                                              std::span<int32_t> counts) {
  const size_t stride = matrix.words_per_row();
  size_t i = 0;
  for (; i + 4 <= matrix.rows(); i += 4) {
    const uint64_t* rows = matrix.row(i).data();
    __m256i first_two = _mm256_setzero_si256();
    __m256i last_two = _mm256_setzero_si256();
    for (size_t w = 0; w < stride; w += 4) {
      const __m256i bits = LoadVector(&mask[w]);
      first_two += CountLanes(bits & LoadVector(rows + w)) +
                   (CountLanes(bits & LoadVector(rows + stride + w)) << 32);
      last_two += CountLanes(bits & LoadVector(rows + 2 * stride + w)) +
                  (CountLanes(bits & LoadVector(rows + 3 * stride + w)) << 32);
    }
    const __m256i halves =
        _mm256_unpacklo_epi64(first_two, last_two) + _mm256_unpackhi_epi64(first_two, last_two);
    _mm_storeu_si128(reinterpret_cast<__m128i*>(&counts[i]),
                     _mm256_castsi256_si128(halves) + _mm256_extracti128_si256(halves, 1));
  }
  for (; i < matrix.rows(); ++i) {
    counts[i] = static_cast<int32_t>(CountAvx2<Combine::kAnd>(matrix.row(i), mask));
  }
}

#endif

template <Combine kHow>
uint64_t CountCombined(Words a, Words b) {
#if defined(__x86_64__)
  if (HasAvx2()) return CountAvx2<kHow>(a, b);
#endif
  return CountWords<kHow>(a, b);
}

}  // namespace

uint64_t CountOnes(Words a) { return CountCombined<Combine::kAnd>(a, a); }
uint64_t CountAnd(Words a, Words b) { return CountCombined<Combine::kAnd>(a, b); }
uint64_t CountXor(Words a, Words b) { return CountCombined<Combine::kXor>(a, b); }

void CountAndRows(const BitMatrix& matrix, Words mask, std::span<int32_t> counts) {
#if defined(__x86_64__)
  if (HasAvx2()) return CountAndRowsAvx2(matrix, mask, counts);
#endif
  for (size_t i = 0; i < matrix.rows(); ++i) {
    counts[i] = static_cast<int32_t>(CountWords<Combine::kAnd>(matrix.row(i), mask));
  }
}

}  // namespace regula::internal
