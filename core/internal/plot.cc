#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/strings/str_format.h>

#include <regula/core/internal/plot.h>
#include <regula/core/internal/svg.h>

namespace regula::internal {
namespace {

constexpr double kPlotLeft = 76;
constexpr double kPlotRight = 576;
constexpr double kPlotTop = 48;
constexpr double kPlotBottom = 368;
constexpr double kLegendRow = 22;
constexpr double kPlotMargin = 16;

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
  void DrawTickLabel(int tick, SvgPoint at, TextAnchor anchor, Svg& svg) const {
    // Numbers of more than five characters are written as powers of ten.
    if (log_ && (TickValue(0) < 5e-4 || TickValue(steps_) > 5e4)) {
      svg.Text(at, "10", {anchor}, absl::StrFormat("%.0f", (first_ + tick) * step_));
    } else {
      svg.Text(at, absl::StrFormat("%.7g", TickValue(tick)), {anchor});
    }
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

void DrawAxes(const Plot& plot, const AxisScale& x, const AxisScale& y, Svg& svg) {
  constexpr std::string_view kGrid = "#e6e6e6";
  for (int tick = 0; tick <= x.steps(); ++tick) {
    const double at = x.TickPixel(tick);
    svg.Line(std::array<SvgPoint, 2>{{{at, kPlotTop}, {at, kPlotBottom}}}, kGrid);
    x.DrawTickLabel(tick, {at, kPlotBottom + 20}, TextAnchor::kMiddle, svg);
  }
  for (int tick = 0; tick <= y.steps(); ++tick) {
    const double at = y.TickPixel(tick);
    svg.Line(std::array<SvgPoint, 2>{{{kPlotLeft, at}, {kPlotRight, at}}}, kGrid);
    y.DrawTickLabel(tick, {kPlotLeft - 8, at + 4}, TextAnchor::kEnd, svg);
  }
  const std::array<SvgPoint, 3> frame = {
      {{kPlotLeft, kPlotTop}, {kPlotLeft, kPlotBottom}, {kPlotRight, kPlotBottom}}};
  svg.Line(frame, "#666");
  svg.Text({kPlotLeft, 28}, plot.title, {.size = 15, .bold = true});
  svg.Text({(kPlotLeft + kPlotRight) / 2, kPlotBottom + 44}, plot.x.label,
           {.anchor = TextAnchor::kMiddle, .size = 13});
  svg.Text({20, (kPlotTop + kPlotBottom) / 2}, plot.y.label,
           {.anchor = TextAnchor::kMiddle, .size = 13, .upward = true});
}

void DrawReference(const PlotReference& reference, const AxisScale& x, const AxisScale& y,
                   Svg& svg) {
  SvgPoint from = {kPlotLeft, kPlotBottom};
  SvgPoint to = {kPlotRight, kPlotTop};
  if (reference.kind == PlotReference::kHorizontal) {
    if (!y.Places(reference.at)) return;
    from.y = to.y = y.Pixel(reference.at);
  } else if (reference.kind == PlotReference::kVertical) {
    if (!x.Places(reference.at)) return;
    from.x = to.x = x.Pixel(reference.at);
  } else {
    const double low = std::max(x.TickValue(0), y.TickValue(0));
    const double high = std::min(x.TickValue(x.steps()), y.TickValue(y.steps()));
    if (low >= high) return;
    from = {x.Pixel(low), y.Pixel(low)};
    to = {x.Pixel(high), y.Pixel(high)};
  }
  svg.Line(std::array{from, to}, "#777", R"(stroke-dasharray="5 4")");
  svg.Text({to.x - 4, to.y - 5}, reference.label, {.anchor = TextAnchor::kEnd, .color = "#666"});
}

void DrawMarks(const std::vector<SvgPoint>& line, const std::vector<SvgPoint>& dots,
               PlotStyle style, std::string_view color, Svg& svg) {
  if (style != PlotStyle::kPoints) {
    svg.Line(line, color,
             style == PlotStyle::kDashedLine ? R"(stroke-width="2" stroke-dasharray="6 4")"
                                             : R"(stroke-width="2")");
  }
  if (style == PlotStyle::kPoints || style == PlotStyle::kLineAndPoints) {
    for (const SvgPoint& dot : dots) svg.Circle(dot, 3.5, color);
  }
}

}  // namespace

std::string PlotSvg(const Plot& plot) {
  const AxisScale x(plot.x, AxisValues(plot, &PlotPoint::x, PlotReference::kVertical), kPlotLeft,
                    kPlotRight);
  const AxisScale y(plot.y, AxisValues(plot, &PlotPoint::y, PlotReference::kHorizontal),
                    kPlotBottom, kPlotTop);
  Svg svg;
  DrawAxes(plot, x, y, svg);
  for (const PlotReference& reference : plot.references) DrawReference(reference, x, y, svg);

  double row = kPlotTop + 8;
  for (size_t i = 0; i < plot.series.size(); ++i) {
    const PlotSeries& series = plot.series[i];
    const char* color = kSeriesColors[i % kSeriesColors.size()];
    std::vector<SvgPoint> pixels;
    for (const PlotPoint& p : series.points) {
      if (x.Places(p.x) && y.Places(p.y)) pixels.push_back({x.Pixel(p.x), y.Pixel(p.y)});
    }
    DrawMarks(pixels, pixels, series.style, color, svg);
    if (series.name.empty()) continue;
    DrawMarks({{kPlotRight + 18, row}, {kPlotRight + 42, row}}, {{kPlotRight + 30, row}},
              series.style, color, svg);
    svg.Text({kPlotRight + 50, row + 4}, series.name);
    row += kLegendRow;
  }
  return svg.Document(kPlotMargin);
}

}  // namespace regula::internal
