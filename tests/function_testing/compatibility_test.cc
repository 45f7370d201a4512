#include <cmath>

#include <regula/functions/families.h>
#include <regula/functions/testing/templates.h>
#include <regula/tests/function_testing/testers.h>

namespace regula::fn {
namespace {

using test::ErrorOf;
using test::Ok;
using ::testing::HasSubstr;
using Simulators = std::vector<Simulator>;

// 1/2 + lift where the predicate holds, and 1/2 - lift elsewhere.
Simulator Leaning(Predicate test, double lift) {
  return {0.5, {Term{Distinguisher::Sign(std::move(test)), -lift}}};
}

Predicate XorOf(const std::vector<size_t>& bits) {
  std::vector<Predicate> operands;
  operands.reserve(bits.size());
  for (const size_t bit : bits) operands.push_back(Predicate::Bit(bit));
  return Predicate::Xor(operands);
}

TEST(Compatibility, MajorityFitsOnlyTheTemplateThatLeansItsWay) {
  const Domain majority = Ok(Tabulate(3, [](uint64_t x) { return std::popcount(x) >= 2; }));
  const Predicate most =
      Predicate::Threshold({Predicate::Bit(0), Predicate::Bit(1), Predicate::Bit(2)}, {1, 1, 1}, 2);
  const CompatibilityOptions options = {.proximity = 0.1, .delta = Rational(1, 8)};
  const auto flat = Ok(TestCompatibility(majority, Simulators{{}}, options));
  EXPECT_FALSE(flat.accept);
  EXPECT_EQ(flat.advantage, 0.25);
  const auto both = Ok(TestCompatibility(majority, Simulators{{}, Leaning(most, 0.25)}, options));
  EXPECT_TRUE(both.accept);
  EXPECT_EQ(both.nearest, 1);
  EXPECT_EQ(both.advantage, 0.125);
  EXPECT_EQ(both.radius, 0);
  EXPECT_FALSE(both.implies_closeness);
}

TEST(Compatibility, TheSampleSizeIsTheKnownOne) {
  EXPECT_EQ(Ok(RowsToTestCompatibility(std::log(1024), 10, {.proximity = 0.2, .failure = 0.1})),
            2'201'363);
}

TEST(Compatibility, ThePrintedMixtureMissesDeltaAndTheMendedOneMeetsIt) {
  const Rational proximity = 0.4;
  const Rational delta = 0.1;
  const auto after_mixing = [&](const Rational& alpha, const Rational& lambda) {
    return (1 - lambda) * (delta + 2 * alpha) + alpha;  // The rounding costs gamma = alpha.
  };
  EXPECT_GT(after_mixing(0.01, Rational(2, 11)), delta);
  const Rational alpha = proximity * delta / 6;
  const Rational lambda = 3 * alpha / (delta + 2 * alpha);
  EXPECT_EQ(after_mixing(alpha, lambda), delta);
  EXPECT_LE(lambda, proximity / 2);
}

TEST(Compatibility, OnATinyDomainAnAcceptanceNeedNotMeanCloseness) {
  const TemplateSet set = {{Exact(4, Rational(3, 8))}, {Exact(4, 1)}, 0.12};
  for (Labeling f = 0; f < 16; ++f) EXPECT_FALSE(Ok(IsCompatible(ValuesOf(f, 4), set)));

  // A sample of the function that is 1 at one point of four, whose advantage is 0.125.
  const Domain table = Ok(TruthTable({1, 0, 0, 0}));
  std::vector<uint32_t> rows(200'000);
  for (size_t i = 0; i < rows.size(); ++i) rows[i] = i % 4;
  const auto verdict = Ok(TestCompatibility(
      Select(table, rows), Simulators{{0.375}},
      {.proximity = 0.5, .delta = 0.12, .family = Listed("one", {Distinguisher(1)}), .seed = 1}));
  EXPECT_TRUE(verdict.accept);
  EXPECT_FALSE(verdict.implies_closeness);
}

TEST(Compatibility, ClearCasesAreSettledLongBeforeTheWorstCaseSampleSize) {
  const auto draw = [](size_t rows) {
    return Ok(Draw([](const Point& x) { return (x[1] != x[9]) != (x[20] != x[33]); },
                   {.width = 40, .rows = rows, .seed = 1}));
  };
  const Simulator right = Leaning(XorOf({1, 9, 20, 33}), 0.5);
  const Simulator wrong = Leaning(XorOf({2, 9, 20, 34}), 0.5);
  const CompatibilityOptions options = {.proximity = 0.2, .seed = 1};
  const auto accepted = Ok(TestCompatibility(draw(5000), Simulators{wrong, right}, options));
  EXPECT_TRUE(accepted.accept && accepted.exhaustive && accepted.implies_closeness);
  EXPECT_EQ(accepted.nearest, 1);
  EXPECT_EQ(accepted.queries, 5000);
  EXPECT_FALSE(Ok(TestCompatibility(draw(5000), Simulators{wrong}, options)).accept);
  EXPECT_THAT(ErrorOf(TestCompatibility(draw(200), Simulators{right}, options)),
              HasSubstr("200 rows are too few"));
  EXPECT_THAT(ErrorOf(TestCompatibility(draw(200), Simulators{}, options)),
              HasSubstr("at least one template"));
}

}  // namespace
}  // namespace regula::fn
