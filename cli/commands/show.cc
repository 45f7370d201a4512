#include <regula/cli/command.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/bytes.h>
#include <regula/graph/heatmap.h>
#include <regula/graph/internal/template_json.h>
#include <regula/privacy/internal/release_json.h>

namespace regula::cli {
namespace {

class ShowCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Add("TEMPLATE", "", "A template file, or - for standard input", path_).Required();
    flags.Add("--title", "TEXT", "A heading for the picture", picture_.title);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    REGULA_ASSIGN_OR_RETURN(const internal::Json document, internal::ReadJsonFile(path_));
    const absl::StatusOr<Template> shape = internal::TemplateFromJson(document);
    REGULA_RETURN_IF_ERROR(internal::At(internal::InputName(path_), shape.status()));
    if (const std::optional<PrivacyCost> cost = internal::StatedPrivacy(document)) {
      picture_.caption = internal::Describe(*cost);
    }
    if (!context.output.empty()) {
      REGULA_RETURN_IF_ERROR(
          internal::WriteWholeFile(context.output, HeatmapSvg(*shape, picture_)));
      return Report{.json = document};
    }
    picture_.color = UseColor();
    return Report{.text = Heatmap(*shape, picture_), .json = document};
  }

 private:
  std::string path_;
  HeatmapOptions picture_;
};

const bool kShow = Register<ShowCommand>({.name = "show",
                                          .summary = "Draw a template, in the terminal or as SVG",
                                          .output = Output::kOptional,
                                          .output_help = "The SVG file to write"});

}  // namespace
}  // namespace regula::cli
