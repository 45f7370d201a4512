// What the pictures of a template share.
#pragma once

#include <string>
#include <vector>

#include <regula/graph/template.h>

namespace regula::internal {

struct Color {
  int red = 0;
  int green = 0;
  int blue = 0;

  std::string Hex() const;
  // Text on it should be white.
  bool IsDark() const { return 299 * red + 587 * green + 114 * blue < 140'000; }
};

// From near white at 0 to deep blue at 1, darkening steadily, so that it also reads in grey.
Color Shade(double level);

// For a terminal: text on that shade, in ANSI colours, or two block characters that stand for it.
std::string OnShade(double level, const std::string& text);
std::string Blocks(double level);

// A template at the resolution of a picture.
struct ShadedCells {
  // With more than `most_rows` parts, runs of parts are averaged. The template must be valid.
  ShadedCells(const Template& shape, int most_rows);

  // From 0 to 1, where the largest density is.
  double Level(int i, int j) const { return largest > 0 ? density[i][j] / largest : 0; }
  // In as few characters as show its first digits, and in the same style for every cell.
  std::string Number(double value) const;

  int rows;
  double largest = 0;
  std::vector<std::vector<double>> density;
  std::vector<std::vector<bool>> irregular;
  // Names, or part numbers. They are the user's text, and still need escaping.
  std::vector<std::string> labels;
};

// Such as "4 parts of 70,000 vertices".
std::string DescribeShape(const Template& shape);

}  // namespace regula::internal
