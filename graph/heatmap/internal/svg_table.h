// The square of one panel, as SVG. Lengths are in pixels.
#pragma once

#include <regula/core/internal/svg.h>
#include <regula/graph/heatmap/internal/picture.h>

namespace regula::internal {

inline constexpr const char* kInk = "#1c2733";

// Room for a number in each of a few cells, or else for three pixels a row. An adjacency matrix
// asks for none, and takes the size of its template.
double SideFor(const Panel& panel);

// How far the labels reach to the left of the square, and above it.
SvgPoint RoomForLabels(const Panel& panel, double side);

void DrawTable(const Panel& panel, const Shading& shading, SvgPoint corner, double side, Svg& svg);

// An empty cell with this mark, for a legend.
void DrawMarkSample(PanelNote::Mark mark, SvgBox box, Svg& svg);

}  // namespace regula::internal
