#include <cmath>
#include <limits>

#include <regula/core/internal/fast_random.h>
#include <regula/core/rational.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::Ok;

TEST(Rational, ReadsDoublesAsTheirShortestDecimal) {
  EXPECT_EQ((Rational(0.29) * 100).Floor(), 29);
  EXPECT_EQ((Rational(0.07) * 100).Ceil(), 7);
  EXPECT_EQ(Rational(0.1) + Rational(0.9), 1);
  EXPECT_EQ(Rational(1e-6), Rational(1, 1000000));
}

TEST(Rational, ParsesDecimalsExponentsAndFractions) {
  EXPECT_EQ(Ok(Rational::Parse("-0.250")), Rational(-1, 4));
  EXPECT_EQ(Ok(Rational::Parse("+2.5E2")), 250);
  EXPECT_EQ(Ok(Rational::Parse(".5")), Rational(1, 2));
  EXPECT_EQ(Ok(Rational::Parse("010/15")), Rational(2, 3));
  for (const char* text :
       {"", ".", "-", "1/0", "1/2/3", "nan", "inf", "1e", "1e1001", "0x10", "1 "}) {
    EXPECT_FALSE(Rational::Parse(text).ok()) << text;
  }
}

TEST(Rational, PrintsADecimalOnlyWhereItIsExact) {
  EXPECT_EQ(Rational(-1, 40).ToString(), "-0.025");
  EXPECT_EQ(Rational(5, 4).ToString(), "1.25");
  EXPECT_EQ(Rational(4, 6).ToString(), "2/3");
  EXPECT_EQ(Rational(12).ToString(), "12");
}

TEST(Rational, GivesBackTheDoubleItWasMadeFrom) {
  internal::FastRandom random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const double value = std::ldexp(random.Unit() - 0.5, static_cast<int>(random.Below(400)) - 200);
    EXPECT_EQ(Rational(value).ToDouble(), value);
  }
}

TEST(Rational, WhatIsNotANumberFailsEveryLowerBound) {
  for (const Rational& value : {Rational(std::nan("")), Rational(1, 0), Rational(1) / 0 + 5,
                                Rational(std::numeric_limits<double>::infinity())}) {
    EXPECT_FALSE(value.defined());
    EXPECT_LT(value, -1e300);
  }
}

}  // namespace
}  // namespace regula
