#include <numeric>

#include <regula/cli/command.h>
#include <regula/cli/partition_file.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/datasets/synthesize.h>
#include <regula/graph/io/write.h>

namespace regula::cli {
namespace {

// The number that a file in this format gives its first vertex.
uint64_t FirstNumberIn(GraphFormat format) {
  using enum GraphFormat;
  return format == kKonect || format == kMatrixMarket || format == kDimacs || format == kMetis ? 1
                                                                                               : 0;
}

class SynthCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Add("TEMPLATE", "", "A template file", path_).Required();
    flags.Add("--vertices", "N", "The size of the graph (default: the template's)", vertices_);
    flags.Add("--partition", "FILE", "Write each vertex's part here", partition_path_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    REGULA_ASSIGN_OR_RETURN(const Template shape, ReadTemplate(path_));
    const SynthesisOptions options = {
        .vertices = vertices_, .seed = context.seed, .progress = ProgressBar("drawing")};
    REGULA_ASSIGN_OR_RETURN(const std::vector<uint64_t> sizes,
                            SynthesizedPartSizes(shape, options));
    const uint64_t vertices = std::reduce(sizes.begin(), sizes.end());
    REGULA_RETURN_IF_ERROR(CheckPartitionFlag(vertices, context));
    const auto draw = [&](const EdgeVisitor& visit) { return Synthesize(shape, options, visit); };
    REGULA_ASSIGN_OR_RETURN(const uint64_t edges, WriteEdges(context.output, vertices, draw));
    if (!partition_path_.empty()) {
      Partition partition = {.parts = shape.parts(), .part_of = {}};
      for (int part = 0; part < shape.parts(); ++part) {
        partition.part_of.insert(partition.part_of.end(), sizes[part], part);
      }
      REGULA_ASSIGN_OR_RETURN(const GraphFormat format, FormatToWrite(context.output));
      const VertexNames names = VertexNames::Numbered(vertices, FirstNumberIn(format));
      REGULA_RETURN_IF_ERROR(WritePartition(partition_path_, names, partition));
    }
    return Report{.text = internal::Cat("wrote ", internal::Commas(edges), " edges on ",
                                        internal::Commas(vertices), " vertices\n"),
                  .json = {{"vertices", vertices}, {"edges", edges}}};
  }

 private:
  absl::Status CheckPartitionFlag(uint64_t vertices, const Context& context) const {
    constexpr uint64_t kMaxListed = 100'000'000;
    if (partition_path_.empty()) return absl::OkStatus();
    if (partition_path_ == context.output) {
      return internal::Invalid("--partition and -o name the same file; give each its own");
    }
    if (vertices > kMaxListed) {
      return internal::Invalid("--partition lists at most ", internal::Commas(kMaxListed),
                               " vertices, not ", internal::Commas(vertices),
                               "; leave it out, since the parts are runs of consecutive vertices");
    }
    return CheckWritable(partition_path_);
  }

  std::string path_;
  std::string partition_path_;
  std::optional<uint64_t> vertices_;
};

const bool kSynth =
    Register<SynthCommand>({.name = "synth",
                            .summary = "Draw a random graph from a template",
                            .output = Output::kRequired,
                            .output_help = "The graph to write; its suffix chooses the format"});

}  // namespace
}  // namespace regula::cli
