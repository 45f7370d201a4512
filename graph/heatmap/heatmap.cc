#include <array>

#include <regula/core/internal/status.h>
#include <regula/graph/heatmap.h>
#include <regula/graph/heatmap/internal/picture.h>

namespace regula {
namespace {

using internal::Medium;

std::string Rendered(const internal::Picture& picture, Medium medium,
                     const HeatmapOptions& options) {
  return medium == Medium::kSvg ? PictureAsSvg(picture) : PictureAsText(picture, options.color);
}

std::string DrawOne(const Template& shape, Medium medium, const HeatmapOptions& options) {
  if (const absl::Status valid = Validate(shape); !valid.ok()) {
    return internal::Cat("not a template: ", valid.message(), "\n");
  }
  return Rendered(PictureOf(std::array{HeatmapPanel{shape}}, medium, options), medium, options);
}

absl::StatusOr<std::string> DrawSeveral(std::span<const HeatmapPanel> panels, Medium medium,
                                        const HeatmapOptions& options) {
  if (panels.empty()) return internal::Invalid("there is no template to draw");
  for (size_t i = 0; i < panels.size(); ++i) {
    REGULA_RETURN_IF_ERROR(internal::At(internal::Cat("template ", i), Validate(panels[i].shape)));
  }
  return Rendered(PictureOf(panels, medium, options), medium, options);
}

absl::StatusOr<std::string> DrawWithGraph(const Template& shape, const Graph& graph,
                                          const Partition& partition, Medium medium,
                                          const HeatmapOptions& options) {
  REGULA_RETURN_IF_ERROR(Validate(shape));
  if (graph.vertex_count() == 0) return internal::Invalid("the graph has no vertices to draw");
  REGULA_RETURN_IF_ERROR(Validate(partition, graph.vertex_count()));
  if (partition.parts > shape.parts()) {
    return internal::Invalid("the partition has ", partition.parts, " parts, but the template has ",
                             shape.parts());
  }
  internal::Picture picture = PictureOf(std::array{HeatmapPanel{shape}}, medium, options);
  picture.panels.push_back(MatrixPanel(graph, partition, picture.order, medium));
  return Rendered(picture, medium, options);
}

}  // namespace

std::string Heatmap(const Template& shape, const HeatmapOptions& options) {
  return DrawOne(shape, Medium::kTerminal, options);
}

std::string HeatmapSvg(const Template& shape, const HeatmapOptions& options) {
  return DrawOne(shape, Medium::kSvg, options);
}

absl::StatusOr<std::string> SideBySide(std::span<const HeatmapPanel> panels,
                                       const HeatmapOptions& options) {
  return DrawSeveral(panels, Medium::kTerminal, options);
}

absl::StatusOr<std::string> SideBySideSvg(std::span<const HeatmapPanel> panels,
                                          const HeatmapOptions& options) {
  return DrawSeveral(panels, Medium::kSvg, options);
}

absl::StatusOr<std::string> AdjacencyPicture(const Template& shape, const Graph& graph,
                                             const Partition& partition,
                                             const HeatmapOptions& options) {
  return DrawWithGraph(shape, graph, partition, Medium::kTerminal, options);
}

absl::StatusOr<std::string> AdjacencyPictureSvg(const Template& shape, const Graph& graph,
                                                const Partition& partition,
                                                const HeatmapOptions& options) {
  return DrawWithGraph(shape, graph, partition, Medium::kSvg, options);
}

}  // namespace regula
