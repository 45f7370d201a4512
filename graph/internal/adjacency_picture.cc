#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <absl/strings/str_format.h>

#include <regula/graph/internal/adjacency_picture.h>
#include <regula/graph/internal/block_counts.h>
#include <regula/graph/internal/shading.h>
#include <regula/graph/internal/svg_panel.h>

namespace regula::internal {
namespace {

constexpr const char* kMatrixHeading = "adjacency matrix, sorted by part (not private)";

// The sorted matrix, averaged over runs of vertices so that it has at most so many rows.
class SortedMatrix {
 public:
  SortedMatrix(const Template& shape, const Graph& graph, const Partition& partition, int most_rows)
      : counts_(graph, Runs(graph, partition, most_rows)),
        darkest_(ShadedCells(shape, Template::kMaxParts).largest) {}

  int rows() const { return counts_.parts(); }
  // On the template's scale, from 0 to 1.
  double Level(int i, int j) const {
    return counts_.edges(i, j) == 0 ? 0 : std::min(counts_.density(i, j) / darkest_, 1.0);
  }

 private:
  static Partition Runs(const Graph& graph, const Partition& partition, uint64_t most_rows) {
    const uint64_t n = graph.vertex_count();
    Partition runs{static_cast<int>(std::min(n, most_rows)), std::vector<int>(n)};
    uint64_t position = 0;
    for (std::vector<uint32_t>& part : Members(partition)) {
      std::ranges::stable_sort(part, std::greater(), [&](uint32_t v) { return graph.degree(v); });
      for (const uint32_t v : part) runs.part_of[v] = position++ * runs.parts / n;
    }
    return runs;
  }

  BlockCounts counts_;
  double darkest_;
};

// One path for each shade, made of runs along the rows, keeps the file small.
std::string MatrixPaths(const SortedMatrix& matrix) {
  constexpr int kShades = 24;
  const auto shade_at = [&](int i, int j) { return std::lround(matrix.Level(i, j) * kShades); };
  std::array<std::string, kShades + 1> paths;
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0, end = 0; j < matrix.rows(); j = end) {
      while (end < matrix.rows() && shade_at(i, end) == shade_at(i, j)) ++end;
      absl::StrAppendFormat(&paths[shade_at(i, j)], "M%d %d.5h%d", j, i, end - j);
    }
  }
  std::string svg;
  for (int shade = 0; shade <= kShades; ++shade) {
    if (paths[shade].empty()) continue;
    absl::StrAppendFormat(&svg, "<path stroke=\"%s\" d=\"%s\"/>\n",
                          Shade(1.0 * shade / kShades).Hex(), paths[shade]);
  }
  return svg;
}

std::string PartBorders(const Partition& partition, double side) {
  std::string path = absl::StrFormat("M0 0V%gM0 0H%g", side, side);
  uint64_t before = 0;
  for (const uint64_t size : PartSizes(partition)) {
    before += size;
    const double at = side * before / partition.part_of.size();
    absl::StrAppendFormat(&path, "M%g 0V%gM0 %gH%g", at, side, at, side);
  }
  return absl::StrFormat("<path stroke=\"#52606d\" stroke-width=\"0.5\" d=\"%s\"/>\n", path);
}

}  // namespace

std::string HeatmapWithAdjacency(const Template& shape, const Graph& graph,
                                 const Partition& partition, const HeatmapOptions& options) {
  constexpr int kMostRows = 32;
  const SortedMatrix matrix(shape, graph, partition, kMostRows);
  std::string text = Heatmap(shape, options) + "\n" + kMatrixHeading + "\n\n";
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < matrix.rows(); ++j) {
      text += options.color ? OnShade(matrix.Level(i, j), "  ") : Blocks(matrix.Level(i, j));
    }
    text += "\n";
  }
  return text;
}

std::string HeatmapSvgWithAdjacency(const Template& shape, const Graph& graph,
                                    const Partition& partition, const HeatmapOptions& options) {
  constexpr int kMostRows = 256;
  constexpr double kRightMargin = 24;
  constexpr double kHeadingWidth = 300;
  SvgPanel panel = DrawTemplate(shape, options);
  const SortedMatrix matrix(shape, graph, partition, kMostRows);
  absl::StrAppendFormat(
      &panel.elements,
      "<g transform=\"translate(%g %g)\">\n%s<g fill=\"none\">\n"
      "<g transform=\"scale(%g)\" shape-rendering=\"crispEdges\">\n%s</g>\n%s</g>\n</g>\n",
      panel.width, panel.table_top, SvgText(0, -8, R"(text-anchor="start")", kMatrixHeading),
      panel.table_side / matrix.rows(), MatrixPaths(matrix),
      PartBorders(partition, panel.table_side));
  panel.width += std::max(panel.table_side, kHeadingWidth) + kRightMargin;
  return SvgDocument(panel);
}

}  // namespace regula::internal
