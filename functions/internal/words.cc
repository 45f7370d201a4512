#include <algorithm>

#include <regula/functions/internal/words.h>

namespace regula::fn::internal {

static_assert(GMP_NUMB_BITS == 64);

WordColumn::WordColumn(std::span<const Words> bits, size_t rows)
    : width_(bits.size()), limbs_(width_ / 64 + 1), values_(rows * limbs_) {
  for (size_t i = 0; i < width_; ++i) {
    ForEachBit(bits[i],
               [&](size_t row) { values_[row * limbs_ + i / 64] |= mp_limb_t{1} << (i % 64); });
  }
}

void WordColumn::Load(size_t row, bool is_signed, mpz_class& value) const {
  const auto size = static_cast<mp_size_t>(limbs_);
  mp_limb_t* limbs = mpz_limbs_write(value.get_mpz_t(), size);
  std::copy_n(&values_[row * limbs_], limbs_, limbs);
  const bool negative =
      is_signed && width_ > 0 && (limbs[(width_ - 1) / 64] >> ((width_ - 1) % 64) & 1) != 0;
  if (negative) {
    limbs[limbs_ - 1] |= ~mp_limb_t{0} << (width_ % 64);
    mpn_neg(limbs, limbs, size);
  }
  mpz_limbs_finish(value.get_mpz_t(), negative ? -size : size);
}

void Compute(WordOperation operation, const mpz_class& left, const mpz_class& right,
             mpz_class& result) {
  switch (operation) {
    case WordOperation::kAdd:
      result = left + right;
      return;
    case WordOperation::kSubtract:
      result = left - right;
      return;
    case WordOperation::kMultiply:
      result = left * right;
      return;
    case WordOperation::kDivide:
      right == 0 ? result = -1 : result = left / right;
      return;
    case WordOperation::kRemainder:
      right == 0 ? result = left : result = left % right;
      return;
    case WordOperation::kSquare:
      result = left * left;
      return;
    case WordOperation::kRoot:
      left < 0 ? result = 0 : result = sqrt(left);
      return;
  }
}

Bits EvaluateWordBit(const WordBit& word, std::span<const Words> operands, size_t rows) {
  const WordColumn lefts(operands.first(word.left_width), rows);
  const WordColumn rights(operands.subspan(word.left_width), rows);
  mpz_class left;
  mpz_class right;
  mpz_class result;
  return Pack(rows, [&](size_t row) {
    lefts.Load(row, word.is_signed, left);
    rights.Load(row, word.is_signed, right);
    Compute(word.operation, left, right, result);
    return mpz_tstbit(result.get_mpz_t(), word.bit);
  });
}

}  // namespace regula::fn::internal
