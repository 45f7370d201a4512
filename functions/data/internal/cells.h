// The meaning of one cell of a table.
//
// A reader applies IsMissing and ParseNumber, which are safe on a cell alone. The rest depend on
// the other cells of the column, so they are applied when a column is encoded.

#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace regula::fn::internal {

// Empty, or one of the commonest marks, such as ? or NA.
bool IsMissing(std::string_view cell);

// The same, or what some program writes for a missing value: <NA>, a dot, NaT, #DIV/0! and so on.
bool IsMissingMark(std::string_view cell);

// The same, or a word such as "none" or "unknown", which among other words is a category.
bool IsMissingAmongNumbers(std::string_view cell);

// The mark that groups thousands where a number has just one mark, as in 1,234 and 1.234.
enum class Grouping : uint8_t { kComma, kPoint, kNeither };

// A finite decimal number, which may use a comma in place of the point, group its thousands or have
// a percent sign.
std::optional<double> ParseNumber(std::string_view cell, Grouping grouping = Grouping::kComma);

// A number, an infinity or a sum of money, such as -$1,200, (1,200.00) or 12,50 EUR.
struct Amount {
  double value = 0;
  std::string_view currency = {};  // Empty if there is none.
  // Whether its marks show that a comma is the decimal mark. Absent if they do not tell.
  std::optional<bool> decimal_comma = std::nullopt;
};
// `decimal_comma` decides whether $1.250 and $1,250 are over a thousand.
std::optional<Amount> ParseAmount(std::string_view cell, bool decimal_comma);

// True or false, yes or no, on or off, 1 or 0, T or F, Y or N, in any case and a few languages.
std::optional<bool> ParseBoolean(std::string_view cell);

// Whether each value is a Boolean or a missing mark. Letters from both T, F and Y, N are codes.
bool AreBooleans(std::span<const std::string> values);

// Whether the cell is a number of any kind, a date or a time, and so no column's name.
bool IsQuantity(std::string_view cell);

}  // namespace regula::fn::internal
