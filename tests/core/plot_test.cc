#include <cmath>
#include <string>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <regula/core/internal/plot.h>

namespace regula::internal {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

TEST(Plot, TicksAreRoundAndCoverTheData) {
  const std::string svg =
      PlotSvg({.x = {.log = true}, .series = {{.points = {{2, 0.03}, {700, 0.97}}}}});
  for (const char* tick : {">1<", ">10<", ">1000<", ">0<", ">0.2<", ">0.6<"}) {
    EXPECT_THAT(svg, HasSubstr(tick));
  }
}

TEST(Plot, UsersTextStaysText) {
  const std::string svg = PlotSvg({.title = "<b>",
                                   .x = {.label = "<b>"},
                                   .y = {.label = "<b>"},
                                   .series = {{.name = "<b>"}},
                                   .references = {{.label = "<b>"}}});
  EXPECT_THAT(svg, HasSubstr("&lt;b&gt;"));
  EXPECT_THAT(svg, Not(HasSubstr("<b>")));
}

TEST(Plot, LeavesOutPointsThatHaveNoPlace) {
  const std::string svg = PlotSvg(
      {.y = {.log = true}, .series = {{.points = {{1, 0}, {1, NAN}, {INFINITY, 5}, {1, 5}}}}});
  EXPECT_EQ(svg.find("<circle"), svg.rfind("<circle"));
  EXPECT_THAT(svg, HasSubstr("<circle"));
  EXPECT_THAT(svg, Not(HasSubstr("nan")));
}

}  // namespace
}  // namespace regula::internal
