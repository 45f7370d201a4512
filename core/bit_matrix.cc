#include <algorithm>
#include <array>

#include <regula/core/bit_matrix.h>
#include <regula/core/internal/bit_kernels.h>

namespace regula {
namespace {

using Tile = std::array<uint64_t, 64>;

// Swaps the off-diagonal quarters of the tile, then those of each quarter, and so on.
void TransposeTile(Tile& tile) {
  uint64_t mask = 0xFFFFFFFF;
  for (int width = 32; width != 0; width /= 2, mask ^= mask << width) {
    for (int i = 0; i < 64; i = (i + width + 1) & ~width) {
      const uint64_t difference = ((tile[i] >> width) ^ tile[i + width]) & mask;
      tile[i] ^= difference << width;
      tile[i + width] ^= difference;
    }
  }
}

}  // namespace

uint64_t BitMatrix::Count() const { return internal::CountOnes(words_); }

BitMatrix BitMatrix::Transposed() const {
  BitMatrix result(columns_, rows_);
  for (size_t top = 0; top < rows_; top += 64) {
    for (size_t left = 0; left < columns_; left += 64) {
      Tile tile{};
      for (size_t i = top; i < std::min(top + 64, rows_); ++i) tile[i - top] = row(i)[left / 64];
      TransposeTile(tile);
      for (size_t j = left; j < std::min(left + 64, columns_); ++j) {
        result.row(j)[top / 64] = tile[j - left];
      }
    }
  }
  return result;
}

void BitMatrix::Symmetrize() {
  if (rows_ != columns_) return;
  const BitMatrix mirror = Transposed();
  for (size_t w = 0; w < words_.size(); ++w) words_[w] |= mirror.words_[w];
  for (size_t i = 0; i < rows_; ++i) Set(i, i, false);
}

}  // namespace regula
