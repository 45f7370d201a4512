// Lays out a picture as SVG: the panels in a row, each with its heading above and its notes below,
// and then the scale. Lengths are in pixels.
#include <algorithm>
#include <cmath>

#include <regula/core/internal/svg.h>
#include <regula/graph/heatmap/internal/picture.h>
#include <regula/graph/heatmap/internal/svg_table.h>

namespace regula::internal {
namespace {

constexpr double kPadding = 24;
constexpr double kLineHeight = 18;
constexpr double kPanelGap = 36;
// Text wraps at the width of its panel, but no narrower than this.
constexpr double kLeastTextWidth = 360;

struct HeadingLine {
  std::string text;
  TextStyle style;
};

std::vector<std::string> WrapToPixels(const std::string& text, double width,
                                      const TextStyle& style = {}) {
  return WrapWords(text, static_cast<size_t>(width / Svg::TextWidth("x", style)));
}

std::vector<HeadingLine> HeadingLines(const Panel& panel, double width) {
  std::vector<HeadingLine> lines;
  const auto add = [&](const std::string& text, const TextStyle& style) {
    for (const std::string& line : WrapToPixels(text, width, style)) lines.push_back({line, style});
  };
  add(panel.title, {.size = 14, .bold = true, .color = kInk});
  for (const std::string& subtitle : panel.subtitles) add(subtitle, {});
  return lines;
}

void DrawNotes(const Panel& panel, SvgPoint at, double width, Svg& svg) {
  constexpr double kSample = 14;
  for (const PanelNote& note : panel.notes) {
    double indent = 0;
    if (note.mark != PanelNote::kNone) {
      DrawMarkSample(note.mark, {at.x, at.y - kSample + 3, kSample, kSample}, svg);
      indent = kSample + 6;
    }
    for (const std::string& line : WrapToPixels(note.text, width - indent)) {
      svg.Text({at.x + indent, at.y}, line);
      at.y += kLineHeight;
    }
  }
}

// The bar is a stack of strips, since a gradient would need an id. Each covers the next one's seam.
void DrawScale(const Shading& shading, SvgPoint corner, double height, Svg& svg) {
  constexpr int kStrips = 48;
  constexpr double kBarWidth = 14;
  for (int strip = 0; strip < kStrips; ++strip) {
    const double top = std::round(height * strip / kStrips);
    svg.Rect({corner.x, corner.y + top, kBarWidth, height - top},
             Shade(1 - strip / (kStrips - 1.0)).Hex());
  }
  svg.Text({corner.x, corner.y - 8}, shading.logarithmic() ? "density (log)" : "density");
  double last = -kLineHeight;
  for (const double tick : shading.Ticks()) {
    const double y = std::clamp((1 - shading.Level(tick)) * height, 5.0, height - 5);
    if (y - last < kLineHeight - 4) continue;
    svg.Text({corner.x + kBarWidth + 6, corner.y + y + 4}, DensityText(tick));
    last = y;
  }
}

}  // namespace

std::string PictureAsSvg(const Picture& picture) {
  const bool alone = picture.panels.size() == 1;
  const bool untitled = picture.title.empty() && picture.panels[0].title.empty();
  Svg svg;
  svg.Include({kPadding, kPadding - 8});
  svg.Text({kPadding, kPadding + 14}, untitled ? "Regularity template" : picture.title,
           {.size = 17, .bold = true, .color = kInk});
  svg.Text({kPadding, svg.bottom() + kLineHeight + 2}, picture.caption, {.size = 13});
  const double heading_top = svg.bottom() + kLineHeight + (alone ? 0 : 8);

  double side = 0;
  for (const Panel& panel : picture.panels) side = std::max(side, SideFor(panel));
  const double text_width = std::max(side, kLeastTextWidth);
  double top = 0;
  for (const Panel& panel : picture.panels) {
    const auto lines = static_cast<double>(HeadingLines(panel, text_width).size());
    top = std::max(top, heading_top + kLineHeight * lines + RoomForLabels(panel, side).y);
  }

  double left = kPadding;
  double right = 0;
  for (const Panel& panel : picture.panels) {
    const SvgPoint corner = {left + RoomForLabels(panel, side).x, top};
    const double text_left = alone ? left : corner.x;
    double y = heading_top;
    for (const HeadingLine& line : HeadingLines(panel, text_width)) {
      svg.Text({text_left, y}, line.text, line.style);
      y += kLineHeight;
    }
    DrawTable(panel, picture.shading, corner, side, svg);
    DrawNotes(panel, {corner.x, top + side + kLineHeight + 6}, text_width, svg);
    right = corner.x + side;
    left = corner.x + text_width + kPanelGap;
  }
  DrawScale(picture.shading, {right + 20, top}, side, svg);
  return svg.Document(kPadding);
}

}  // namespace regula::internal
