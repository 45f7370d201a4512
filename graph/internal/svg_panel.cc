#include <algorithm>

#include <absl/strings/str_format.h>

#include <regula/core/internal/format.h>
#include <regula/graph/internal/shading.h>
#include <regula/graph/internal/svg_panel.h>

namespace regula::internal {
namespace {

using absl::StrAppendFormat;

constexpr int kMostSvgRows = 256;
constexpr int kMostNumberedSvgRows = 16;
constexpr size_t kLongestSvgLabel = 24;
constexpr double kPadding = 24;
constexpr double kCharacterWidth = 7.6;  // A generous mean at 12 pixels.

// Where the table lies.
struct Frame {
  double left;
  double top;
  double cell;
  double side;
};

void DrawCells(const ShadedCells& cells, const Frame& frame, std::string& svg) {
  const bool numbered = cells.rows <= kMostNumberedSvgRows;
  const double gap = numbered ? 1 : 0;
  for (int i = 0; i < cells.rows; ++i) {
    for (int j = 0; j < cells.rows; ++j) {
      const double x = frame.left + j * frame.cell;
      const double y = frame.top + i * frame.cell;
      const Color shade = Shade(cells.Level(i, j));
      const double inset = cells.irregular[i][j] ? gap + 1 : gap;
      StrAppendFormat(&svg, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" fill=\"%s\"%s/>\n",
                      x + inset, y + inset, frame.cell - 2 * inset, frame.cell - 2 * inset,
                      shade.Hex(),
                      cells.irregular[i][j] ? R"( stroke="#e8590c" stroke-width="2")" : "");
      if (!numbered) continue;
      svg +=
          SvgText(x + frame.cell / 2, y + frame.cell / 2 + 4,
                  absl::StrFormat(R"(text-anchor="middle" font-size="%d" fill="%s")",
                                  frame.cell >= 72 ? 15 : 11, shade.IsDark() ? "#fff" : "#1c2733"),
                  cells.Number(cells.density[i][j]));
    }
  }
}

void DrawLabels(const ShadedCells& cells, const Frame& frame, bool upright, std::string& svg) {
  const int step = 1 + static_cast<int>(13 / frame.cell);
  for (int i = 0; i < cells.rows; i += step) {
    const std::string label = Abbreviate(cells.labels[i], kLongestSvgLabel);
    const double middle = (i + 0.5) * frame.cell;
    svg += SvgText(frame.left - 8, frame.top + middle + 4, R"(text-anchor="end")", label);
    const double x = frame.left + middle + (upright ? 0 : 4);
    const double y = frame.top - 8;
    svg += SvgText(x, y,
                   upright ? R"(text-anchor="middle")"
                           : absl::StrFormat("transform=\"rotate(-90 %g %g)\"", x, y),
                   label);
  }
}

void DrawScale(const ShadedCells& cells, const Frame& frame, std::string& svg) {
  svg += R"(<linearGradient id="scale" x1="0" y1="1" x2="0" y2="0">)";
  for (const double level : {0.0, 0.25, 0.5, 0.75, 1.0}) {
    StrAppendFormat(&svg, R"(<stop offset="%g" stop-color="%s"/>)", level, Shade(level).Hex());
  }
  const double x = frame.left + frame.side + 20;
  StrAppendFormat(&svg,
                  "</linearGradient>\n<rect x=\"%g\" y=\"%g\" width=\"14\" height=\"%g\" "
                  "fill=\"url(#scale)\"/>\n",
                  x, frame.top, frame.side);
  svg += SvgText(x, frame.top - 8, R"(text-anchor="start")", "density");
  for (const double level : {0.0, 0.5, 1.0}) {
    svg += SvgText(x + 20, frame.top + 10 + (1 - level) * (frame.side - 12),
                   R"(text-anchor="start")", cells.Number(level * cells.largest));
  }
}

}  // namespace

std::string SvgText(double x, double y, const std::string& attributes, const std::string& text) {
  return absl::StrFormat("<text x=\"%g\" y=\"%g\" %s>%s</text>\n", x, y, attributes,
                         EscapeXml(text));
}

SvgPanel DrawTemplate(const Template& shape, const HeatmapOptions& options) {
  const ShadedCells cells(shape, kMostSvgRows);
  const auto width_of = [](const std::string& text) {
    return kCharacterWidth * static_cast<double>(CharacterCount(text));
  };
  double label_width = 0;
  for (const std::string& label : cells.labels) {
    label_width = std::max(label_width, width_of(Abbreviate(label, kLongestSvgLabel)));
  }
  std::string subtitle = DescribeShape(shape);
  if (!shape.irregular.empty()) subtitle += "; irregular pairs are outlined";
  const std::string title = options.title.empty() ? "Regularity template" : options.title;

  const double cell =
      cells.rows <= kMostNumberedSvgRows ? std::clamp(400 / cells.rows, 54, 150) : 800 / cells.rows;
  const bool upright = label_width + 4 <= cell;
  const double header = kPadding + (options.caption.empty() ? 48 : 66);
  const Frame frame = {.left = kPadding + label_width + 8,
                       .top = header + 8 + (upright ? 16 : std::max(label_width, 16.0)),
                       .cell = cell,
                       .side = cell * cells.rows};
  const double width =
      kPadding + std::max({frame.left + frame.side + 90, kPadding + 1.5 * width_of(title),
                           kPadding + width_of(subtitle), kPadding + width_of(options.caption)});
  const double height = frame.top + frame.side + kPadding;

  std::string svg;
  svg += SvgText(kPadding, kPadding + 14, R"(font-size="17" font-weight="bold" fill="#1c2733")",
                 title);
  svg += SvgText(kPadding, kPadding + 36, R"(font-size="13")", subtitle);
  if (!options.caption.empty())
    svg += SvgText(kPadding, kPadding + 54, R"(font-size="13")", options.caption);
  DrawCells(cells, frame, svg);
  DrawLabels(cells, frame, upright, svg);
  DrawScale(cells, frame, svg);
  return {svg, width, height, frame.top, frame.side};
}

std::string SvgDocument(const SvgPanel& panel) {
  return absl::StrFormat(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
      "viewBox=\"0 0 %.0f %.0f\" "
      "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"#52606d\">\n"
      "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%s</svg>\n",
      panel.width, panel.height, panel.width, panel.height, panel.elements);
}

}  // namespace regula::internal
