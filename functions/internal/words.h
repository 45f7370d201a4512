// Integer arithmetic on words of any width whose bits are columns.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include <gmpxx.h>

#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {

// Division truncates. As in most hardware, x / 0 has every bit set and x % 0 is x.
enum class WordOperation : uint8_t {
  kAdd,
  kSubtract,
  kMultiply,
  kDivide,
  kRemainder,
  kSquare,
  kRoot
};

inline constexpr std::array<std::string_view, 7> kWordOperationNames = {
    "sum", "difference", "product", "quotient", "remainder", "square", "square root"};

// One bit of the result, in two's complement. The left word is the first `left_width` operands and
// the right word is the rest, each with its lowest bit first.
struct WordBit {
  WordOperation operation = WordOperation::kAdd;
  bool is_signed = false;
  size_t left_width = 0;
  size_t bit = 0;
};

// One word for each row.
class WordColumn {
 public:
  WordColumn(std::span<const Words> bits, size_t rows);

  size_t width() const { return width_; }
  void Load(size_t row, bool is_signed, mpz_class& value) const;

 private:
  size_t width_;
  size_t limbs_;
  std::vector<mp_limb_t> values_;
};

void Compute(WordOperation operation, const mpz_class& left, const mpz_class& right,
             mpz_class& result);

Bits EvaluateWordBit(const WordBit& word, std::span<const Words> operands, size_t rows);

}  // namespace regula::fn::internal
