#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <optional>
#include <ostream>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/rational.h>

namespace regula {
namespace {

constexpr int kMaxLength = 1000;
constexpr int kMaxExponent = 1000;

mpz_class PowerOfTen(uint64_t exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

bool AllDigits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

// Removes a leading sign, and tells whether it was a minus.
bool TakeSign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::optional<int> ParseExponent(std::string_view text) {
  const bool negative = TakeSign(text);
  int size = 0;
  if (!AllDigits(text) ||
      std::from_chars(text.data(), text.data() + text.size(), size).ec != std::errc() ||
      size > kMaxExponent) {
    return std::nullopt;
  }
  return negative ? -size : size;
}

std::optional<Rational> ParseDecimal(std::string_view text) {
  const bool negative = TakeSign(text);
  std::optional<int> exponent = 0;
  if (const size_t e = text.find_first_of("eE"); e != std::string_view::npos) {
    exponent = ParseExponent(text.substr(e + 1));
    text = text.substr(0, e);
  }
  if (!exponent) return std::nullopt;
  std::string digits(text);
  if (const size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    *exponent -= static_cast<int>(digits.size() - point);
  }
  if (!AllDigits(digits)) return std::nullopt;
  const Rational size(mpz_class(digits, 10) * PowerOfTen(std::max(*exponent, 0)),
                      PowerOfTen(std::max(-*exponent, 0)));
  return negative ? -size : size;
}

}  // namespace

Rational::Rational(double value) : defined_(false) {
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.data(), text.data() + text.size(), value).ptr;
  if (std::optional<Rational> parsed = ParseDecimal({text.data(), end})) *this = *std::move(parsed);
}

Rational::Rational(const mpz_class& numerator, const mpz_class& denominator)
    : Rational(mpq_class(numerator, denominator)) {}

Rational::Rational(mpq_class value) : defined_(value.get_den() != 0) {
  if (!defined_) return;
  value_ = std::move(value);
  value_.canonicalize();
}

absl::StatusOr<Rational> Rational::Parse(std::string_view text) {
  if (text.size() <= kMaxLength) {
    const size_t slash = text.find('/');
    const std::optional<Rational> top = ParseDecimal(text.substr(0, slash));
    const std::optional<Rational> bottom =
        slash == std::string_view::npos ? 1 : ParseDecimal(text.substr(slash + 1));
    if (top && bottom && *bottom != 0) return *top / *bottom;
  }
  return internal::Invalid("expected a number such as 0.25, 1e-6 or 2/3, found ",
                           internal::Quoted(text));
}

mpz_class Rational::Floor() const {
  mpz_class floor;
  mpz_fdiv_q(floor.get_mpz_t(), value_.get_num_mpz_t(), value_.get_den_mpz_t());
  return floor;
}

mpz_class Rational::Ceil() const { return -(-*this).Floor(); }

double Rational::ToDouble() const {
  if (!defined_) return std::numeric_limits<double>::quiet_NaN();
  constexpr double kLargest = std::numeric_limits<double>::max();
  if (abs(value_) >= kLargest) return sgn(value_) * std::numeric_limits<double>::infinity();
  // GMP truncates, so the nearest double is its answer or the next one out.
  const double inner = value_.get_d();
  const double outer = std::nextafter(inner, sgn(value_) * kLargest);
  return abs(value_ - inner) <= abs(value_ - outer) ? inner : outer;
}

std::string Rational::ToString() const {
  if (!defined_) return "undefined";
  mpz_class rest = value_.get_den();
  const uint64_t twos = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(2).get_mpz_t());
  const uint64_t fives = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t());
  const uint64_t places = std::max(twos, fives);
  if (rest != 1 || places == 0) return value_.get_str();
  std::string digits =
      mpz_class(abs(value_.get_num()) * PowerOfTen(places) / value_.get_den()).get_str();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, 1, '.');
  return value_ < 0 ? "-" + digits : digits;
}

Rational& Rational::DefinedIf(bool condition) {
  defined_ = defined_ && condition;
  if (!defined_) value_ = 0;
  return *this;
}

Rational& Rational::operator+=(const Rational& other) {
  value_ += other.value_;
  return DefinedIf(other.defined_);
}

Rational& Rational::operator-=(const Rational& other) {
  value_ -= other.value_;
  return DefinedIf(other.defined_);
}

Rational& Rational::operator*=(const Rational& other) {
  value_ *= other.value_;
  return DefinedIf(other.defined_);
}

Rational& Rational::operator/=(const Rational& other) {
  if (other.value_ == 0) return DefinedIf(false);
  value_ /= other.value_;
  return *this;
}

std::ostream& operator<<(std::ostream& out, const Rational& value) {
  return out << value.ToString();
}

}  // namespace regula
