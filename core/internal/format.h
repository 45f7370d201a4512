// Numbers and users' text, made fit for messages, terminals, spreadsheets and markup.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace regula::internal {

// 1005 becomes "1,005".
std::string Commas(uint64_t number);

// "1 row", "1,005 rows". Without `plural`, it is the noun and an s.
std::string Counted(uint64_t number, std::string_view noun, std::string_view plural = {});

// Replaces with U+FFFD whatever a terminal would act on and not show: control characters, line and
// paragraph separators, bidirectional overrides and isolates, and bytes that are not UTF-8.
std::string Printable(std::string_view text);

// Printable, but keeps line ends and tabs.
std::string PrintableLines(std::string_view text);

// Puts an apostrophe before text that a spreadsheet would run as a formula, such as =1+1 or @x.
// Numbers stay as they are. Text that looks guarded already gets one more, so that UnguardFormula
// always gives back `text`.
std::string GuardFormula(std::string_view text);
std::string_view UnguardFormula(std::string_view field);

// Printable, in double quotes, and cut short if it is long.
std::string Quoted(std::string_view text);

// Printable, and safe both between XML tags and in an attribute.
std::string EscapeXml(std::string_view text);

// Printable, and ended with an ellipsis if it has more than `limit` characters.
std::string Abbreviate(std::string_view text, size_t limit);

// The number of characters in UTF-8 text.
size_t CharacterCount(std::string_view text);

}  // namespace regula::internal
