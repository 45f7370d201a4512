// What a picture shows, worked out once for the terminal and for SVG.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <regula/graph/heatmap.h>
#include <regula/graph/heatmap/internal/shading.h>

namespace regula::internal {

enum class Medium : uint8_t { kTerminal, kSvg };

// With more parts, a table of numbers would be too wide for a terminal.
inline constexpr int kMostNumberedParts = 12;

// A row of a panel, and the like column: one part, or a run of thin ones.
struct Band {
  std::string label = {};  // Of its first part.
  int width = 1;
  uint64_t size = 0;  // As the template states it, or 0 where parts are equal.
};

struct PanelCell {
  double density = 0;
  bool irregular = false;
  bool indistinct = false;  // It cannot be told from zero.
};

// A sentence under a panel, which may explain one of its marks.
struct PanelNote {
  enum Mark : uint8_t { kNone, kIrregular, kIndistinct };
  Mark mark = kNone;
  std::string text = {};
};

// A square table. All its text may be a user's, and still needs escaping.
struct Panel {
  const PanelCell& at(size_t i, size_t j) const { return cells[i * bands.size() + j]; }

  std::string title = {};
  std::vector<std::string> subtitles = {};
  std::vector<Band> bands = {};
  std::vector<PanelCell> cells = {};
  std::vector<PanelNote> notes = {};
  // Whether each band is one part, so that each cell is a number of the template.
  bool exact = false;
  // For an adjacency matrix: where each part ends, as a share of the side.
  std::vector<double> borders = {};
};

struct Picture {
  std::string title;
  std::string caption;
  std::vector<Panel> panels;
  Shading shading;
  std::vector<int> order;  // Of the first template's parts.
};

// The templates must be valid, and there must be one.
Picture PictureOf(std::span<const HeatmapPanel> templates, Medium medium,
                  const HeatmapOptions& options);

// The adjacency matrix, averaged over runs of vertices. The graph must have a vertex, and `order`
// must hold every part of the partition, which must be valid.
Panel MatrixPanel(const Graph& graph, const Partition& partition, std::span<const int> order,
                  Medium medium);

std::string PictureAsText(const Picture& picture, bool color);
std::string PictureAsSvg(const Picture& picture);

// Breaks text at spaces into printable lines of at most `width` characters, where it can.
std::vector<std::string> WrapWords(std::string_view text, size_t width);

}  // namespace regula::internal
