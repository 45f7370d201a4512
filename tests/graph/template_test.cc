#include <expat.h>

#include <regula/graph/heatmap.h>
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
using testing::Not;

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
      {R"({"density": [[0]], "version": 2})", "upgrade regula"},
      {R"({"density": [[0]], "format": "regula.model"})", "not \"regula.template\""},
      {R"({"density": [[0]], "vertices": -1})", "vertices: expected a whole number"},
      {R"({"density": [[0]], "vertices": 5, "sizes": [4]})", "add up to 4"},
      {R"({"density": [[0]], "names": ["a", "b"]})", "2 names for 1 parts"},
      {R"({"density": [[0]], "gamma": 0})", "gamma must lie in (0, 1]"},
      {R"({"density": [[0, 0], [0, 0]], "gamma": 0.4, "irregular": [[0, 1]]})",
       "too many irregular"},
      {R"({"density": [[0, 0], [0, 0]], "gamma": 1, "irregular": [[1, 1]]})",
       "two different parts"},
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

TEST(Heatmap, ShowsEveryDensityAndMarksIrregularPairs) {
  const Template shape = {
      .density = {{0.8, 0.2}, {0.2, 0}}, .vertices = 1200, .gamma = 0.5, .irregular = {{0, 1}}};
  EXPECT_EQ(Heatmap(shape),
            "2 parts of 1,200 vertices, gamma 0.5\n\n"
            "         0        1\n"
            "0 ██ 0.800 ░░ 0.200*\n"
            "1 ░░ 0.200*·· 0.000\n\n"
            "* an irregular pair\n");
}

bool IsWellFormedXml(const std::string& text) {
  XML_Parser parser = XML_ParserCreate(nullptr);
  const bool parsed =
      XML_Parse(parser, text.data(), static_cast<int>(text.size()), 1) == XML_STATUS_OK;
  XML_ParserFree(parser);
  return parsed;
}

TEST(Heatmap, NamesStayTextAtEverySize) {
  for (const int parts : {1, 2, 20, 300}) {
    const Template shape = {.density = std::vector(parts, std::vector<Rational>(parts, 0.25)),
                            .names = std::vector<std::string>(parts, "<script>&\x1b[2J\xff")};
    const std::string svg = HeatmapSvg(shape, {.title = "\"</text>", .caption = "]]>"});
    EXPECT_TRUE(IsWellFormedXml(svg));
    EXPECT_THAT(svg, Not(HasSubstr("<script")));
    EXPECT_THAT(Heatmap(shape), Not(HasSubstr("\x1b")));
  }
}

}  // namespace
}  // namespace regula
