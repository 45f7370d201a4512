#include <stdexcept>

#include <regula/functions/testing/structured_symmetry.h>
#include <regula/functions/testing/templates.h>
#include <regula/tests/function_testing/testers.h>

namespace regula::fn {
namespace {

using test::ErrorOf;
using test::Ok;
using ::testing::HasSubstr;

Exact ProfileOf(const StructuredSymmetry& symmetry, Labeling f) {
  Exact profile(symmetry.parts);
  for (size_t x = 0; x < symmetry.part_of.size(); ++x) {
    profile[symmetry.part_of[x]] += Rational(f >> x & 1, symmetry.part_of.size());
  }
  return profile;
}

// Computed from the profile alone.
Rational SimulatedAcceptance(const StructuredSymmetry& symmetry, Labeling f) {
  const Exact mass = ProfileOf(symmetry, ~Labeling{0});
  Exact density = ProfileOf(symmetry, f);
  for (size_t j = 0; j < mass.size(); ++j) density[j] /= mass[j];
  return Ok(ExactAcceptance(symmetry.simulator, density, mass));
}

void ExpectFaithful(const StructuredSymmetry& symmetry, const SampleTester& tester) {
  const auto points = static_cast<int>(symmetry.part_of.size());
  for (int x = 0; x < points; ++x) EXPECT_EQ(symmetry.classifier.PartOf(x), symmetry.part_of[x]);
  Rational gap = 0;
  for (Labeling f = 0; f >> points == 0; ++f) {
    gap = std::max(gap, (AcceptanceOf(tester, f, points) - SimulatedAcceptance(symmetry, f)).Abs());
  }
  EXPECT_EQ(symmetry.gap, gap);
  EXPECT_LT(gap, Rational(1, 6));
}

TEST(StructuredSymmetry, FixedStepsGiveTheKnownSupersimulator) {
  const SampleTester tester{1, [](Sample s) { return Verdict(s[0].y == (s[0].x % 2 == 1)); }};
  const StructuredSymmetry symmetry =
      Ok(ExtractSymmetry(tester, 4, {.step = regularity::Step::kFixed, .stop_early = false}));
  EXPECT_EQ(symmetry.terms, 48);
  EXPECT_THAT(symmetry.part_of, ::testing::ElementsAre(0, 1, 0, 1));
  EXPECT_EQ(symmetry.classifier.Size(), 3);  // One probe, one wire and one gate.
  const auto allowed = Ok(AllowedProfiles(symmetry));
  for (Labeling f = 0; f < 16; ++f) {
    const Rational agreement = AcceptanceOf(tester, f, 4);
    EXPECT_EQ(SimulatedAcceptance(symmetry, f), agreement * Rational(12, 13));
    EXPECT_EQ(std::ranges::binary_search(allowed, ProfileOf(symmetry, f)),
              agreement >= Rational(13, 24));
  }
}

TEST(StructuredSymmetry, DensitiesOnTheSetsDoNotDecideAcceptanceButTheirAtomsDo) {
  const SampleTester tester{1, [](Sample s) {
                              const int votes = static_cast<int>(s[0].y == (s[0].x < 2)) +
                                                static_cast<int>(s[0].y == (s[0].x % 2 == 0)) -
                                                static_cast<int>(s[0].y);
                              return Rational(std::clamp(votes, 0, 2), 2);
                            }};
  // Both have one 1 in {0, 1}, one in {0, 2} and two in all.
  EXPECT_EQ(AcceptanceOf(tester, 0b1001, 4), Rational(3, 8));
  EXPECT_EQ(AcceptanceOf(tester, 0b0110, 4), Rational(1, 4));
  const StructuredSymmetry symmetry = Ok(ExtractSymmetry(tester, 4, {.stop_early = false}));
  EXPECT_NE(ProfileOf(symmetry, 0b1001), ProfileOf(symmetry, 0b0110));
  ExpectFaithful(symmetry, tester);
}

TEST(StructuredSymmetry, QHoldsEveryGoodFunctionAndNoFarOne) {
  for (const auto& [name, tester, promise] : ValidTesters()) {
    SCOPED_TRACE(name);
    ASSERT_LE(Ok(WorstError(tester, promise)), Rational(1, 3));
    ASSERT_FALSE(promise.far.empty());
    const StructuredSymmetry symmetry = Ok(ExtractSymmetry(tester, promise.points));
    ExpectFaithful(symmetry, tester);
    const auto allowed = Ok(AllowedProfiles(symmetry));
    for (const Labeling f : promise.good) {
      EXPECT_TRUE(std::ranges::binary_search(allowed, ProfileOf(symmetry, f))) << f;
    }
    for (const Labeling f : promise.far) {
      EXPECT_FALSE(std::ranges::binary_search(allowed, ProfileOf(symmetry, f))) << f;
    }
  }
}

TEST(StructuredSymmetry, ArbitraryTestersAreSimulatedToo) {
  for (int trial = 0; trial < 12; ++trial) {
    const SampleTester tester = ArbitraryTester(1 + trial % 3, trial);
    ExpectFaithful(Ok(ExtractSymmetry(tester, 5, {.stop_early = trial % 2 == 0})), tester);
  }
}

TEST(StructuredSymmetry, PointsThatTheTesterTreatsAlikeShareAPart) {
  const SampleTester tester{
      2, [](Sample s) { return Verdict((s[0].x / 8 == s[1].x / 8) == (s[0].y == s[1].y)); }};
  const StructuredSymmetry symmetry = Ok(ExtractSymmetry(tester, 16));
  EXPECT_EQ(symmetry.parts, 2);
  EXPECT_NE(symmetry.classifier.PartOf(7), symmetry.classifier.PartOf(8));
}

TEST(StructuredSymmetry, RefusesPastItsLimitsWithoutCallingTheTester) {
  const auto never = [](Sample /*s*/) -> Rational { throw std::logic_error("called"); };
  EXPECT_THAT(ErrorOf(ExtractSymmetry({1, never}, 17)), HasSubstr("1 to 16 points"));
  EXPECT_THAT(ErrorOf(ExtractSymmetry({4, never}, 16)), HasSubstr("65,536"));
}

TEST(FunctionTemplates, EveryGoodFunctionIsCompatibleAndNoFarOne) {
  for (const auto& [name, tester, promise] : ValidTesters()) {
    SCOPED_TRACE(name);
    const TemplateSet set = Ok(TemplatesOfTester(tester, promise));
    EXPECT_EQ(set.delta, Rational(1, 13 * tester.samples));
    for (const Labeling f : promise.good) {
      EXPECT_TRUE(Ok(IsCompatible(ValuesOf(f, promise.points), set))) << f;
    }
    for (const Labeling f : promise.far) {
      EXPECT_FALSE(Ok(IsCompatible(ValuesOf(f, promise.points), set))) << f;
    }
  }
}

}  // namespace
}  // namespace regula::fn
