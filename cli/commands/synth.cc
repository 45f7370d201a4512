#include <numeric>

#include <regula/cli/command.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/datasets/synthesize.h>
#include <regula/graph/io/internal/text_output.h>

namespace regula::cli {
namespace {

class SynthCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Add("TEMPLATE", "", "A template file", path_).Required();
    flags.Add("--vertices", "N", "The size of the graph (default: the template's)", vertices_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    REGULA_ASSIGN_OR_RETURN(const Template shape, ReadTemplate(path_));
    REGULA_ASSIGN_OR_RETURN(auto file, internal::TextOutput::Create(context.output));
    uint64_t edges = 0;
    const auto write = [&](Vertex u, Vertex v) {
      ++edges;
      file.Write(u, ' ', v, '\n');
      return file.ok() ? absl::OkStatus() : file.Commit();
    };
    const SynthesisOptions options = {
        .vertices = vertices_, .seed = context.seed, .progress = ProgressBar("drawing")};
    REGULA_RETURN_IF_ERROR(Synthesize(shape, options, write));
    REGULA_RETURN_IF_ERROR(file.Commit());

    const uint64_t vertices = vertices_.value_or(shape.vertices.value_or(
        std::accumulate(shape.sizes.begin(), shape.sizes.end(), uint64_t{0})));
    return Report{.text = internal::Cat("wrote ", internal::Commas(edges), " edges on ",
                                        internal::Commas(vertices), " vertices\n"),
                  .json = {{"vertices", vertices}, {"edges", edges}}};
  }

 private:
  std::string path_;
  std::optional<uint64_t> vertices_;
};

const bool kSynth =
    Register<SynthCommand>({.name = "synth",
                            .summary = "Draw a random graph from a template",
                            .output = Output::kRequired,
                            .output_help = "The edge list to write; .gz or .zst compresses it"});

}  // namespace
}  // namespace regula::cli
