// Pictures of templates, for a terminal or as SVG text. They mark irregular pairs and the cells
// that cannot be told from zero, and say when a table comes from a model. docs/pictures.md shows
// them. Time is linear in the cells, and the size of a picture is bounded.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include <absl/status/statusor.h>

#include <regula/graph/graph.h>
#include <regula/graph/partition.h>
#include <regula/graph/template.h>

namespace regula {

// Either way, shades run from 0 to the largest density.
enum class ColorScale : uint8_t {
  kAuto,  // Logarithmic if a linear scale would make many cells look empty.
  kLinear,
  kLog,
};

// Parts keep their own numbers or names as labels, in any order.
enum class PartOrder : uint8_t {
  // kRelated where there are many parts, or unnamed ones of unequal size, and that is clearly
  // better than the order given. A later template with as many parts is lined up with the first.
  kAuto,
  kGiven,
  kRelated,  // Parts with similar rows are side by side.
};

struct HeatmapOptions {
  std::string title = {};
  // A line under the title, such as what the release cost.
  std::string caption = {};
  // For Heatmap: shade with ANSI colours, not with block characters.
  bool color = false;
  ColorScale scale = ColorScale::kAuto;
  PartOrder order = PartOrder::kAuto;
  // Otherwise cells are as wide as their parts.
  bool equal_widths = false;
};

// For a terminal. Up to 12 parts it is a table of numbers, with the parts' sizes if they differ.
// Past that it has only shades, and parts thinner than one of at most 64 rows are averaged.
// Gives a line of text in place of the picture if the template is not valid.
std::string Heatmap(const Template& shape, const HeatmapOptions& options = {});

// The same as an SVG document, with a scale. A cell shows its number where there is room, and parts
// thinner than one of 256 rows are averaged. The text can be put straight into a web page.
std::string HeatmapSvg(const Template& shape, const HeatmapOptions& options = {});

// One of several templates in a picture. The template must outlive it.
struct HeatmapPanel {
  const Template& shape;
  std::string title = {};
  std::string caption = {};
};

// Templates side by side, on one colour scale. In a terminal, wide ones go one under another.
//
//   const std::vector<HeatmapPanel> panels = {{fit, "fit"}, {release.value, "private release"}};
//   const absl::StatusOr<std::string> svg = SideBySideSvg(panels);
absl::StatusOr<std::string> SideBySide(std::span<const HeatmapPanel> panels,
                                       const HeatmapOptions& options = {});
absl::StatusOr<std::string> SideBySideSvg(std::span<const HeatmapPanel> panels,
                                          const HeatmapOptions& options = {});

// A template, and in the same shades a graph's adjacency matrix, sorted by part and within a part
// by degree. It shows the edges themselves, so it is never private. The partition's parts are the
// template's rows; MatchPartition in repair.h finds such a partition.
absl::StatusOr<std::string> AdjacencyPicture(const Template& shape, const Graph& graph,
                                             const Partition& partition,
                                             const HeatmapOptions& options = {});
absl::StatusOr<std::string> AdjacencyPictureSvg(const Template& shape, const Graph& graph,
                                                const Partition& partition,
                                                const HeatmapOptions& options = {});

}  // namespace regula
