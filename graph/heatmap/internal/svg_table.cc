#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <absl/strings/str_format.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/heatmap/internal/svg_table.h>

namespace regula::internal {
namespace {

constexpr double kLabelGap = 8;
constexpr double kLabelSpacing = 14;
constexpr size_t kLongestSvgLabel = 24;
// Up to here each cell is an element of its own, with a tooltip. Past it that would take megabytes.
constexpr size_t kMostDetailedBands = 32;
constexpr const char* kIrregularColor = "#e8590c";
constexpr const char* kHatchColor = "#8a949e";  // It shows on every shade.

// Diagonals that line up from one box to the next.
std::string Hatching(SvgBox box) {
  constexpr double kSpacing = 7;
  std::string path;
  const double end = box.x + box.width + box.y + box.height;
  for (int line = static_cast<int>((box.x + box.y) / kSpacing) + 1; line * kSpacing < end; ++line) {
    const double sum = line * kSpacing;  // Of x and y.
    const double left = std::max(box.x, sum - box.y - box.height);
    const double length = std::min(box.x + box.width, sum - box.y) - left;
    absl::StrAppendFormat(&path, "M%g %gl%g-%g", left, sum - left, length, length);
  }
  return path;
}

std::string Outline(SvgBox box) {
  return absl::StrFormat("M%g %gh%gv%gh%gz", box.x, box.y, box.width, box.height, -box.width);
}

double LabelWidth(const Panel& panel) {
  double width = 0;
  for (const Band& band : panel.bands) {
    width = std::max(width, Svg::TextWidth(Abbreviate(band.label, kLongestSvgLabel)));
  }
  return width;
}

// Column labels are level if they are a digit or two, or if each fits over its column.
bool LabelsAreUpright(const Panel& panel, double side) {
  double rows = 0;
  for (const Band& band : panel.bands) rows += band.width;
  const double narrowest = side * std::ranges::min(panel.bands, {}, &Band::width).width / rows;
  return LabelWidth(panel) <= std::max(narrowest - 4, Svg::TextWidth("00"));
}

class TablePainter {
 public:
  TablePainter(const Panel& panel, const Shading& shading, SvgPoint corner, double side, Svg& svg)
      : panel_(panel), shading_(shading), corner_(corner), side_(side), svg_(svg), first_row_{0} {
    for (const Band& band : panel.bands) first_row_.push_back(first_row_.back() + band.width);
  }

  void Paint() {
    const bool detailed = panel_.exact && bands() <= kMostDetailedBands;
    detailed ? PaintCells() : PaintRows();
    PaintMarks(detailed ? 2 : 0);
    if (detailed) PaintNumbers();
    PaintLabels(LabelsAreUpright(panel_, side_));
    PaintBorders();
    svg_.Include({corner_.x + side_, corner_.y + side_});
  }

 private:
  size_t bands() const { return panel_.bands.size(); }
  double Edge(size_t band) const {
    return std::round(side_ * first_row_[band] / first_row_.back());
  }
  SvgBox Box(size_t i, size_t j, double inset) const {
    const double width = Edge(j + 1) - Edge(j);
    const double height = Edge(i + 1) - Edge(i);
    const double x = std::min(inset, std::floor(width / 8));
    const double y = std::min(inset, std::floor(height / 8));
    return {corner_.x + Edge(j) + x, corner_.y + Edge(i) + y, width - 2 * x, height - 2 * y};
  }
  template <typename Visit>
  void ForEachCell(const Visit& visit) const {
    for (size_t i = 0; i < bands(); ++i) {
      for (size_t j = 0; j < bands(); ++j) visit(i, j, panel_.at(i, j));
    }
  }

  void PaintCells() {
    ForEachCell([&](size_t i, size_t j, const PanelCell& cell) {
      svg_.Rect(Box(i, j, 1), Shade(shading_.Level(cell.density)).Hex(),
                Cat(Abbreviate(panel_.bands[i].label, kLongestSvgLabel), " and ",
                    Abbreviate(panel_.bands[j].label, kLongestSvgLabel), ": ",
                    DensityText(cell.density)));
    });
  }

  // One path for each shade, made of runs along the rows, keeps the file small.
  void PaintRows() {
    constexpr int kShades = 24;
    std::array<std::string, kShades + 1> paths;
    for (size_t i = 0; i < bands(); ++i) {
      const auto shade = [&](size_t j) {
        return std::lround(shading_.Level(panel_.at(i, j).density) * kShades);
      };
      for (size_t j = 0, end = 0; j < bands(); j = end) {
        while (end < bands() && shade(end) == shade(j)) ++end;
        for (int row = first_row_[i]; row < first_row_[i + 1] && shade(j) > 0; ++row) {
          absl::StrAppendFormat(&paths[shade(j)], "M%d %d.5h%d", first_row_[j], row,
                                first_row_[end] - first_row_[j]);
        }
      }
    }
    svg_.Rect({corner_.x, corner_.y, side_, side_}, Shade(0).Hex());
    const std::string placed = absl::StrFormat(
        R"svg(transform="translate(%g %g) scale(%g)" shape-rendering="crispEdges")svg", corner_.x,
        corner_.y, side_ / first_row_.back());
    for (int shade = 1; shade <= kShades; ++shade) {
      svg_.Path(paths[shade], Shade(1.0 * shade / kShades).Hex(), placed);
    }
  }

