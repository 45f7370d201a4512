// Rational bounds on exp and ln. They are computed in integers, so a caller that takes the right
// end of each interval rounds a privacy parameter the safe way on every machine.
#pragma once

#include <regula/core/rational.h>

namespace regula::internal {

// lower <= the true value <= upper.
struct Bounds {
  Rational lower;
  Rational upper;
};

inline constexpr int kLargestExponent = 4096;

// Lemma 5: bounds e^x to at least 40 significant digits. Below -kLargestExponent the lower bound is
// 0. Above kLargestExponent, and for an undefined x, both ends are undefined.
Bounds ExpBounds(const Rational& x);

// Lemma 5: bounds ln x to at least 40 decimal places. Both ends are undefined unless x > 0.
Bounds LogBounds(const Rational& x);

}  // namespace regula::internal
