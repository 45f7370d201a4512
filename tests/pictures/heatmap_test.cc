#include <map>
#include <numeric>
#include <set>
#include <sstream>

#include <expat.h>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/heatmap.h>
#include <regula/graph/heatmap/internal/seriation.h>
#include <regula/graph/heatmap/internal/shading.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

using Attributes = std::map<std::string, std::string>;

// The attributes of each cell, row by row, as an XML parser reads them. Cells have tooltips.
std::vector<Attributes> CellsOf(const std::string& svg) {
  struct Found {
    Attributes last;
    std::vector<Attributes> cells;
  } found;
  XML_Parser parser = XML_ParserCreate(nullptr);
  XML_SetUserData(parser, &found);
  XML_SetStartElementHandler(parser, [](void* data, const char* name, const char** attributes) {
    Found& so_far = *static_cast<Found*>(data);
    if (std::string_view(name) == "title") so_far.cells.push_back(so_far.last);
    for (; *attributes != nullptr; attributes += 2) so_far.last[attributes[0]] = attributes[1];
  });
  EXPECT_EQ(XML_Parse(parser, svg.data(), static_cast<int>(svg.size()), 1), XML_STATUS_OK);
  XML_ParserFree(parser);
  return found.cells;
}

template <typename Density>
Template TableOf(int parts, const Density& density) {
  Template shape = {.density = std::vector(parts, std::vector<Rational>(parts))};
  for (int i = 0; i < parts; ++i) {
    for (int j = 0; j < parts; ++j) shape.density[i][j] = density(i, j);
  }
  return shape;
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

TEST(Heatmap, NamesStayTextAtEverySize) {
  const std::string name = "<script>&\x1b[2J\xff";
  for (const int parts : {1, 2, 20, 300}) {
    const Template shape = {.density = std::vector(parts, std::vector<Rational>(parts, 1)),
                            .names = std::vector<std::string>(parts, name),
                            .noise = CellNoise{.size = 1, .measure = name, .excludes = name}};
    const std::string svg = HeatmapSvg(shape, {.title = "\"</text>", .caption = "]]>"});
    EXPECT_EQ(CellsOf(svg).size(), parts <= 20 ? parts * parts : 0);
    EXPECT_THAT(svg, Not(HasSubstr("<script")));
    EXPECT_THAT(Heatmap(shape, {.title = name, .caption = name}), Not(HasSubstr("\x1b")));
  }
}

TEST(Heatmap, SmallDensitiesKeepTwoDigits) {
  EXPECT_THAT(Heatmap({.density = {{0.5, 0.00042}, {0.00042, 3.1e-7}}}),
              AllOf(HasSubstr("0.500"), HasSubstr("0.00042"), HasSubstr("3.1e-7")));
  for (int step = 0; step < 2000; ++step) {
    const double density = std::pow(0.99, step);
    EXPECT_NEAR(std::stod(internal::DensityText(density)) / density, 1, 0.05);
    EXPECT_LE(internal::DensityText(density).size(), 7);
  }
}

TEST(Heatmap, CellsAreAsWideAsTheirParts) {
  Template shape = TableOf(3, [](int i, int j) { return i == j ? 0.5 : 0.1; });
  shape.sizes = {6000, 3000, 1000};
  const auto widths = [&](bool equal) {
    const auto cells =
        CellsOf(HeatmapSvg(shape, {.order = PartOrder::kGiven, .equal_widths = equal}));
    const auto width = [&](int cell) {
      return std::stod(cells[cell].at("width")) + 2;
    };  // With its gap.
    return std::array{width(0), width(1), width(2)};
  };
  EXPECT_NEAR(widths(false)[0] / widths(false)[1], 2, 0.05);
  EXPECT_NEAR(widths(false)[1] / widths(false)[2], 3, 0.2);
  EXPECT_EQ(widths(true)[0], widths(true)[2]);
  EXPECT_THAT(Heatmap(shape), AllOf(HasSubstr("size"), HasSubstr("6,000")));
}

TEST(Heatmap, ManyThinPartsAreAveragedByTheirPairs) {
  // One clique of half the vertices, and 400 thin parts whose mean density is a quarter.
  Template shape = TableOf(
      401, [](int i, int j) { return static_cast<int>(i + j == 0 || (i % 2 == 1 && j % 2 == 1)); });
  shape.sizes.assign(401, 2);
  shape.sizes[0] = 800;
  const HeatmapOptions given = {.scale = ColorScale::kLinear, .order = PartOrder::kGiven};
  std::istringstream text(Heatmap(shape, given));
  int clique_rows = 0;
  int thin_rows = 0;
  for (std::string line; std::getline(text, line);) {
    clique_rows += line.find("████") != std::string::npos && line.ends_with("··");
    thin_rows += line.find("····░░") != std::string::npos && line.ends_with("░░");
  }
  EXPECT_EQ(clique_rows, 32);
  EXPECT_NEAR(thin_rows, 32, 1);
  EXPECT_LT(HeatmapSvg(shape).size(), 200'000);
}

TEST(Heatmap, ASparseGraphsWeakerCellsGetShadesOfTheirOwn) {
  const Template shape = {.density = {{0.1, 1e-4, 0}, {1e-4, 0.05, 1e-5}, {0, 1e-5, 0.02}}};
  const auto fills = [&](ColorScale scale) {
    const auto cells = CellsOf(HeatmapSvg(shape, {.scale = scale}));
    return std::set{cells[1].at("fill"), cells[2].at("fill"), cells[5].at("fill")};
  };
  EXPECT_EQ(fills(ColorScale::kLinear).size(), 1);
  EXPECT_EQ(fills(ColorScale::kAuto).size(), 3);
  EXPECT_THAT(HeatmapSvg(shape), HasSubstr("density (log)"));
  EXPECT_THAT(HeatmapSvg({.density = {{0.6, 0.1}, {0.1, 0.6}}}), Not(HasSubstr("(log)")));
}

// The times that `group` changes along the order.
template <typename Group>
int Changes(const std::vector<int>& order, const Group& group) {
  int changes = 0;
  for (size_t i = 1; i < order.size(); ++i) changes += group(order[i - 1]) != group(order[i]);
  return changes;
}

TEST(Seriation, RecoversNestedCommunitiesTwoSidesAndAPath) {
  constexpr int kParts = 256;
  std::vector<int> place(kParts);
  std::iota(place.begin(), place.end(), 0);
  internal::FastRandom random(1);
  internal::Shuffle(place, random);
  const auto seriate = [&](const auto& density) {
    internal::SizedTable table = {std::vector<double>(kParts, 1), {}};
    for (const int i : place) {
      for (const int j : place) table.density.push_back(density(i, j));
    }
    const internal::Seriation found = Seriate(table);
    EXPECT_TRUE(found.improves);
    EXPECT_TRUE(std::ranges::is_permutation(found.order, place));
    return found.order;
  };
  const std::vector<int> nested = seriate([](int i, int j) {
    return i == j ? 0.5 : i / 8 == j / 8 ? 0.01 : i / 32 == j / 32 ? 0.001 : 1e-5;
  });
  EXPECT_EQ(Changes(nested, [&](int part) { return place[part] / 8; }), 31);
  EXPECT_EQ(Changes(nested, [&](int part) { return place[part] / 32; }), 7);
  const std::vector<int> sides = seriate([](int i, int j) { return (i + j) % 2 * 0.1; });
  EXPECT_EQ(Changes(sides, [&](int part) { return place[part] % 2; }), 1);
  const std::vector<int> path = seriate([](int i, int j) {
    return i == j ? 0.5 : std::abs(i - j) == 1 ? 0.1 : 0;
  });
  for (int i = 1; i < kParts; ++i) EXPECT_EQ(std::abs(place[path[i]] - place[path[i - 1]]), 1);
}

TEST(Seriation, AnOrderThatAlreadyReadsWellIsKept) {
  const Template by_degree =
      TableOf(20, [](int i, int j) { return Rational(1, (i + 1) * (j + 1)); });
  EXPECT_EQ(Heatmap(by_degree), Heatmap(by_degree, {.order = PartOrder::kGiven}));
}

TEST(Heatmap, MarksTheCellsThatCannotBeToldFromZero) {
  Template shape = {.density = {{0.5, 0.02}, {0.02, 0.03}}};
  const std::string plain = HeatmapSvg(shape);
  shape.noise = {.size = 0.012, .measure = "standard deviation", .excludes = "Bias is left out."};
  EXPECT_THAT(Heatmap(shape),
              AllOf(HasSubstr("0.020?"), Not(HasSubstr("0.030?")), HasSubstr("? cannot be told"),
                    HasSubstr("(standard deviation): 0.012. Bias is left out.")));
  shape.interval = {0.95, {{0.4, 0.01}, {0.01, 0}}, {{0.6, 0.03}, {0.03, 0.1}}};
  EXPECT_THAT(Heatmap(shape), AllOf(HasSubstr("0.030?"), Not(HasSubstr("0.020?")),
                                    HasSubstr("95% intervals are 0.020 to 0.200 wide")));
  EXPECT_THAT(HeatmapSvg(shape), AllOf(HasSubstr("<path"), HasSubstr("cannot be told from zero")));
  EXPECT_THAT(plain, Not(HasSubstr("<path")));
}

TEST(Heatmap, SaysWhenTheTableComesFromAModel) {
  Template shape = {.density = {{0.4}}, .vertices = 11};
  shape.model = {.classes = {{0, 0, 11, 4}}, .edges = {{22}}, .parameters = {{"mixing", 0.25}}};
  EXPECT_THAT(Heatmap(shape), HasSubstr("also holds a degree-corrected model: mixing 0.25"));
  shape.noise = {.size = 0.01};
  EXPECT_THAT(Heatmap(shape), HasSubstr("The table comes from a model"));
  EXPECT_THAT(HeatmapSvg(shape), HasSubstr("The table comes from a model"));
}

TEST(SideBySide, TemplatesShareOneScaleAndLineUpTheirParts) {
  const Template left = {.density = {{0.8, 0.2}, {0.2, 0.4}}};
  const Template right = {.density = {{0.4, 0.2}, {0.2, 0.6}}};
  const std::vector<HeatmapPanel> panels = {{left, "fit"}, {right, "release", "epsilon 1"}};
  EXPECT_EQ(Ok(SideBySide(panels)),
            "fit                     release\n"
            "2 parts                 2 parts\n"
            "                        epsilon 1\n\n"
            "         0        1              1        0\n"
            "0 ██ 0.800 ░░ 0.200     1 ▓▓ 0.600 ░░ 0.200\n"
            "1 ░░ 0.200 ▒▒ 0.400     0 ░░ 0.200 ▒▒ 0.400\n");
  const std::vector<Attributes> cells = CellsOf(Ok(SideBySideSvg(panels)));
  ASSERT_EQ(cells.size(), 8);
  EXPECT_EQ(cells[3].at("fill"), cells[7].at("fill"));
  EXPECT_NE(cells[0].at("fill"), cells[4].at("fill"));
  EXPECT_EQ(cells[0].at("y"), cells[4].at("y"));
}

TEST(Heatmap, BadInputIsAnError) {
  const Template one = {.density = {{0.5}}};
  const Template none;
  EXPECT_THAT(Heatmap(none), HasSubstr("not a template"));
  EXPECT_THAT(ErrorOf(SideBySide({})), HasSubstr("no template"));
  EXPECT_THAT(ErrorOf(SideBySideSvg(std::vector<HeatmapPanel>{{one}, {none}})),
              HasSubstr("template 1: "));
  const Graph pair = Ok(Graph::FromEdges(2, {}));
  EXPECT_THAT(ErrorOf(AdjacencyPicture(one, pair, {2, {0, 1}})), HasSubstr("has 2 parts"));
  EXPECT_THAT(ErrorOf(AdjacencyPicture(one, pair, {1, {0}})), HasSubstr("places 1 vertices"));
  EXPECT_THAT(ErrorOf(AdjacencyPictureSvg(one, Graph(), {1, {}})), HasSubstr("no vertices"));
}

}  // namespace
}  // namespace regula