  void PaintMarks(double inset) {
    std::string hatching;
    std::string outlines;
    ForEachCell([&](size_t i, size_t j, const PanelCell& cell) {
      if (cell.indistinct) hatching += Hatching(Box(i, j, inset / 2));
      if (cell.irregular) outlines += Outline(Box(i, j, inset));
    });
    svg_.Path(hatching, kHatchColor, R"(stroke-opacity="0.6")");
    svg_.Path(outlines, kIrregularColor, inset > 0 ? R"(stroke-width="2")" : "");
  }

  void PaintNumbers() {
    constexpr double kRoomForLargeType = 72;
    const bool large = side_ >= kRoomForLargeType * first_row_.back();
    ForEachCell([&](size_t i, size_t j, const PanelCell& cell) {
      const SvgBox box = Box(i, j, 0);
      const std::string number = DensityText(cell.density);
      const TextStyle style = {
          .anchor = TextAnchor::kMiddle,
          .size = large ? 15 : 11,
          .color = Shade(shading_.Level(cell.density)).IsDark() ? "#fff" : kInk};
      // A lone 0 would fit where no other number does, and stand out for no reason.
      const double width = std::max(Svg::TextWidth(number, style), Svg::TextWidth("0.000", style));
      if (width + 6 > box.width || style.size + 4 > box.height) return;
      svg_.Text({box.x + box.width / 2, box.y + box.height / 2 + 4}, number, style);
    });
  }

  // Wide bands have first claim on the room.
  void PaintLabels(bool upright) {
    const double spacing = std::max(kLabelSpacing, upright ? LabelWidth(panel_) + 4 : 0);
    std::vector<size_t> widest_first(bands());
    std::iota(widest_first.begin(), widest_first.end(), 0);
    std::ranges::stable_sort(widest_first, std::greater(),
                             [&](size_t i) { return panel_.bands[i].width; });
    std::vector<double> taken;
    for (const size_t i : widest_first) {
      const double middle = (Edge(i) + Edge(i + 1)) / 2;
      const auto collides = [&](double other) { return std::abs(other - middle) < spacing; };
      if (std::ranges::any_of(taken, collides)) continue;
      taken.push_back(middle);
      const std::string label = Abbreviate(panel_.bands[i].label, kLongestSvgLabel);
      svg_.Text({corner_.x - kLabelGap, corner_.y + middle + 4}, label, {TextAnchor::kEnd});
      svg_.Text({corner_.x + middle + (upright ? 0 : 4), corner_.y - kLabelGap}, label,
                upright ? TextStyle{TextAnchor::kMiddle} : TextStyle{.upward = true});
    }
  }

  // Lines any closer would hide the matrix.
  void PaintBorders() {
    constexpr double kClosest = 8;
    if (panel_.borders.empty()) return;
    std::string path = Outline({corner_.x, corner_.y, side_, side_});
    for (size_t i = 0; i + 1 < panel_.borders.size(); ++i) {
      const double at = side_ * panel_.borders[i];
      const double before = i == 0 ? 0 : side_ * panel_.borders[i - 1];
      if (std::max(at - before, side_ * panel_.borders[i + 1] - at) < kClosest) continue;
      absl::StrAppendFormat(&path, "M%.1f %gv%gM%g %.1fh%g", corner_.x + at, corner_.y, side_,
                            corner_.x, corner_.y + at, side_);
    }
    svg_.Path(path, "#52606d", R"(stroke-width="0.5" stroke-opacity="0.6")");
  }

  const Panel& panel_;
  const Shading& shading_;
  SvgPoint corner_;
  double side_;
  Svg& svg_;
  std::vector<int> first_row_;  // Of each band, and then the number of rows.
};

}  // namespace

double SideFor(const Panel& panel) {
  const auto bands = static_cast<double>(panel.bands.size());
  if (!panel.borders.empty()) return 0;
  if (bands > 16) return 768;
  const bool equal = std::ranges::max(panel.bands, {}, &Band::width).width == 1;
  return bands * std::clamp(std::floor(400 / bands), equal ? 54.0 : 60.0, equal ? 150.0 : 200.0);
}

SvgPoint RoomForLabels(const Panel& panel, double side) {
  const double width = std::ceil(LabelWidth(panel));
  return {width + kLabelGap, (LabelsAreUpright(panel, side) ? kLabelSpacing : width) + kLabelGap};
}

void DrawTable(const Panel& panel, const Shading& shading, SvgPoint corner, double side, Svg& svg) {
  TablePainter(panel, shading, corner, side, svg).Paint();
}

void DrawMarkSample(PanelNote::Mark mark, SvgBox box, Svg& svg) {
  svg.Rect(box, Shade(0).Hex());
  if (mark == PanelNote::kIndistinct) svg.Path(Hatching(box), kHatchColor);
  if (mark == PanelNote::kIrregular) svg.Path(Outline(box), kIrregularColor, R"(stroke-width="2")");
}

}  // namespace regula::internal
