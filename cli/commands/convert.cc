#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/write.h>

namespace regula::cli {
namespace {

bool IsEdgeList(GraphFormat format) {
  return format == GraphFormat::kEdgeList || format == GraphFormat::kSnap;
}

bool NumbersItsVertices(GraphFormat format) {
  return format == GraphFormat::kKonect || format == GraphFormat::kMatrixMarket ||
         format == GraphFormat::kDimacs || format == GraphFormat::kMetis ||
         format == GraphFormat::kGraph6;
}

// A release trusts what is written with a public vertex set, so no guess may go into it that a
// private read would refuse.
absl::Status KeepFitForRelease(const ReadOptions& options, NamedGraph& graph) {
  if (!options.vertex_count && options.vertex_file.empty()) return absl::OkStatus();
  if (!graph.report.doubt.empty()) return internal::Invalid(graph.report.doubt);
  // Whether the file itself declared this many may have depended on the edges.
  if (options.vertex_count) graph.vertex_set = VertexSet::kCounted;
  return absl::OkStatus();
}

void WarnOfDeclaredVertices(const NamedGraph& graph, GraphFormat format) {
  if (IsEdgeList(format) || format == GraphFormat::kStore) return;
  if (graph.vertex_set == VertexSet::kFromEdges) {
    Warn(
        "the file declares as its vertices those that have edges; if it is meant for a private "
        "release, convert again with the public vertex set as --vertices");
  } else if (graph.vertex_set == VertexSet::kCounted && NumbersItsVertices(format)) {
    Warn(
        "a count does not fix which vertex gets which number; for a release with --labels, "
        "convert again with the names as --vertices FILE");
  }
}

class ConvertCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.AddTo(flags, /*several=*/true);
    flags.Add("--to", "NAME", "The format to write (default: by the suffix, else an edge list)",
              to_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    REGULA_ASSIGN_OR_RETURN(const GraphFormat format,
                            to_.empty() ? FormatToWrite(context.output) : ParseGraphFormat(to_));
    REGULA_ASSIGN_OR_RETURN(const ReadOptions options, input_.ToReadOptions());
    REGULA_ASSIGN_OR_RETURN(NamedGraph graph, LoadGraph(input_));
    REGULA_RETURN_IF_ERROR(KeepFitForRelease(options, graph));
    REGULA_RETURN_IF_ERROR(WriteGraph(context.output, graph, format));
    for (const std::string& loss : DescribeLosses(graph, format)) Warn(loss);
    WarnOfDeclaredVertices(graph, format);
    const uint64_t n = graph.graph.vertex_count();
    const uint64_t m = graph.graph.edge_count();
    return Report{.text = internal::Cat("wrote ", internal::Commas(m), " edges on ",
                                        internal::Commas(n), " vertices\n"),
                  .json = {{"format", FormatName(format)}, {"vertices", n}, {"edges", m}}};
  }

 private:
  GraphInput input_;
  std::string to_;
};

const bool kConvert = Register<ConvertCommand>(
    {.name = "convert",
     .summary = "Write a graph in another format, or join several by their vertices' names",
     .output = Output::kRequired,
     .output_help =
         "The file to write: .rgx is the memory-mapped store, and .gz or .zst compresses"});

}  // namespace
}  // namespace regula::cli
