#include <algorithm>
#include <array>
#include <bit>

#include <absl/strings/str_replace.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/text/row.h>

namespace regula::internal {
namespace {

bool ContinuesCharacter(char byte) { return (static_cast<uint8_t>(byte) & 0xC0) == 0x80; }

// The length of the printable character that `text` starts with, or 0 if there is none.
size_t PrintableLength(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  if (lead < 0x80) return lead >= 0x20 && lead != 0x7F ? 1 : 0;
  const size_t length = std::countl_one(lead);
  if (length < 2 || length > 4 || length > text.size()) return 0;
  uint32_t code = lead & (0x7F >> length);
  for (size_t i = 1; i < length; ++i) {
    if (!ContinuesCharacter(text[i])) return 0;
    code = code << 6 | (text[i] & 0x3F);
  }
  // Below these a sequence is overlong or, at two bytes, a control character.
  constexpr std::array<uint32_t, 5> kLeast = {0, 0, 0xA0, 0x800, 0x10000};
  const bool reserved = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF;
  const bool moves_text = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return code >= kLeast[length] && code <= 0x10FFFF && !reserved && !moves_text ? length : 0;
}

// Whether `text` is a formula, after any apostrophes. A sign alone is not one.
bool HoldsFormula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  return text.size() > 1 && std::string_view("=+-@\t\r").find(text[0]) != std::string_view::npos &&
         !IsNumber(text);
}

}  // namespace

std::string Commas(uint64_t number) {
  std::string text = std::to_string(number);
  for (size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string Abbreviate(std::string_view text, size_t limit) {
  std::string result;
  size_t last_start = 0;
  for (size_t count = 0; !text.empty(); ++count) {
    if (count == limit) return result.substr(0, last_start) + "…";
    const size_t length = PrintableLength(text);
    last_start = result.size();
    result += length == 0 ? "\uFFFD" : text.substr(0, length);
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return result;
}

std::string Counted(uint64_t number, std::string_view noun, std::string_view plural) {
  const std::string text = Commas(number) + " ";
  if (number == 1) return text + std::string(noun);
  return text + (plural.empty() ? std::string(noun) + "s" : std::string(plural));
}

std::string Printable(std::string_view text) { return Abbreviate(text, text.size()); }

std::string PrintableLines(std::string_view text) {
  std::string result;
  while (true) {
    const size_t end = text.find_first_of("\n\t");
    result += Printable(text.substr(0, end));
    if (end == std::string_view::npos) return result;
    result += text[end];
    text.remove_prefix(end + 1);
  }
}

std::string GuardFormula(std::string_view text) {
  return std::string(HoldsFormula(text) ? "'" : "").append(text);
}

std::string_view UnguardFormula(std::string_view field) {
  return field.starts_with('\'') && HoldsFormula(field) ? field.substr(1) : field;
}

std::string Quoted(std::string_view text) { return '"' + Abbreviate(text, 60) + '"'; }

std::string EscapeXml(std::string_view text) {
  return absl::StrReplaceAll(
      Printable(text),
      {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&apos;"}});
}

size_t CharacterCount(std::string_view text) {
  return text.size() - std::ranges::count_if(text, ContinuesCharacter);
}

}  // namespace regula::internal
