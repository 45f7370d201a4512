#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <type_traits>

#include <absl/status/statusor.h>
#include <gmpxx.h>

namespace regula {

// An exact fraction of any size. Densities, thresholds and privacy budgets are of this type, so
// that floor(0.29 * 100) is 29 and 0.1 + 0.9 fits in 1.
//
// NaN, an infinity and a division by zero give the one undefined value. It spreads through
// arithmetic and sorts below every number, so any check of a lower bound rejects it.
class Rational {
 public:
  Rational() = default;

  // NOLINTBEGIN(google-explicit-constructor): options are written as {.epsilon = 0.1}.
  template <std::integral T>
  Rational(T value) : value_(Widen(value)) {}
  // The shortest decimal that rounds to `value`: 0.1 is exactly 1/10.
  Rational(double value);
  // NOLINTEND(google-explicit-constructor)

  Rational(const mpz_class& numerator, const mpz_class& denominator);
  explicit Rational(mpq_class value);

  // Reads "3", "-0.25", "1e-6" or "2/3" exactly. Takes up to 1,000 characters, and exponents of up
  // to 1,000 in size.
  static absl::StatusOr<Rational> Parse(std::string_view text);

  bool defined() const { return defined_; }
  // In lowest terms; 0 if undefined.
  const mpq_class& mpq() const { return value_; }

  mpz_class Floor() const;
  mpz_class Ceil() const;
  Rational Abs() const { return *this < 0 ? -*this : *this; }
  // The nearest double.
  double ToDouble() const;
  // A decimal where one is exact ("0.25"), and a fraction otherwise ("2/3").
  std::string ToString() const;

  Rational& operator+=(const Rational& other);
  Rational& operator-=(const Rational& other);
  Rational& operator*=(const Rational& other);
  Rational& operator/=(const Rational& other);

  friend Rational operator-(const Rational& a) { return Rational() -= a; }
  friend Rational operator+(Rational a, const Rational& b) { return a += b; }
  friend Rational operator-(Rational a, const Rational& b) { return a -= b; }
  friend Rational operator*(Rational a, const Rational& b) { return a *= b; }
  friend Rational operator/(Rational a, const Rational& b) { return a /= b; }

  friend bool operator==(const Rational& a, const Rational& b) {
    return a.defined_ == b.defined_ && a.value_ == b.value_;
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return a.defined_ && b.defined_ ? cmp(a.value_, b.value_) <=> 0 : a.defined_ <=> b.defined_;
  }
  friend std::ostream& operator<<(std::ostream& out, const Rational& value);

 private:
  template <std::integral T>
  static auto Widen(T value) {
    return static_cast<std::conditional_t<std::is_signed_v<T>, int64_t, uint64_t>>(value);
  }

  Rational& DefinedIf(bool condition);

  mpq_class value_;
  bool defined_ = true;
};

}  // namespace regula
