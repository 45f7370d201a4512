#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace regula {

// A matrix of bits, packed by row: column j is bit j % 64 of word j / 64. Rows are padded with
// zeros to a whole number of 256-bit vectors, and whoever writes to `row` must keep the padding
// zero.
class BitMatrix {
 public:
  BitMatrix() = default;
  // All zeros.
  BitMatrix(size_t rows, size_t columns)
      : rows_(rows),
        columns_(columns),
        words_per_row_((columns + 255) / 256 * 4),
        words_(rows * words_per_row_) {}

  size_t rows() const { return rows_; }
  size_t columns() const { return columns_; }
  size_t words_per_row() const { return words_per_row_; }

  std::span<uint64_t> row(size_t i) { return {words_.data() + i * words_per_row_, words_per_row_}; }
  std::span<const uint64_t> row(size_t i) const {
    return {words_.data() + i * words_per_row_, words_per_row_};
  }

  bool Get(size_t i, size_t j) const { return (row(i)[j / 64] >> (j % 64) & 1) != 0; }
  void Set(size_t i, size_t j, bool value = true) {
    uint64_t& word = row(i)[j / 64];
    word = (word & ~(uint64_t{1} << (j % 64))) | (static_cast<uint64_t>(value) << (j % 64));
  }
  // Sets (i, j) and (j, i), as for an undirected edge.
  void SetPair(size_t i, size_t j, bool value = true) {
    Set(i, j, value);
    Set(j, i, value);
  }

  // The number of ones.
  uint64_t Count() const;
  BitMatrix Transposed() const;
  // Makes a square matrix the adjacency matrix of a simple graph: i and j are joined if either
  // (i, j) or (j, i) was set, and the diagonal is cleared.
  void Symmetrize();

  friend bool operator==(const BitMatrix&, const BitMatrix&) = default;

 private:
  size_t rows_ = 0;
  size_t columns_ = 0;
  size_t words_per_row_ = 0;
  std::vector<uint64_t> words_;
};

}  // namespace regula
