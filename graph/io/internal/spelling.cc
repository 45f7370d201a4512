#include <charconv>

#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

std::string_view TakeDigits(std::string_view& text) {
  size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

// Removes the first character and returns it, if it is one of `choices`. Otherwise returns 0.
char TakeOneOf(std::string_view& text, std::string_view choices) {
  if (text.empty() || choices.find(text[0]) == std::string_view::npos) return 0;
  const char taken = text[0];
  text.remove_prefix(1);
  return taken;
}

}  // namespace

std::optional<uint64_t> ParseDigits(std::string_view text) {
  uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::optional<uint64_t> ParsePlainNumber(std::string_view text) {
  return text.size() > 1 && text[0] == '0' ? std::nullopt : ParseDigits(text);
}

std::optional<std::string> RespellWholeNumber(std::string_view name, bool keep_zeros) {
  if (name.empty() || name[0] > '9') return std::nullopt;
  const char sign = TakeOneOf(name, "+-");
  const std::string_view whole = TakeDigits(name);
  if (whole.empty()) return std::nullopt;
  if (name.empty() && sign != '+' &&
      (whole[0] != '0' || (sign == 0 && (keep_zeros || whole == "0")))) {
    return std::nullopt;
  }
  const bool point = TakeOneOf(name, ".") != 0;
  const std::string_view fraction = TakeDigits(name);
  int64_t zeros = -static_cast<int64_t>(fraction.size());
  if (TakeOneOf(name, "eE") != 0) {
    const char exponent_sign = TakeOneOf(name, "+-");
    const std::optional<uint64_t> exponent = ParseDigits(TakeDigits(name));
    const bool like_a_code = !point && exponent_sign == 0 && (whole.size() > 1 || whole == "0");
    if (!exponent || *exponent > 40 || like_a_code) return std::nullopt;
    zeros += (exponent_sign == '-' ? -1 : 1) * static_cast<int64_t>(*exponent);
  }
  if (!name.empty()) return std::nullopt;

  std::string digits = std::string(whole).append(fraction);
  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return "0";
  for (; zeros < 0; ++zeros, digits.pop_back()) {
    if (digits.back() != '0') return std::nullopt;
  }
  digits.append(zeros, '0');
  return sign == '-' ? '-' + digits : digits;
}

}  // namespace regula::internal
