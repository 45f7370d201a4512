// Numbers in text, and names that are numbers.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include <absl/strings/ascii.h>

namespace regula::internal {

// The value of a string of digits, if it is one and fits.
std::optional<uint64_t> ParseDigits(std::string_view text);

// The same, but only for the usual spelling, with no leading zero.
std::optional<uint64_t> ParsePlainNumber(std::string_view text);

// The digits of the whole number that `name` spells in another way than the usual one, such as
// "+7", "7.0" or "7e+00", and "007" too unless `keep_zeros`. The work is done on the digits, so
// nothing is rounded. A name such as "2310009E13", whose exponent has neither sign nor point, is
// text.
std::optional<std::string> RespellWholeNumber(std::string_view name, bool keep_zeros = false);

// That spelling, or else the name itself.
std::string CanonicalName(std::string_view name, bool keep_zeros = false);

// The canonical name, unless names are `verbatim`.
std::string NameAsRead(std::string_view name, bool verbatim, bool keep_zeros = false);

// Removes and returns the next run of characters other than spaces and tabs. Empty if none is left.
std::string_view TakeWord(std::string_view& line);

// Reads a plain number of up to 18 digits and moves past it. Eight bytes must be readable at `at`,
// and something other than a digit must follow. The first eight digits take no branch.
inline bool ReadPlainNumber(const char*& at, uint64_t& value) {
  static_assert(std::endian::native == std::endian::little);
  uint64_t word = 0;
  std::memcpy(&word, at, sizeof(word));
  word ^= 0x3030303030303030;  // Digits become 0 to 9; adding 0x76 sets the top bit of any more.
  int length = std::countr_zero(((word + 0x7676767676767676) | word) & 0x8080808080808080) / 8;
  if (length == 0 || (at[0] == '0' && length > 1)) return false;
  word <<= 64 - 8 * length;
  word = (word * (10 * 0x100 + 1) >> 8) & 0x00FF00FF00FF00FF;
  word = (word * (100 * 0x10000 + 1) >> 16) & 0x0000FFFF0000FFFF;
  value = word * (10000 * 0x100000000 + 1) >> 32;
  if (length == 8) {
    for (; at[length] >= '0' && at[length] <= '9'; ++length)
      value = value * 10 + (at[length] - '0');
    if (length > 18) return false;
  }
  at += length;
  return true;
}

// Moves past a name that needs no care, and returns it: it starts with a letter, and is ASCII
// from "#" to "z" with no comma, semicolon or `separator`. Eight bytes must follow its line.
inline std::string_view ReadPlainWord(const char*& at, char separator) {
  constexpr uint64_t kOnes = 0x0101010101010101;
  const char* const start = at;
  for (int length = absl::ascii_isalpha(*at) ? 8 : 0; length == 8; at += length) {
    uint64_t bytes = 0;
    std::memcpy(&bytes, at, sizeof(bytes));
    // The lowest top bit that is set marks the first byte that ends the name.
    const auto is = [&](char c) { return (bytes ^ (kOnes * static_cast<uint8_t>(c))) - kOnes; };
    const uint64_t outside = (bytes - kOnes * '#') | bytes | (bytes + kOnes * (0x7F - 'z'));
    length = std::countr_zero((outside | is(',') | is(';') | is(separator)) & kOnes * 0x80) / 8;
  }
  return {start, at};
}

}  // namespace regula::internal
