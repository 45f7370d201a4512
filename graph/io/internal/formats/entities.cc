#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/encoding.h>
#include <regula/graph/io/internal/formats/entities.h>

namespace regula::internal {
namespace {

// The character that "&name;" stands for, or 0.
uint32_t CodeOfEntity(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, char>, 5> kNamed = {
      {{"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}}};
  for (const auto& [known, code] : kNamed) {
    if (name == known) return code;
  }
  if (!name.starts_with('#')) return 0;
  const bool hex = name.starts_with("#x");
  const char* const end = name.data() + name.size();
  uint32_t code = 0;
  if (std::from_chars(name.data() + (hex ? 2 : 1), end, code, hex ? 16 : 10).ptr != end) return 0;
  return code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : code;
}

}  // namespace

std::string DecodeEntities(std::string_view text) {
  std::string decoded;
  for (size_t i = 0; i < text.size(); ++i) {
    const size_t length =
        text[i] == '&' ? text.substr(i + 1, 10).find(';') : std::string_view::npos;
    const uint32_t code =
        length == std::string_view::npos ? 0 : CodeOfEntity(text.substr(i + 1, length));
    if (code == 0) {
      decoded += text[i];
    } else {
      AppendCodePoint(code, decoded);
      i += length + 1;
    }
  }
  return decoded;
}

std::string EncodeEntities(std::string_view text) {
  std::string encoded;
  for (size_t i = 0; i < text.size();) {
    uint32_t code = static_cast<uint8_t>(text[i++]);
    if (const int length = std::countl_one(static_cast<uint8_t>(code)); length > 0) {
      code &= 0x7F >> length;
      for (const size_t end = std::min(i + length - 1, text.size()); i < end; ++i) {
        code = code << 6 | (text[i] & 0x3F);
      }
    }
    if (code < ' ' || code > '~' || code == '"' || code == '&') {
      encoded += Cat("&#", code, ";");
    } else {
      encoded += static_cast<char>(code);
    }
  }
  return encoded;
}

}  // namespace regula::internal
