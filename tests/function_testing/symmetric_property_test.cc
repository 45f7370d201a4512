#include <cmath>

#include <regula/functions/testing/symmetric_property.h>
#include <regula/tests/function_testing/testers.h>
#include <regula/tests/support/files.h>

namespace regula::fn {
namespace {

using test::ErrorOf;
using test::Ok;
using ::testing::HasSubstr;

PropertyVerdict TestNamed(const Domain& domain, const std::string& name, double proximity,
                          uint64_t seed = 1) {
  const SymmetricProperty property = Ok(PropertyNamed(name, domain.inputs.columns()));
  return Ok(TestProperty(domain, property, {.proximity = proximity, .seed = seed}));
}

Domain TableOf(Labeling f, int width) {
  return Ok(Tabulate(width, [f](uint64_t x) { return f >> x & 1; }));
}

TEST(SymmetricProperty, TheSampleSizesAreTheKnownOnes) {
  EXPECT_EQ(Ok(RowsToTest(2, 0.2, 1.0 / 3)), 839);
  EXPECT_EQ(Ok(RowsToTest(8, 0.1, 1.0 / 3)), 7'433);
  EXPECT_EQ(Ok(RowsToTest(64, 0.1, 1.0 / 3)), 35'966);
}

TEST(SymmetricProperty, TwentyRowsAcceptABalancedFunctionWithTheKnownProbability) {
  // On a whole table the test uses every row, whatever their number: so each table is one sample.
  const SymmetricProperty balanced = Ok(PropertyNamed("balanced", {}));
  double accepted = 0;
  double probability = std::pow(0.5, 20);
  for (int ones = 0; ones <= 20; probability *= (20.0 - ones) / (ones + 1), ++ones) {
    Domain sample{Inputs(20), std::vector<double>(20), {}, true};
    std::fill_n(sample.target.begin(), ones, 1);
    if (Ok(TestProperty(sample, balanced, {.proximity = 0.2})).accept) accepted += probability;
  }
  EXPECT_NEAR(accepted, 0.7368240356, 1e-10);
}

TEST(SymmetricProperty, DistancesOnWholeTablesAgreeWithBruteForce) {
  const std::vector<std::pair<std::string, bool (*)(Labeling)>> properties = {
      {"constant", [](Labeling f) { return f == 0 || f == 255; }},
      {"balanced", [](Labeling f) { return std::popcount(f) == 4; }},
      {"symmetric", [](Labeling f) { return (f & 0x16) % 0x16 == 0 && (f & 0x68) % 0x68 == 0; }},
      {"junta:x0,2", [](Labeling f) { return (f & 0x33) == (f >> 2 & 0x33); }},
  };
  for (const auto& [name, holds] : properties) {
    for (Labeling f = 0; f < 256; ++f) {
      int nearest = 8;
      for (Labeling g = 0; g < 256; ++g) {
        if (holds(g)) nearest = std::min(nearest, std::popcount(f ^ g));
      }
      const PropertyVerdict verdict = TestNamed(TableOf(f, 3), name, 0.1);
      EXPECT_TRUE(verdict.exact);
      EXPECT_EQ(verdict.distance, Rational(nearest, 8)) << name << " " << f;
    }
  }
}

TEST(SymmetricProperty, AProfileBoundsTheDistanceOnlyToTheBestRearrangement) {
  // x0 and 1 - x0 differ everywhere, yet one part cannot tell them apart.
  EXPECT_EQ(TestNamed(TableOf(0b10, 1), "balanced", 0.1).distance, 0);
  EXPECT_EQ(TestNamed(TableOf(0b01, 1), "balanced", 0.1).distance, 0);
}

// Each verdict may be wrong once in 20; the margins make that far rarer than once in a million.
TEST(SymmetricProperty, VerdictsOnRandomRowsOf24BitsAreRight) {
  const auto draw = [](const std::function<double(const Point&)>& f) {
    return Ok(Draw(f, {.width = 24, .rows = 60'000, .seed = 3}));
  };
  const auto weight = [](const Point& x) { return std::count(x.begin(), x.end(), true); };
  const auto rare = [](const Point& x) {
    return x[0] && x[1] && (x[2] || (x[3] && x[4]));
  };  // 5/32
  const Domain parity = draw([&](const Point& x) { return weight(x) % 2; });
  const Domain spoiled = draw([&](const Point& x) { return (weight(x) % 2 == 1) != rare(x); });
  const Domain tilted = draw([&](const Point& x) { return !x[0] || rare(x); });
  for (uint64_t seed = 0; seed < 25; ++seed) {
    EXPECT_TRUE(TestNamed(parity, "symmetric", 0.15, seed).accept);
    EXPECT_FALSE(TestNamed(spoiled, "symmetric", 0.15, seed).accept);
    EXPECT_TRUE(TestNamed(parity, "balanced", 0.15, seed).accept);
    EXPECT_FALSE(TestNamed(tilted, "balanced", 0.15, seed).accept);
  }
  EXPECT_TRUE(TestNamed(tilted, "junta:0,1,2,3,4", 0.15).accept);
  EXPECT_FALSE(TestNamed(tilted, "junta:1,2,3,4", 0.15).accept);
  EXPECT_EQ(TestNamed(parity, "symmetric", 0.15).queries, Ok(RowsToTest(25, 0.15, 0.05)));
}

TEST(SymmetricProperty, ASortedTableIsSampledAtRandom) {
  const Domain top_bit = Ok(Tabulate(16, [](uint64_t x) { return x >> 15; }));
  const PropertyVerdict verdict = TestNamed(top_bit, "balanced", 0.2);
  EXPECT_TRUE(verdict.accept);
  EXPECT_FALSE(verdict.exact);
}

TEST(SymmetricProperty, TheFrozenFileStillReads) {
  const Domain exclusive = TableOf(0b0110'0110, 3);
  const SymmetricProperty property =
      Ok(ReadProperty(test::SourcePath("tests/function_testing/data/property-v1.json"),
                      exclusive.inputs.columns()));
  EXPECT_EQ(property.parts, 3);
  EXPECT_EQ(Ok(TestProperty(exclusive, property, {.proximity = 0.1})).distance, 0);
  EXPECT_EQ(Ok(TestProperty(TableOf(255, 3), property, {.proximity = 0.1})).distance, 0.25);
}

TEST(SymmetricProperty, ABadFileSaysWhatIsWrong) {
  const test::TempDir folder;
  const Domain domain = TableOf(0, 3);
  const auto error = [&](std::string_view json) {
    return ErrorOf(ReadProperty(folder.Write("p.json", json), domain.inputs.columns()));
  };
  EXPECT_EQ(error(R"({"by": "count", "profiles": [[0, "3/8", 0, "1/8"]]})"), "");
  EXPECT_THAT(error(R"({"by": "count", "profiles": [[0, 1, 0, 1]]})"),
              HasSubstr("p.json: profile 1: part 1 holds 0.375"));
  EXPECT_THAT(error(R"({"inputs": [], "profiles": [["1/3"]]})"),
              HasSubstr("whole number of points"));
  EXPECT_THAT(error(R"({"inputs": ["z"], "profiles": []})"), HasSubstr("no input \"z\""));
  EXPECT_THAT(error(R"({"parts": [0], "profiles": []})"), HasSubstr("each of the 8 values"));
  EXPECT_THAT(error(R"({"profiles": []})"), HasSubstr("at least one"));
  EXPECT_THAT(error(R"({"version": 2})"), HasSubstr("only version 1"));
  EXPECT_THAT(error(R"({"profile": 1})"), HasSubstr("unknown key"));
  EXPECT_THAT(error("[]"), HasSubstr("expected a JSON object"));
}

TEST(SymmetricProperty, RefusesWhatItCannotTest) {
  const SymmetricProperty constant = Ok(PropertyNamed("constant", {}));
  Domain domain =
      Ok(Draw([](const Point& /*x*/) { return 0; }, {.width = 4, .rows = 500, .seed = 1}));
  const auto error = [&](double proximity) {
    return ErrorOf(TestProperty(domain, constant, {.proximity = proximity}));
  };
  EXPECT_THAT(error(0.1), HasSubstr("it needs 4,755 rows, or a proximity of 0.309"));
  EXPECT_EQ(error(0.309), "");
  EXPECT_THAT(error(0), HasSubstr("above 0"));
  EXPECT_THAT(error(1e-12), HasSubstr("10^18"));
  domain.target.assign(500, 0.5);
  EXPECT_THAT(error(0.5), HasSubstr("labels of 0 or 1"));
  domain.weights.assign(500, 1);
  EXPECT_THAT(error(0.5), HasSubstr("uniform samples"));
  EXPECT_THAT(ErrorOf(PropertyNamed("monotone", {})), HasSubstr("use constant, balanced"));
  EXPECT_THAT(ErrorOf(PropertyNamed("junta:0,x0", domain.inputs.columns())), HasSubstr("twice"));
}

}  // namespace
}  // namespace regula::fn
