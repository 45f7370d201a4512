#include <array>
#include <filesystem>

#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/bytes.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/heatmap.h>
#include <regula/graph/io/partition_file.h>
#include <regula/graph/repair.h>
#include <regula/privacy/release.h>

namespace regula::cli {
namespace {

struct ShownFile {
  Template shape;
  std::string cost;         // Empty unless it is a release.
  internal::Json document;  // As it was read, and only under --json.
};

absl::StatusOr<ShownFile> ReadShownFile(const std::string& path, bool keep_document) {
  REGULA_ASSIGN_OR_RETURN(const std::string text, internal::ReadText(path));
  const std::string name = internal::InputName(path);
  REGULA_ASSIGN_OR_RETURN(StoredRelease file, ParseRelease(text, name));
  ShownFile shown{std::move(file.shape), file.privacy ? Describe(*file.privacy) : "", {}};
  if (keep_document) {
    REGULA_ASSIGN_OR_RETURN(shown.document, internal::ParseJson(text, name));
  }
  return shown;
}

// The enumerator whose name is `word`, in the order of `names`.
template <typename Enum>
absl::StatusOr<Enum> EnumeratorNamed(const std::string& word, std::string_view flag,
                                     const std::array<std::string_view, 3>& names) {
  const auto found = std::ranges::find(names, word);
  if (found != names.end()) return static_cast<Enum>(found - names.begin());
  return internal::Invalid(flag, " must be ", names[0], ", ", names[1], " or ", names[2], ", not ",
                           internal::Quoted(word));
}

class ShowCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Add("TEMPLATE", "", "A template file, or - for standard input", path_).Required();
    flags.Add("OTHER", "", "A second template, to draw beside it on one colour scale", other_path_);
    flags.Add("--title", "TEXT", "A heading for the picture", picture_.title);
    flags.Add("--left", "TEXT", "With two templates, a heading for the first", headings_[0]);
    flags.Add("--right", "TEXT", "With two templates, a heading for the second", headings_[1]);
    flags.Add("--color-scale", "S", "auto, linear or log", scale_);
    flags.Add("--order", "O", "Of the parts: auto, given or related", order_);
    flags.Switch("--equal-widths", "Draw every part as wide, whatever its size",
                 picture_.equal_widths);
    input_.AddOptionalTo(flags);
    flags.Add("--partition", "FILE", "The parts by which to sort --graph (default: search)",
              partition_path_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    REGULA_RETURN_IF_ERROR(CheckFlags());
    picture_.color = UseColor();
    REGULA_ASSIGN_OR_RETURN(ShownFile first, ReadShownFile(path_, context.json));
    Report report;
    if (other_path_.empty()) {
      picture_.caption = first.cost;
      REGULA_ASSIGN_OR_RETURN(report.text, DrawOne(first.shape, context));
      report.json = std::move(first.document);
    } else {
      REGULA_ASSIGN_OR_RETURN(ShownFile second, ReadShownFile(other_path_, context.json));
      const std::array panels = {HeatmapPanel{first.shape, Heading(0, path_), first.cost},
                                 HeatmapPanel{second.shape, Heading(1, other_path_), second.cost}};
      REGULA_ASSIGN_OR_RETURN(report.text, context.output.empty()
                                               ? SideBySide(panels, picture_)
                                               : SideBySideSvg(panels, picture_));
      report.json["templates"].push_back(std::move(first.document));
      report.json["templates"].push_back(std::move(second.document));
    }
    if (context.output.empty()) return report;
    REGULA_RETURN_IF_ERROR(
        internal::WriteWholeFile(context.output, std::exchange(report.text, {})));
    return report;
  }

 private:
  absl::Status CheckFlags() {
    using internal::Invalid;
    if (input_.sources.empty() && !partition_path_.empty()) {
      return Invalid("--partition needs --graph");
    }
    if (!input_.sources.empty() && !other_path_.empty()) {
      return Invalid("--graph goes with one template, and there are two");
    }
    if (other_path_.empty() && !(headings_[0] + headings_[1]).empty()) {
      return Invalid("--left and --right need two templates; for one, use --title");
    }
    if (path_ == "-" && other_path_ == "-") {
      return Invalid("only one of the templates can come from standard input");
    }
    REGULA_ASSIGN_OR_RETURN(picture_.scale, EnumeratorNamed<ColorScale>(scale_, "--color-scale",
                                                                        {"auto", "linear", "log"}));
    REGULA_ASSIGN_OR_RETURN(picture_.order, EnumeratorNamed<PartOrder>(
                                                order_, "--order", {"auto", "given", "related"}));
    return absl::OkStatus();
  }

  // A picture gets published, so it names the file without the folders above it.
  std::string Heading(int side, const std::string& path) const {
    if (!headings_[side].empty()) return headings_[side];
    return std::filesystem::path(internal::InputName(path)).filename();
  }

  absl::StatusOr<std::string> DrawOne(const Template& shape, const Context& context) const {
    const bool svg = !context.output.empty();
    if (input_.sources.empty()) return svg ? HeatmapSvg(shape, picture_) : Heatmap(shape, picture_);
    REGULA_ASSIGN_OR_RETURN(const NamedGraph named, LoadGraph(input_));
    if (named.graph.vertex_count() == 0) {
      return internal::Invalid("the graph has no vertices to draw");
    }
    REGULA_ASSIGN_OR_RETURN(const Partition partition,
                            partition_path_.empty()
                                ? MatchPartition(named.graph, shape, {.seed = context.seed})
                                : ReadPartition(partition_path_, named, shape));
    return svg ? AdjacencyPictureSvg(shape, named.graph, partition, picture_)
               : AdjacencyPicture(shape, named.graph, partition, picture_);
  }

  GraphInput input_;
  std::string partition_path_;
  std::string path_;
  std::string other_path_;
  std::array<std::string, 2> headings_;
  std::string scale_ = "auto";
  std::string order_ = "auto";
  HeatmapOptions picture_;
};

const bool kShow =
    Register<ShowCommand>({.name = "show",
                           .summary = "Draw a template or two, in the terminal or as SVG",
                           .output = Output::kOptional,
                           .output_help = "The SVG file to write"});

}  // namespace
}  // namespace regula::cli
