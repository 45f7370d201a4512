#include <vector>

#include <gtest/gtest.h>

#include <regula/core/bit_matrix.h>
#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/fast_random.h>

namespace regula {
namespace {

BitMatrix RandomBits(size_t rows, size_t columns, internal::FastRandom& random) {
  BitMatrix matrix(rows, columns);
  for (size_t i = 0; i < rows; ++i) {
    for (size_t j = 0; j < columns; ++j) matrix.Set(i, j, random.Below(3) == 0);
  }
  return matrix;
}

TEST(BitKernels, AgreeWithCountingBitByBit) {
  internal::FastRandom random(1);
  for (const size_t columns : {1, 63, 64, 65, 255, 256, 257, 1500}) {
    const BitMatrix matrix = RandomBits(11, columns, random);
    std::vector<int32_t> counts(matrix.rows());
    internal::CountAndRows(matrix, matrix.row(0), counts);
    for (size_t i = 0; i < matrix.rows(); ++i) {
      int both = 0;
      int one = 0;
      for (size_t j = 0; j < columns; ++j) {
        both += matrix.Get(i, j) && matrix.Get(0, j) ? 1 : 0;
        one += matrix.Get(i, j) != matrix.Get(0, j) ? 1 : 0;
      }
      const size_t words = (columns + 63) / 64;  // Not always whole vectors.
      EXPECT_EQ(counts[i], both);
      EXPECT_EQ(internal::CountAnd(matrix.row(i).first(words), matrix.row(0).first(words)), both);
      EXPECT_EQ(internal::CountXor(matrix.row(i).first(words), matrix.row(0).first(words)), one);
    }
  }
}

TEST(BitMatrix, TransposingSwapsEveryPairOfIndices) {
  internal::FastRandom random(2);
  const BitMatrix matrix = RandomBits(130, 300, random);
  BitMatrix expected(300, 130);
  for (size_t i = 0; i < 130; ++i) {
    for (size_t j = 0; j < 300; ++j) expected.Set(j, i, matrix.Get(i, j));
  }
  EXPECT_EQ(matrix.Transposed(), expected);
}

TEST(BitMatrix, SymmetrizingJoinsEitherDirectionAndDropsLoops) {
  BitMatrix matrix(70, 70);
  matrix.Set(3, 69);
  matrix.Set(5, 5);
  matrix.Symmetrize();
  EXPECT_TRUE(matrix.Get(69, 3));
  EXPECT_EQ(matrix.Count(), 2);
}

}  // namespace
}  // namespace regula
