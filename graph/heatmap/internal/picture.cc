#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <regula/core/internal/status.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/heatmap/internal/notes.h>
#include <regula/graph/heatmap/internal/picture.h>
#include <regula/graph/heatmap/internal/seriation.h>
#include <regula/graph/internal/row_matching.h>

namespace regula::internal {
namespace {

// Rows across a panel. In a terminal each is two characters wide, so the fewer fit 80 columns.
constexpr int kSvgRows = 256;
constexpr int kFewestTerminalRows = 32;
constexpr int kMostTerminalRows = 64;

bool AreEqual(const std::vector<double>& sizes) {
  return std::ranges::max(sizes) - std::ranges::min(sizes) <= 1;
}

std::vector<int> OwnOrder(const Template& shape, const SizedTable& table, PartOrder choice) {
  const bool may_move =
      shape.parts() > kMostNumberedParts || (shape.names.empty() && !shape.sizes.empty());
  if (choice == PartOrder::kRelated || (choice == PartOrder::kAuto && may_move)) {
    Seriation found = Seriate(table);
    if (found.improves || choice == PartOrder::kRelated) return std::move(found.order);
  }
  std::vector<int> given(shape.parts());
  std::iota(given.begin(), given.end(), 0);
  return given;
}

// The parts that stand for those in `order`: the ones with their names, or else the most alike.
std::vector<int> LinedUp(std::vector<int> order, const Template& first, const SizedTable& its_table,
                         const Template& shape, const SizedTable& table) {
  if (!shape.names.empty() && shape.names == first.names) return order;
  FastRandom random(0);
  const std::vector<int> row = MatchRows(its_table, table, random);
  for (int& part : order) part = row[part];
  return order;
}

struct BandLayout {
  std::vector<Band> bands;
  std::vector<int> band_of;  // By part.
};

// Shares out about `rows` rows by size. Up to `most_apart` parts each get a band, however thin.
BandLayout LayOut(const Template& shape, const std::vector<double>& sizes,
                  const std::vector<int>& order, int rows, int most_apart) {
  const int k = shape.parts();
  const double row_size = std::reduce(sizes.begin(), sizes.end()) / rows;
  const bool equal = AreEqual(sizes);
  const int run = (k + rows - 1) / rows;
  BandLayout layout{{}, std::vector<int>(k)};
  double in_band = 0;
  double in_all = 0;
  int rows_before = 0;
  for (int i = 0; i < k; ++i) {
    const int part = order[i];
    const bool apart = i == 0 || k <= most_apart || std::max(in_band, sizes[part]) >= row_size;
    if (equal ? i % run == 0 : apart) {
      if (i > 0) rows_before += layout.bands.back().width;
      layout.bands.push_back({shape.names.empty() ? Cat(part) : shape.names[part]});
      in_band = 0;
    }
    in_band += sizes[part];
    in_all += sizes[part];
    Band& band = layout.bands.back();
    if (!equal) band.width = std::max<int>(1, std::lround(in_all / row_size) - rows_before);
    if (!shape.sizes.empty()) band.size += shape.sizes[part];
    layout.band_of[part] = static_cast<int>(layout.bands.size()) - 1;
  }
  return layout;
}

// A band's density is the mean over its pairs. It is indistinct only if all its cells are.
std::vector<PanelCell> AveragedCells(const Template& shape, const SizedTable& table,
                                     const BandLayout& layout) {
  const size_t bands = layout.bands.size();
  std::vector<double> share = table.size;  // Of its band.
  std::vector<double> total(bands);
  for (int a = 0; a < shape.parts(); ++a) {
    share[a] = std::max(share[a], 1.0);  // An empty part has a row like any other.
    total[layout.band_of[a]] += share[a];
  }
  for (int a = 0; a < shape.parts(); ++a) share[a] /= total[layout.band_of[a]];

  std::vector<PanelCell> cells(bands * bands, {.indistinct = true});
  const auto cell_of = [&](int a, int b) -> PanelCell& {
    return cells[layout.band_of[a] * bands + layout.band_of[b]];
  };
  for (int a = 0; a < shape.parts(); ++a) {
    for (int b = 0; b < shape.parts(); ++b) {
      PanelCell& cell = cell_of(a, b);
      cell.density += table.at(a, b) * share[a] * share[b];
      cell.indistinct = cell.indistinct && CannotBeToldFromZero(shape, a, b);
    }
  }
  for (const auto& [a, b] : shape.irregular)
    cell_of(a, b).irregular = cell_of(b, a).irregular = true;
  return cells;
}

Panel TablePanel(const HeatmapPanel& given, const SizedTable& table, const std::vector<int>& order,
                 Medium medium, bool equal_widths) {
  const Template& shape = given.shape;
  const int k = shape.parts();
  const std::vector<double> widths = equal_widths ? std::vector<double>(k, 1) : table.size;
  // Widening thin parts to one row each takes at most a quarter of an SVG.
  const BandLayout layout =
      medium == Medium::kSvg
          ? LayOut(shape, widths, order, kSvgRows, kSvgRows / 4)
          : LayOut(shape, widths, order, std::clamp(2 * k, kFewestTerminalRows, kMostTerminalRows),
                   kMostNumberedParts);
  Panel panel{.title = given.title,
              .subtitles = {DescribeShape(shape)},
              .bands = layout.bands,
              .cells = AveragedCells(shape, table, layout),
              .exact = std::ssize(layout.bands) == k};
  if (!given.caption.empty()) panel.subtitles.push_back(given.caption);
  panel.notes = NotesOn(shape, panel.cells);
  if (!panel.exact)
    panel.notes.emplace_back().text = "Thin parts are averaged with their neighbours.";
  return panel;
}

}  // namespace

Picture PictureOf(std::span<const HeatmapPanel> templates, Medium medium,
                  const HeatmapOptions& options) {
  const Template& first = templates[0].shape;
  const SizedTable first_table = SizedTable::Of(first);
  const std::vector<int> order = OwnOrder(first, first_table, options.order);
  std::vector<Panel> panels = {
      TablePanel(templates[0], first_table, order, medium, options.equal_widths)};
  for (const HeatmapPanel& next : templates.subspan(1)) {
    const SizedTable table = SizedTable::Of(next.shape);
    const bool follows = options.order != PartOrder::kGiven && next.shape.parts() == first.parts();
    panels.push_back(TablePanel(next, table,
                                follows ? LinedUp(order, first, first_table, next.shape, table)
                                        : OwnOrder(next.shape, table, options.order),
                                medium, options.equal_widths));
  }
  // What may be mere noise does not set the scale, unless there is nothing else.
  std::vector<double> distinct;
  std::vector<double> all;
  for (const Panel& panel : panels) {
    for (const PanelCell& cell : panel.cells) {
      all.push_back(cell.density);
      if (!cell.indistinct && cell.density > 0) distinct.push_back(cell.density);
    }
  }
  return {options.title, options.caption, std::move(panels),
          Shading(distinct.empty() ? all : distinct, options.scale), order};
}

Panel MatrixPanel(const Graph& graph, const Partition& partition, std::span<const int> order,
                  Medium medium) {
  const uint64_t n = graph.vertex_count();
  const uint64_t rows =
      std::min<uint64_t>(n, medium == Medium::kSvg ? kSvgRows : kFewestTerminalRows);
  Panel panel{.subtitles = {"adjacency matrix, sorted by part (not private)"},
              .bands = std::vector<Band>(rows)};
  std::vector<std::vector<uint32_t>> members = Members(partition);
  members.resize(order.size());
  Partition runs{static_cast<int>(rows), std::vector<int>(n)};
  uint64_t position = 0;
  for (const int part : order) {
    std::ranges::stable_sort(members[part], std::greater(),
                             [&](uint32_t v) { return graph.degree(v); });
    for (const uint32_t v : members[part]) runs.part_of[v] = position++ * rows / n;
    panel.borders.push_back(static_cast<double>(position) / static_cast<double>(n));
  }
  for (const double density : BlockCounts(graph, runs).Densities())
    panel.cells.push_back({density});
  return panel;
}

}  // namespace regula::internal
