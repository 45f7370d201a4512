#include <algorithm>
#include <cmath>

#include <absl/strings/str_format.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/svg.h>

namespace regula::internal {
namespace {

// A tenth of a pixel is finer than a screen shows.
std::string Pixels(double value) { return absl::StrFormat("%g", std::round(value * 10) / 10); }

std::string SpaceBefore(std::string_view attributes) {
  return attributes.empty() ? "" : Cat(" ", attributes);
}

}  // namespace

double Svg::TextWidth(std::string_view text, const TextStyle& style) {
  // As shares of the font's size: DejaVu Sans, the widest common face, averages a little less.
  constexpr double kRegular = 0.6;
  constexpr double kBold = 0.68;
  return static_cast<double>(CharacterCount(text)) * style.size * (style.bold ? kBold : kRegular);
}

void Svg::Text(SvgPoint at, std::string_view text, const TextStyle& style,
               std::string_view superscript) {
  if (text.empty()) return;
  const std::string x = Pixels(at.x);
  const std::string y = Pixels(at.y);
  elements_ += Cat("<text x=\"", x, "\" y=\"", y, "\"");
  double reach = TextWidth(text, style);
  if (style.anchor != TextAnchor::kStart) {
    const bool middle = style.anchor == TextAnchor::kMiddle;
    elements_ += Cat(" text-anchor=\"", middle ? "middle" : "end", "\"");
    reach = middle ? reach / 2 : 0;
  }
  if (style.size != TextStyle().size) elements_ += Cat(" font-size=\"", style.size, "\"");
  if (style.bold) elements_ += " font-weight=\"bold\"";
  if (style.upward) elements_ += Cat(" transform=\"rotate(-90 ", x, " ", y, ")\"");
  if (!style.color.empty()) elements_ += Cat(" fill=\"", style.color, "\"");
  elements_ += Cat(">", EscapeXml(text));
  if (!superscript.empty()) {
    elements_ += Cat(R"(<tspan dy="-5" font-size="9">)", EscapeXml(superscript), "</tspan>");
  }
  elements_ += "</text>\n";
  Include({at.x + (style.upward ? 0 : reach), at.y});
}

void Svg::Rect(SvgBox box, std::string_view color, std::string_view tooltip) {
  elements_ += Cat("<rect x=\"", Pixels(box.x), "\" y=\"", Pixels(box.y), "\" width=\"",
                   Pixels(box.width), "\" height=\"", Pixels(box.height), "\" fill=\"", color);
  elements_ +=
      tooltip.empty() ? "\"/>\n" : Cat("\"><title>", EscapeXml(tooltip), "</title></rect>\n");
  Include({box.x + box.width, box.y + box.height});
}

void Svg::Circle(SvgPoint center, double radius, std::string_view color) {
  elements_ += Cat("<circle cx=\"", Pixels(center.x), "\" cy=\"", Pixels(center.y), "\" r=\"",
                   Pixels(radius), "\" fill=\"", color, "\"/>\n");
}

void Svg::Line(std::span<const SvgPoint> points, std::string_view color,
               std::string_view attributes) {
  std::string data;
  for (const SvgPoint& point : points) {
    data += Cat(data.empty() ? "M" : "L", Pixels(point.x), " ", Pixels(point.y));
  }
  Path(data, color, attributes);
}

void Svg::Path(std::string_view data, std::string_view color, std::string_view attributes) {
  if (data.empty()) return;
  elements_ += Cat(R"(<path fill="none" stroke=")", color, "\"", SpaceBefore(attributes), " d=\"",
                   data, "\"/>\n");
}

void Svg::Include(SvgPoint point) {
  extent_ = {std::max(extent_.x, point.x), std::max(extent_.y, point.y)};
}

std::string Svg::Document(double margin) const {
  return absl::StrFormat(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="%1$.0f" height="%2$.0f" )"
      R"(viewBox="0 0 %1$.0f %2$.0f" font-family="Helvetica, Arial, sans-serif" font-size="12" )"
      "fill=\"#323f4b\">\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%3$s</svg>\n",
      extent_.x + margin, extent_.y + margin, elements_);
}

}  // namespace regula::internal
