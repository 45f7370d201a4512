#pragma once

#include <string>

#include <regula/graph/heatmap.h>

namespace regula::internal {

// SVG elements, with the room that they take from the origin.
struct SvgPanel {
  std::string elements;
  double width = 0;
  double height = 0;
  // Where the square table lies, for a neighbouring picture to line up with.
  double table_top = 0;
  double table_side = 0;
};

// The template must be valid.
SvgPanel DrawTemplate(const Template& shape, const HeatmapOptions& options);

std::string SvgDocument(const SvgPanel& panel);

// Escapes `text`.
std::string SvgText(double x, double y, const std::string& attributes, const std::string& text);

}  // namespace regula::internal
