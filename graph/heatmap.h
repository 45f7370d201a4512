// Pictures of a template. Both give a line of text in place of the picture if it is not valid.
#pragma once

#include <string>

#include <regula/graph/template.h>

namespace regula {

struct HeatmapOptions {
  std::string title = {};
  // A line under the title, such as what the release cost.
  std::string caption = {};
  // For Heatmap: shade with ANSI colours, not with block characters.
  bool color = false;
};

// For a terminal. Shades run from 0 to the largest density, and an irregular pair is marked with *.
// Past 12 parts the numbers are left out, and past 64 neighbouring parts are averaged.
std::string Heatmap(const Template& shape, const HeatmapOptions& options = {});

// An SVG document, with a scale. Irregular pairs are outlined. Past 16 parts the numbers are left
// out, and past 256 neighbouring parts are averaged.
std::string HeatmapSvg(const Template& shape, const HeatmapOptions& options = {});

}  // namespace regula
