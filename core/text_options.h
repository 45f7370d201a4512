// How delimited text is written: an edge list, a vertex file or a table.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace regula {

// What a double quote at the start of a field means.
enum class Quotes {
  kNone,       // Nothing: it is ordinary text.
  kLine,       // It encloses the field, if it closes on the same line.
  kMultiline,  // It encloses the field, which may span lines, as in RFC 4180.
};

// What is not set is detected.
struct TextOptions {
  std::string encoding = {};                     // A name that iconv knows, such as "shift_jis".
  std::optional<char> separator = std::nullopt;  // ' ' is any run of spaces and tabs.
  std::optional<bool> header = std::nullopt;
  std::optional<uint64_t> skip_lines = std::nullopt;   // Lines above the table.
  std::optional<std::string> comments = std::nullopt;  // Characters that start a comment line.
  std::optional<Quotes> quotes = std::nullopt;
};

}  // namespace regula
