#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/plot.h>

namespace regula::internal {
namespace {

constexpr double kPlotLeft = 76;
constexpr double kPlotRight = 576;
constexpr double kPlotTop = 48;
constexpr double kPlotBottom = 368;
constexpr double kLegendRow = 22;

// Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
constexpr std::array<const char*, 7> kSeriesColors = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                      "#e69f00", "#56b4e9", "#333333"};

// The least of 1, 2 and 5 times a power of ten that is at least `least`.
double RoundStep(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least * (1 - 1e-9)) return factor * power;
  }
  return 10 * power;
}

// Maps an axis to pixels. Its range runs from one round tick to another.
class AxisScale {
 public:
  AxisScale(const PlotAxis& axis, std::vector<double> values, double from, double to)
      : log_(axis.log), from_(from), to_(to) {
    if (axis.min) values.push_back(*axis.min);
    if (axis.max) values.push_back(*axis.max);
    std::erase_if(values, [&](double value) { return !Places(value); });
    if (values.empty()) values.push_back(1);
    double low = Linear(std::ranges::min(values));
    double high = Linear(std::ranges::max(values));
    if (high - low <= std::max(1e-9 * std::abs(high), 1e-300)) {
      const double margin = std::max(0.5, std::abs(high) / 2);
      low -= margin;
      high += margin;
    }
    step_ = log_ ? std::ceil((high - low) / 10) : RoundStep((high - low) / 7);
    first_ = std::floor(low / step_ + 1e-9);
    steps_ = std::max(1, static_cast<int>(std::ceil(high / step_ - 1e-9) - first_));
  }

  bool Places(double value) const { return std::abs(value) < 1e300 && (!log_ || value > 0); }
  double Pixel(double value) const { return TickPixel(Linear(value) / step_ - first_); }

  int steps() const { return steps_; }
  double TickPixel(double tick) const { return from_ + (to_ - from_) * tick / steps_; }
  double TickValue(int tick) const {
    const double linear = (first_ + tick) * step_;
    return log_ ? std::pow(10, linear) : linear;
  }
  // As SVG markup.
  std::string TickLabel(int tick) const {
    if (log_ && (TickValue(0) < 5e-4 || TickValue(steps_) > 5e4)) {
      return absl::StrFormat(R"(10<tspan dy="-5" font-size="9">%.0f</tspan>)",
                             (first_ + tick) * step_);
    }
    return absl::StrFormat("%.7g", TickValue(tick));
  }

 private:
  double Linear(double value) const { return log_ ? std::log10(value) : value; }

  bool log_;
  double from_;
  double to_;
  double step_;
  double first_;  // In steps.
  int steps_;
};

std::vector<double> AxisValues(const Plot& plot, double PlotPoint::*coordinate,
                               PlotReference::Kind crossing) {
  std::vector<double> values;
  for (const PlotSeries& series : plot.series) {
    for (const PlotPoint& point : series.points) values.push_back(point.*coordinate);
  }
  for (const PlotReference& reference : plot.references) {
    if (reference.kind == crossing) values.push_back(reference.at);
  }
  return values;
}

std::string PlotText(PlotPoint at, std::string_view attributes, std::string_view markup) {
  return absl::StrFormat("<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>\n", at.x, at.y, attributes,
                         markup);
}

std::string PlotPath(const std::vector<PlotPoint>& pixels, std::string_view attributes) {
  std::string svg = R"(<polyline fill="none" points=")";
  for (const PlotPoint& pixel : pixels) absl::StrAppendFormat(&svg, "%.1f,%.1f ", pixel.x, pixel.y);
  return absl::StrCat(svg, "\" ", std::string(attributes), "/>\n");
}

