#include <array>
#include <bit>

#include <regula/core/internal/text/encoding.h>

namespace regula::internal {
namespace {

// The length of the UTF-8 sequence of two bytes or more that `text` starts with, or 0.
size_t SequenceLength(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  const size_t length = std::countl_one(lead);
  if (lead < 0xC2 || lead > 0xF4 || length > text.size()) return 0;
  // The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF.
  uint8_t low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  uint8_t high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  for (size_t i = 1; i < length; ++i, low = 0x80, high = 0xBF) {
    const auto byte = static_cast<uint8_t>(text[i]);
    if (byte < low || byte > high) return 0;
  }
  return length;
}

}  // namespace

void AppendCodePoint(uint32_t code, std::string& output) {
  const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<uint32_t, 4> kLead = {0, 0xC0, 0xE0, 0xF0};
  output += static_cast<char>(kLead[tail] | code >> (6 * tail));
  for (int i = tail - 1; i >= 0; --i) output += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

bool AppendAsUtf8(std::string_view text, std::string& output) {
  // Windows-1252 differs from Latin-1 in the bytes 0x80 to 0x9F only.
  constexpr std::u16string_view kWindows = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(kWindows.size() == 32);
  size_t copied = 0;
  for (size_t i = 0; i < text.size();) {
    const auto byte = static_cast<uint8_t>(text[i]);
    if (const size_t length = byte < 0x80 ? 1 : SequenceLength(text.substr(i)); length > 0) {
      i += length;
      continue;
    }
    output += text.substr(copied, i - copied);
    AppendCodePoint(byte < 0xA0 ? kWindows[byte - 0x80] : byte, output);
    copied = ++i;
  }
  output += text.substr(copied);
  return copied > 0;
}

}  // namespace regula::internal
