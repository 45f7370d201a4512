#include <regula/graph/internal/irregular_pairs.h>
#include <regula/graph/template.h>
#include <regula/privacy/release.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(Template, TheFrozenVersionOneFileOpensWholeAndIsWrittenAlike) {
  const std::string path = test::SourcePath("tests/graph/data/template-v1.json");
  const Template expected = {
      .density = {{0.5, 0.03, Rational(2, 3)}, {0.03, 0.1, 0}, {Rational(2, 3), 0, 1}},
      .vertices = 30,
      .sizes = {12, 10, 8},
      .names = {"young", "middle", "old"},
      .gamma = 0.25,
      .irregular = {{0, 1}}};
  EXPECT_EQ(Ok(ReadTemplate(path)), expected);
  EXPECT_EQ(ToJson(Release<Template>{expected, {.epsilon = 1, .delta = 1e-6, .method = "labels"}}),
            test::ReadFile(path));
}

TEST(Template, TheFrozenVersionTwoFileOpensWholeAndIsWrittenAlike) {
  const std::string path = test::SourcePath("tests/graph/data/template-v2.json");
  const Template expected = {
      .density = {{0.4, 0.05}, {0.05, 0.2}},
      .vertices = 20,
      .interval = CellIntervals{.level = 0.95,
                                .lower = {{0.3, 0}, {0, 0.1}},
                                .upper = {{0.5, 0.15}, {0.15, Rational(1, 3)}},
                                .excludes = "Edges past the bound."},
      .noise = CellNoise{.size = 0.05,
                         .cells = {{0.05, 0.02}, {0.02, 0.05}},
                         .measure = "standard deviation",
                         .excludes = "The model's own error."},
      .model = GraphModel{.classes = {{0, 0, 2, 6.5}, {0, 0, 8, 3.5}, {1, 1, 10, 2.3}},
                          .edges = {{18, 5}, {5, 9}},
                          .parameters = {{"communities", 2}, {"mixing", 0.67}}}};
  EXPECT_EQ(Ok(ReadTemplate(path)), expected);
  EXPECT_EQ(ToJson(expected), test::ReadFile(path));

  Template plain = expected;
  plain.model.reset();
  EXPECT_THAT(ToJson(plain), HasSubstr("\"version\": 1"));
  EXPECT_EQ(Ok(ParseTemplate(ToJson(plain))), plain);
}

TEST(Template, AnAuthorsOwnKeysAreIgnored) {
  EXPECT_EQ(Ok(ParseTemplate(R"({"version": 1, "density": [[1]], "model": {"classes": 3},
                                 "noise": 0.1, "interval": {"days": 7}})")),
            Template{.density = {{1}}});
}

TEST(Template, OnlyTheDensitiesAreRequired) {
  EXPECT_EQ(Ok(ParseTemplate(R"({"density": [[0.29]]})")),
            Template{.density = {{Rational(29, 100)}}});
}

TEST(Template, EachFaultIsNamedWithItsPlace) {
  const std::vector<std::pair<std::string, std::string>> faults = {
      {R"([[1]])", "expected an object"},
      {R"({})", "no \"density\""},
      {R"({"density": []})", "1 to 4,096 parts"},
      {R"({"density": [[0, 1], [1]]})", "density[1] has 1 entries"},
      {R"({"density": [[0, 1], [0.5, 0]]})", "must be symmetric"},
      {R"({"density": [[1.5]]})", "density[0][0] must lie in [0, 1], and is 1.5"},
      {R"({"density": [[0, "x"], [0, 0]]})", "density[0][1]: expected a number"},
      {R"({"density": [0.5]})", "density[0]: expected a row"},
      {R"({"density": [[0]], "version": 3})", "upgrade regula"},
      {R"({"density": [[0]], "format": "regula.model"})", "not \"regula.template\""},
      {R"({"density": [[0]], "vertices": -1})", "vertices: expected a whole number"},
      {R"({"density": [[0]], "vertices": 5, "sizes": [4]})", "add up to 4"},
      {R"({"density": [[0]], "names": ["a", "b"]})", "2 names for 1 parts"},
      {R"({"density": [[0]], "gamma": 0})", "gamma must lie in (0, 1]"},
      {R"({"density": [[0, 0], [0, 0]], "gamma": 0.4, "irregular": [[0, 1]]})",
       "too many irregular"},
      {R"({"density": [[0, 0], [0, 0]], "gamma": 1, "irregular": [[1, 1]]})",
       "two different parts"},
      {R"({"density": [[0]], "interval": {"level": 0.9, "lower": [[0.5]], "upper": [[0.25]]}})",
       "interval.lower[0][0] is 0.5, above"},
      {R"({"density": [[0]], "interval": {"level": 0.9}})", "interval.lower has 0 rows"},
      {R"({"density": [[0]], "noise": {"measure": "", "size": -1}})", "noise.size must be"},
      {R"({"density": [[0]], "model": {"edges": [[1]], "classes": {"part": [0]}}})",
       "model: classes: the lists"},
      {R"({"density": [[0]], "vertices": 3, "model": {"edges": [[1]], "classes":
          {"part": [0], "block": [1], "vertices": [3], "degree": [1]}}})",
       "model.classes[0]: the block must be from 0 to 0"},
      {R"({"density": [[0]], "vertices": 3, "model": {"edges": [[1]], "classes":
          {"part": [0], "block": [0], "vertices": [2], "degree": [1]}}})",
       "hold 2 vertices of part 0, which has 3"},
  };
  for (const auto& [json, cause] : faults) {
    EXPECT_THAT(ErrorOf(ParseTemplate(json, "t.json")),
                testing::AllOf(testing::StartsWith("t.json: "), HasSubstr(cause)));
  }
}

TEST(Template, PartSizesAddUpAndStayInProportion) {
  Template shape = {.density = std::vector(3, std::vector<Rational>(3))};
  EXPECT_THAT(PartSizes(shape, 11), ElementsAre(4, 4, 3));
  shape.sizes = {1, 2, 7};
  EXPECT_THAT(PartSizes(shape, 1'000'000'000'001), ElementsAre(1e11, 2e11, 7e11 + 1));
}

TEST(Template, GammaRisesUntilFewEnoughPairsAreIrregular) {
  Template shape = {.density = std::vector(3, std::vector<Rational>(3))};
  internal::MarkIrregularPairs({{0, 0.5, 0.3}, {0.5, 0, 0.1}, {0.3, 0.1, 0}}, 0.2, shape);
  EXPECT_EQ(shape.gamma, Rational(0.3));
  EXPECT_THAT(shape.irregular, ElementsAre(std::pair(0, 1)));
  EXPECT_OK(Validate(shape));
}

}  // namespace
}  // namespace regula
