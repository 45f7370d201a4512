#include <algorithm>

#include <absl/strings/str_format.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/heatmap.h>
#include <regula/graph/internal/shading.h>
#include <regula/graph/internal/svg_panel.h>

namespace regula {
namespace {

using internal::Blocks;
using internal::Cat;
using internal::OnShade;

constexpr int kMostTerminalRows = 64;
constexpr int kMostNumberedTerminalRows = 12;
constexpr size_t kLongestTerminalLabel = 16;

// Cut or padded on the left to exactly `width` characters.
std::string RightAligned(std::string_view text, size_t width) {
  const std::string fitted = internal::Abbreviate(text, width);
  return std::string(width - internal::CharacterCount(fitted), ' ') + fitted;
}

std::string TerminalCell(const internal::ShadedCells& cells, int i, int j, bool color) {
  const double level = cells.Level(i, j);
  const bool irregular = cells.irregular[i][j];
  if (cells.rows > kMostNumberedTerminalRows) {
    return color ? OnShade(level, irregular ? " *" : "  ") : irregular ? " *" : Blocks(level);
  }
  const std::string number = cells.Number(cells.density[i][j]) + (irregular ? "*" : " ");
  return color ? OnShade(level, "  " + number + " ") : Blocks(level) + " " + number;
}

}  // namespace

std::string Heatmap(const Template& shape, const HeatmapOptions& options) {
  if (const absl::Status valid = Validate(shape); !valid.ok()) {
    return Cat("not a template: ", valid.message(), "\n");
  }
  const internal::ShadedCells cells(shape, kMostTerminalRows);
  size_t margin = 1;
  for (const std::string& label : cells.labels) {
    margin = std::clamp(internal::CharacterCount(label), margin, kLongestTerminalLabel);
  }

  std::string text;
  for (const std::string& line : {options.title, internal::DescribeShape(shape), options.caption}) {
    if (!line.empty()) text += internal::Printable(line) + "\n";
  }
  text += "\n";
  const bool numbered = cells.rows <= kMostNumberedTerminalRows;
  if (numbered) {
    text += std::string(margin, ' ');
    for (const std::string& label : cells.labels) {
      text += " " + RightAligned(label, cells.Number(0).size() + 3);
    }
    text += "\n";
  }
  for (int i = 0; i < cells.rows; ++i) {
    text += RightAligned(cells.labels[i], margin) + " ";
    for (int j = 0; j < cells.rows; ++j) text += TerminalCell(cells, i, j, options.color);
    while (text.ends_with(' ')) text.pop_back();
    text += "\n";
  }
  if (!numbered) {
    text += "\ndensity 0 ";
    for (const double level : {0.0, 0.25, 0.5, 0.75, 1.0}) {
      text += options.color ? OnShade(level, "  ") : Blocks(level);
    }
    text += " " + cells.Number(cells.largest) + "\n";
  }
  return shape.irregular.empty() ? text : text + "\n* an irregular pair\n";
}

std::string HeatmapSvg(const Template& shape, const HeatmapOptions& options) {
  if (const absl::Status valid = Validate(shape); !valid.ok()) {
    return Cat("not a template: ", valid.message(), "\n");
  }
  return SvgDocument(internal::DrawTemplate(shape, options));
}

}  // namespace regula
