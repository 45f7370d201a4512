// Splits delimited text into fields: RFC 4180, and the liberties that people take with it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <forward_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <regula/core/text_options.h>

namespace regula::internal {

// As a separator, any run of spaces and tabs.
inline constexpr char kBlanks = ' ';
// As a separator, none: each line is one field.
inline constexpr char kWholeLine = '\n';

struct Dialect {
  bool spans_lines() const {
    return quotes ? quotes == Quotes::kMultiline : separator != kBlanks && separator != kWholeLine;
  }

  char separator = kBlanks;
  std::string comments = "#";  // A line that starts with one of these is a comment.
  std::optional<Quotes> quotes = std::nullopt;  // By default kLine between blanks, else kMultiline.
};

enum class RowKind {
  kFields,
  kEmpty,      // Nothing but blanks and separators.
  kComment,    // Its one field is the line.
  kOpenQuote,  // The text ended inside quotes. Nothing was consumed.
  kBadQuote,   // A quote that opened on an earlier line closes in the middle of a field.
};

// One record. Its fields point into the text, or into `unescaped`.
struct Row {
  // Empty past the last field.
  std::string_view At(size_t column) const { return column < fields.size() ? fields[column] : ""; }

  std::vector<std::string_view> fields;  // Without their quotes and the blanks around them.
  uint64_t line = 0;                     // Where the record starts. Set by Table, not by TakeRow.
  uint64_t line_count = 0;               // More than 1 if a quoted field holds a line break.
  std::forward_list<std::string> unescaped;
  bool quote_runs_on = false;  // A field opens with a quote that its line does not close.
};

// Removes the first record from `text`, which must not be empty, and puts it in `row`.
RowKind TakeRow(std::string_view& text, const Dialect& dialect, Row& row);

// The cause, for a message, of kOpenQuote and kBadQuote.
inline constexpr std::string_view kUnclosedQuote =
    "a quote opens here and does not close at the end of a field; write a quote that is part of "
    "the text as \"\" inside a quoted field";

// `text` without the spaces, tabs, no-break spaces and zero-width marks at its ends.
std::string_view Trim(std::string_view text);

// Whether `text` is a decimal number, with an optional sign, point (or comma) and exponent.
bool IsNumber(std::string_view text);

// Appends `field` to `line`, in quotes if TakeRow, or a guess of the separator, needs them.
void AppendField(std::string_view field, std::string& line);

}  // namespace regula::internal
