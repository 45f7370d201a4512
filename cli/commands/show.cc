#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/bytes.h>
#include <regula/core/random.h>
#include <regula/graph/fit/internal/search.h>
#include <regula/graph/heatmap.h>
#include <regula/graph/internal/adjacency_picture.h>
#include <regula/graph/internal/template_json.h>
#include <regula/graph/io/partition_file.h>
#include <regula/graph/repair/internal/matching.h>
#include <regula/privacy/internal/release_json.h>

namespace regula::cli {
namespace {

class ShowCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Add("TEMPLATE", "", "A template file, or - for standard input", path_).Required();
    flags.Add("--title", "TEXT", "A heading for the picture", picture_.title);
    input_.AddOptionalTo(flags);
    flags.Add("--partition", "FILE", "The parts by which to sort --graph (default: search)",
              partition_path_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    REGULA_ASSIGN_OR_RETURN(const internal::Json document, internal::ReadJsonFile(path_));
    const absl::StatusOr<Template> shape = internal::TemplateFromJson(document);
    REGULA_RETURN_IF_ERROR(internal::At(internal::InputName(path_), shape.status()));
    if (const std::optional<PrivacyCost> cost = internal::StatedPrivacy(document)) {
      picture_.caption = internal::Describe(*cost);
    }
    picture_.color = UseColor();
    REGULA_ASSIGN_OR_RETURN(const std::string picture, Draw(*shape, context));
    if (context.output.empty()) return Report{.text = picture, .json = document};
    REGULA_RETURN_IF_ERROR(internal::WriteWholeFile(context.output, picture));
    return Report{.json = document};
  }

 private:
  absl::StatusOr<std::string> Draw(const Template& shape, const Context& context) const {
    const bool svg = !context.output.empty();
    if (input_.sources.empty()) {
      if (!partition_path_.empty()) return internal::Invalid("--partition needs --graph");
      return svg ? HeatmapSvg(shape, picture_) : Heatmap(shape, picture_);
    }
    REGULA_ASSIGN_OR_RETURN(const NamedGraph named, LoadGraph(input_));
    REGULA_ASSIGN_OR_RETURN(const Partition partition, PartsOf(named, shape, context));
    return svg ? internal::HeatmapSvgWithAdjacency(shape, named.graph, partition, picture_)
               : internal::HeatmapWithAdjacency(shape, named.graph, partition, picture_);
  }

  absl::StatusOr<Partition> PartsOf(const NamedGraph& named, const Template& shape,
                                    const Context& context) const {
    if (named.graph.vertex_count() == 0)
      return internal::Invalid("the graph has no vertices to draw");
    if (!partition_path_.empty()) return ReadPartition(partition_path_, named, shape);
    REGULA_RETURN_IF_ERROR(internal::CheckSearchSize(named.graph.vertex_count(), shape.parts()));
    return internal::MatchingPartition(named.graph, shape, RandomStream::From(context.seed).Next());
  }

  GraphInput input_;
  std::string partition_path_;
  std::string path_;
  HeatmapOptions picture_;
};

const bool kShow = Register<ShowCommand>({.name = "show",
                                          .summary = "Draw a template, in the terminal or as SVG",
                                          .output = Output::kOptional,
                                          .output_help = "The SVG file to write"});

}  // namespace
}  // namespace regula::cli
