#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <initializer_list>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_replace.h>

#include <regula/core/internal/text/row.h>
#include <regula/functions/data/internal/cells.h>
#include <regula/functions/data/internal/dates.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

using regula::internal::ToAbsl;

constexpr size_t kLongestNumber = 400;  // The greatest double, written out, has 309 digits.

// Ignores case.
bool IsAnyOf(std::string_view cell, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [cell](std::string_view word) {
    return word.size() == cell.size() && absl::EqualsIgnoreCase(ToAbsl(word), ToAbsl(cell));
  });
}

// Removes `mark`, and the blanks beside it, from the front or the back of the cell.
bool TakeEnd(std::string_view& cell, std::string_view mark, bool front) {
  if (!(front ? cell.starts_with(mark) : cell.ends_with(mark))) return false;
  cell = regula::internal::Trim(cell.substr(front ? mark.size() : 0, cell.size() - mark.size()));
  return true;
}

// Removes a currency's sign or code from either end of the cell, and returns it.
std::string_view TakeCurrency(std::string_view& cell) {
  // Where one ends another, the longer is first.
  static constexpr auto kCurrencies = std::to_array<std::string_view>(
      {"US$", "CA$", "AU$", "NZ$", "HK$", "MX$", "R$",  "A$",  "C$",  "S$",  "$",   "€",   "£",
       "¥",   "￥",  "₹",   "₩",   "₽", "₺",   "₪",   "₫",   "₴",   "₦",   "₱",   "฿",   "¢",
       "元",  "円",  "zł",  "Kč",  "kr.", "kr",  "Fr.", "Rs.", "Rs",  "USD", "EUR", "GBP", "JPY",
       "CHF", "CAD", "AUD", "NZD", "CNY", "INR", "SEK", "NOK", "DKK", "PLN", "CZK", "BRL", "MXN"});
  for (const std::string_view currency : kCurrencies) {
    if (TakeEnd(cell, currency, /*front=*/true) || TakeEnd(cell, currency, /*front=*/false)) {
      return currency;
    }
  }
  return {};
}

std::optional<double> ParsePlain(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
    return std::nullopt;
  }
  return value + 0.0;  // Turns -0 into 0.
}

// Whether `whole` is like 1,234,567, with `mark` for the comma.
bool IsGrouped(std::string_view whole, char mark) {
  if (whole.starts_with('-')) whole.remove_prefix(1);
  if (whole.size() < 5 || whole.size() % 4 == 0 || whole.front() == '0') return false;
  for (size_t i = 0; i < whole.size(); ++i) {
    const bool at_mark = (whole.size() - i) % 4 == 0;
    if (at_mark ? whole[i] != mark : !absl::ascii_isdigit(whole[i])) return false;
  }
  return true;
}

std::optional<double> ParsePunctuated(std::string text, bool comma_groups) {
  const size_t point = text.rfind('.');
  const size_t comma = text.rfind(',');
  const bool surely = comma_groups || point != std::string::npos || comma != text.find(',');
  if (surely && IsGrouped(std::string_view(text).substr(0, point), ',')) {
    std::erase(text, ',');
  } else {
    for (const char mark : {'.', ' ', '\''}) {
      if (IsGrouped(std::string_view(text).substr(0, comma), mark)) std::erase(text, mark);
    }
    std::ranges::replace(text, ',', '.');
  }
  return ParsePlain(text);
}

}  // namespace

bool IsMissing(std::string_view cell) {
  return IsAnyOf(cell, {"", "?", "na", "n/a", "#n/a", "nan", "null", "\\n"});
}

bool IsMissingMark(std::string_view cell) {
  return IsMissing(cell) ||
         IsAnyOf(cell, {".",           "<na>",         "nat",     "-nan",     "#na",     "#n/a n/a",
                        "n.a.",        "(null)",       "<null>",  "[null]",   "<nil>",   "1.#ind",
                        "-1.#ind",     "1.#qnan",      "#div/0!", "#value!",  "#num!",   "#ref!",
                        "#name?",      "#null!",       "#nv",     "-1.#qnan", "#error!", "na_real_",
                        "na_integer_", "na_character_"});
}

bool IsMissingAmongNumbers(std::string_view cell) {
  // SAS and Stata tell kinds of missing value apart as .a to .z.
  const bool lettered = cell.size() == 2 && cell[0] == '.' && absl::ascii_isalpha(cell[1]);
  return lettered || IsMissingMark(cell) || cell.find_first_not_of("-.?*_") == std::string::npos ||
         IsAnyOf(cell, {"none", "nil", "missing", "unknown", "undefined", "n.a", "n/d", "n.d.",
                        "not available", "not applicable", "no data", "(blank)", "\u2013", "\u2014",
                        "\u2026"});
}

