// Line and scatter charts as self-contained SVG.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace regula::internal {

struct PlotPoint {
  double x = 0;
  double y = 0;
};

enum class PlotStyle { kLineAndPoints, kLine, kDashedLine, kPoints };

struct PlotSeries {
  std::string name = {};  // Unnamed series stay out of the legend.
  std::vector<PlotPoint> points = {};
  PlotStyle style = PlotStyle::kLineAndPoints;
};

struct PlotAxis {
  std::string label = {};
  bool log = false;
  // The axis covers the data and these values, and ends on round ticks.
  std::optional<double> min = {};
  std::optional<double> max = {};
};

// A dashed grey line across the chart, to compare the data with.
struct PlotReference {
  enum Kind { kHorizontal, kVertical, kDiagonal };
  Kind kind = kHorizontal;
  double at = 0;  // Not used by kDiagonal, which is y = x on axes of one scale.
  std::string label = {};
};

struct Plot {
  std::string title = {};
  PlotAxis x = {};
  PlotAxis y = {};
  std::vector<PlotSeries> series = {};
  std::vector<PlotReference> references = {};
};

// Draws `plot` on a white background, with the legend beside it. All text is escaped. A point that
// cannot be placed (not finite, or not positive on a log axis) is left out.
//
//   PlotSvg({.title = "Accuracy",
//            .x = {.label = "epsilon", .log = true},
//            .y = {.label = "explained", .min = 0},
//            .series = {{.name = "degree", .points = {{0.1, 0.4}, {1, 0.9}}}}});
std::string PlotSvg(const Plot& plot);

}  // namespace regula::internal
