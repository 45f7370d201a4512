// Numbers and users' text, made fit for messages, terminals and markup.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace regula::internal {

// 1005 becomes "1,005".
std::string Commas(uint64_t number);

// "1 row", "1,005 rows". Without `plural`, it is the noun and an s.
std::string Counted(uint64_t number, std::string_view noun, std::string_view plural = {});

// Replaces control characters, and bytes that are not UTF-8, with U+FFFD.
std::string Printable(std::string_view text);

// Printable, in double quotes, and cut short if it is long.
std::string Quoted(std::string_view text);

// Printable, and safe both between XML tags and in an attribute.
std::string EscapeXml(std::string_view text);

// Printable, and ended with an ellipsis if it has more than `limit` characters.
std::string Abbreviate(std::string_view text, size_t limit);

// The number of characters in UTF-8 text.
size_t CharacterCount(std::string_view text);

}  // namespace regula::internal