std::optional<double> ParseNumber(std::string_view cell, Grouping grouping) {
  if (cell.size() == 1 && absl::ascii_isdigit(cell[0])) return cell[0] - '0';
  if (cell.empty() || absl::ascii_isalpha(cell[0]) || cell.size() > kLongestNumber)
    return std::nullopt;
  if (grouping == Grouping::kPoint && IsGrouped(cell, '.')) {
    return ParsePunctuated(std::string(cell), /*comma_groups=*/false);
  }
  if (const auto plain = ParsePlain(cell)) return plain;
  const bool percent = cell.ends_with('%');
  if (percent) cell.remove_suffix(cell.ends_with(" %") ? 2 : 1);
  if (cell.starts_with('+')) cell.remove_prefix(1);
  // The minus sign, the no-break and thin spaces, and the apostrophe, as typographers have them.
  std::string text = absl::StrReplaceAll(
      ToAbsl(cell),
      {{"\u2212", "-"}, {"\u00A0", " "}, {"\u202F", " "}, {"\u2009", " "}, {"\u2019", "'"}});
  std::optional<double> value = ParsePlain(text);
  if (!value) value = ParsePunctuated(std::move(text), grouping == Grouping::kComma);
  if (value && percent) *value /= 100;
  return value;
}

std::optional<Amount> ParseAmount(std::string_view cell, bool decimal_comma) {
  if (const auto plain = ParsePlain(cell)) return Amount{*plain};
  if (cell.size() > kLongestNumber) return std::nullopt;
  // Accountants write a negative sum in brackets.
  const auto take_brackets = [&cell] {
    const bool found = cell.size() > 2 && cell.starts_with('(') && cell.ends_with(')');
    if (found) cell = regula::internal::Trim(cell.substr(1, cell.size() - 2));
    return found;
  };
  bool negative = take_brackets() || TakeEnd(cell, "-", true) || TakeEnd(cell, "\u2212", true);
  if (!negative) TakeEnd(cell, "+", /*front=*/true);
  if (IsAnyOf(cell, {"inf", "infinity", "\u221E", "1.#inf", ".inf"})) {
    return Amount{negative ? -INFINITY : INFINITY};
  }
  Amount amount{.currency = TakeCurrency(cell)};
  negative = negative || take_brackets();
  const std::optional<double> value =
      ParseNumber(cell, decimal_comma ? Grouping::kPoint : Grouping::kComma);
  if (!value || (negative && *value < 0)) return std::nullopt;
  amount.value = negative ? 0 - *value : *value;
  if (const size_t last = cell.find_last_of(".,"); last != std::string_view::npos) {
    const bool repeated = cell.find(cell[last]) != last;
    const bool either =
        cell.size() - last == 4 && cell.find_first_of(".,") == last && !cell.starts_with('0');
    if (!either) amount.decimal_comma = (cell[last] == ',') != repeated;
  }
  return amount;
}

std::optional<bool> ParseBoolean(std::string_view cell) {
  if (IsAnyOf(cell, {"1", "true", "t", "yes", "y", "on", ".true.", "wahr", "vrai", "verdadero",
                     "verdadeiro", "vero", "waar", "ja", "oui"})) {
    return true;
  }
  if (IsAnyOf(cell, {"0", "false", "f", "no", "n", "off", ".false.", "falsch", "faux", "falso",
                     "onwaar", "nein", "non"})) {
    return false;
  }
  return std::nullopt;
}

bool AreBooleans(std::span<const std::string> values) {
  bool true_or_false = false;
  bool yes_or_no = false;
  for (const std::string& value : values) {
    if (!ParseBoolean(value).has_value() && !IsMissingMark(value)) return false;
    true_or_false |= IsAnyOf(value, {"t", "f"});
    yes_or_no |= IsAnyOf(value, {"y", "n"});
  }
  return !(true_or_false && yes_or_no);
}

bool IsQuantity(std::string_view cell) {
  return ParseAmount(cell, /*decimal_comma=*/false) || ParseDate(cell, /*day_first=*/true) ||
         ParseDate(cell, /*day_first=*/false) || ParseTime(cell);
}

}  // namespace regula::fn::internal
