// Writes SVG, for charts and heatmaps alike.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace regula::internal {

// In pixels from the top left.
struct SvgPoint {
  double x = 0;
  double y = 0;
};

struct SvgBox {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;
};

enum class TextAnchor : uint8_t { kStart, kMiddle, kEnd };

struct TextStyle {
  TextAnchor anchor = TextAnchor::kStart;
  int size = 12;
  bool bold = false;
  bool upward = false;  // Reads from bottom to top.
  std::string color = {};
};

// A canvas that grows to hold the text and rectangles drawn on it. Text is escaped; colours and
// `attributes` are markup, and must not come from a user. No element has an id, so any number of
// documents can share a web page.
class Svg {
 public:
  // SVG cannot measure text, so this allows for a wide sans-serif face.
  static double TextWidth(std::string_view text, const TextStyle& style = {});

  // `at` is on the baseline.
  void Text(SvgPoint at, std::string_view text, const TextStyle& style = {},
            std::string_view superscript = {});
  // A browser shows `tooltip` under the pointer.
  void Rect(SvgBox box, std::string_view color, std::string_view tooltip = {});
  void Circle(SvgPoint center, double radius, std::string_view color);
  void Line(std::span<const SvgPoint> points, std::string_view color,
            std::string_view attributes = {});
  // Strokes path data, if there is any.
  void Path(std::string_view data, std::string_view color, std::string_view attributes = {});

  // Makes the canvas reach this point.
  void Include(SvgPoint point);
  double bottom() const { return extent_.y; }

  // On white, with `margin` to the right and below.
  std::string Document(double margin) const;

 private:
  std::string elements_;
  SvgPoint extent_;
};

}  // namespace regula::internal
