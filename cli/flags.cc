#include <limits>

#include <regula/cli/flags.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>

namespace regula::cli {
namespace {

// Removes commas and underscores that stand between groups of three digits.
std::string WithoutGrouping(std::string text) {
  for (size_t digits = 3; text.size() > digits + 1; digits += 3) {
    const size_t mark = text.size() - digits - 1;
    if (text[mark] != ',' && text[mark] != '_') break;
    text.erase(mark, 1);
  }
  return text;
}

template <typename T>
absl::Status ParseWhole(const std::string& text, T& value) {
  const absl::StatusOr<Rational> number = Rational::Parse(WithoutGrouping(text));
  if (!number.ok() || number->mpq().get_den() != 1 || *number < 0) {
    return internal::Invalid("expected a whole number of 0 or more, found ",
                             internal::Quoted(text));
  }
  if (*number > std::numeric_limits<T>::max()) {
    return internal::Invalid(internal::Quoted(text), " is past the limit of ",
                             internal::Commas(std::numeric_limits<T>::max()));
  }
  value = static_cast<T>(number->Floor().get_ui());
  return absl::OkStatus();
}

}  // namespace

absl::Status ParseFlag(const std::string& text, std::string& value) {
  value = text;
  return text.empty() ? internal::Invalid("the value is empty") : absl::OkStatus();
}

absl::Status ParseFlag(const std::string& text, Rational& value) {
  REGULA_ASSIGN_OR_RETURN(value, Rational::Parse(text));
  return absl::OkStatus();
}

absl::Status ParseFlag(const std::string& text, double& value) {
  REGULA_ASSIGN_OR_RETURN(const Rational exact, Rational::Parse(text));
  value = exact.ToDouble();
  return absl::OkStatus();
}

absl::Status ParseFlag(const std::string& text, uint64_t& value) { return ParseWhole(text, value); }

absl::Status ParseFlag(const std::string& text, int& value) { return ParseWhole(text, value); }

Flag& Flags::Switch(const std::string& name, const std::string& help, bool& value) {
  const auto turn_on = [&value](const std::string& /*text*/) {
    value = true;
    return absl::OkStatus();
  };
  return all_.emplace_back(
      Flag{.name = name, .placeholder = "", .help = help, .assign = turn_on, .is_switch = true});
}

}  // namespace regula::cli