std::string DrawAxes(const Plot& plot, const AxisScale& x, const AxisScale& y) {
  constexpr std::string_view kGrid = R"(stroke="#e6e6e6")";
  std::string svg;
  for (int tick = 0; tick <= x.steps(); ++tick) {
    const double at = x.TickPixel(tick);
    svg += PlotPath({{at, kPlotTop}, {at, kPlotBottom}}, kGrid);
    svg += PlotText({at, kPlotBottom + 20}, R"(text-anchor="middle")", x.TickLabel(tick));
  }
  for (int tick = 0; tick <= y.steps(); ++tick) {
    const double at = y.TickPixel(tick);
    svg += PlotPath({{kPlotLeft, at}, {kPlotRight, at}}, kGrid);
    svg += PlotText({kPlotLeft - 8, at + 4}, R"(text-anchor="end")", y.TickLabel(tick));
  }
  svg += PlotPath({{kPlotLeft, kPlotTop}, {kPlotLeft, kPlotBottom}, {kPlotRight, kPlotBottom}},
                  R"(stroke="#666")");
  svg += PlotText({kPlotLeft, 28}, R"(font-size="15" font-weight="bold")", EscapeXml(plot.title));
  svg += PlotText({(kPlotLeft + kPlotRight) / 2, kPlotBottom + 44},
                  R"(text-anchor="middle" font-size="13")", EscapeXml(plot.x.label));
  svg += PlotText({-(kPlotTop + kPlotBottom) / 2, 20},
                  R"svg(text-anchor="middle" font-size="13" transform="rotate(-90)")svg",
                  EscapeXml(plot.y.label));
  return svg;
}

std::string DrawReference(const PlotReference& reference, const AxisScale& x, const AxisScale& y) {
  PlotPoint from = {kPlotLeft, kPlotBottom};
  PlotPoint to = {kPlotRight, kPlotTop};
  if (reference.kind == PlotReference::kHorizontal) {
    if (!y.Places(reference.at)) return "";
    from.y = to.y = y.Pixel(reference.at);
  } else if (reference.kind == PlotReference::kVertical) {
    if (!x.Places(reference.at)) return "";
    from.x = to.x = x.Pixel(reference.at);
  } else {
    const double low = std::max(x.TickValue(0), y.TickValue(0));
    const double high = std::min(x.TickValue(x.steps()), y.TickValue(y.steps()));
    if (low >= high) return "";
    from = {x.Pixel(low), y.Pixel(low)};
    to = {x.Pixel(high), y.Pixel(high)};
  }
  return PlotPath({from, to}, R"(stroke="#777" stroke-dasharray="5 4")") +
         PlotText({to.x - 4, to.y - 5}, R"(text-anchor="end" fill="#666")",
                  EscapeXml(reference.label));
}

std::string DrawMarks(const std::vector<PlotPoint>& line, const std::vector<PlotPoint>& dots,
                      PlotStyle style, std::string_view color) {
  std::string svg;
  if (style != PlotStyle::kPoints) {
    const char* dashes = style == PlotStyle::kDashedLine ? R"( stroke-dasharray="6 4")" : "";
    svg += PlotPath(line, absl::StrFormat(R"(stroke="%s" stroke-width="2"%s)", color, dashes));
  }
  if (style == PlotStyle::kPoints || style == PlotStyle::kLineAndPoints) {
    for (const PlotPoint& dot : dots) {
      absl::StrAppendFormat(&svg, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\"/>\n",
                            dot.x, dot.y, color);
    }
  }
  return svg;
}

}  // namespace

std::string PlotSvg(const Plot& plot) {
  const AxisScale x(plot.x, AxisValues(plot, &PlotPoint::x, PlotReference::kVertical), kPlotLeft,
                    kPlotRight);
  const AxisScale y(plot.y, AxisValues(plot, &PlotPoint::y, PlotReference::kHorizontal),
                    kPlotBottom, kPlotTop);
  std::string body = DrawAxes(plot, x, y);
  for (const PlotReference& reference : plot.references) body += DrawReference(reference, x, y);

  // SVG cannot measure text, so widths allow for a wide sans-serif face.
  double width = std::max(kPlotRight + 28, kPlotLeft + 9 * static_cast<double>(plot.title.size()));
  double row = kPlotTop + 8;
  for (size_t i = 0; i < plot.series.size(); ++i) {
    const PlotSeries& series = plot.series[i];
    const char* color = kSeriesColors[i % kSeriesColors.size()];
    std::vector<PlotPoint> pixels;
    for (const PlotPoint& p : series.points) {
      if (x.Places(p.x) && y.Places(p.y)) pixels.push_back({x.Pixel(p.x), y.Pixel(p.y)});
    }
    body += DrawMarks(pixels, pixels, series.style, color);
    if (series.name.empty()) continue;
    body += DrawMarks({{kPlotRight + 18, row}, {kPlotRight + 42, row}}, {{kPlotRight + 30, row}},
                      series.style, color);
    body += PlotText({kPlotRight + 50, row + 4}, "", EscapeXml(series.name));
    width = std::max(width, kPlotRight + 66 + 7 * static_cast<double>(series.name.size()));
    row += kLegendRow;
  }
  return absl::StrFormat(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="%1$.0f" height="%2$.0f" )"
      R"(viewBox="0 0 %1$.0f %2$.0f" font-family="sans-serif" font-size="12" fill="#222">)"
      "\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n%3$s</svg>\n",
      width, std::max(kPlotBottom + 60, row), body);
}

}  // namespace regula::internal
