#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/graph/internal/degree_summary.h>
#include <regula/graph/io/internal/detect.h>
#include <regula/graph/io/write.h>

namespace regula::cli {
namespace {

bool IsNumberedFrom(const VertexNames& names, uint64_t first) {
  for (Vertex v = 0; v < names.size(); ++v) {
    if (names[v] != std::to_string(first + v)) return false;
  }
  return true;
}

// Says what the format could not hold.
void WarnOfLosses(const NamedGraph& graph, GraphFormat format) {
  switch (format) {
    case GraphFormat::kEdgeList:
    case GraphFormat::kSnap:
      if (const uint64_t lost = internal::SummarizeDegrees(graph.graph).isolated; lost > 0) {
        Warn(internal::Cat("an edge list cannot hold the isolated vertices (",
                           internal::Commas(lost), "); read it with --vertices ",
                           graph.graph.vertex_count()));
      }
      break;
    case GraphFormat::kKonect:
    case GraphFormat::kMatrixMarket:
    case GraphFormat::kDimacs:
    case GraphFormat::kMetis:
    case GraphFormat::kGraph6:
      if (const int first = format == GraphFormat::kGraph6 ? 0 : 1;
          !IsNumberedFrom(graph.names, first)) {
        Warn(internal::Cat(FormatName(format),
                           " has no names, so the vertices are numbered in order from ", first,
                           "; rgx, graphml, gml and pajek keep them"));
      }
      break;
    default:
      break;
  }
}

// A release trusts a file that declares its vertices, so it must not come by them from its edges.
void WarnOfDeclaredVertices(const NamedGraph& graph, GraphFormat format) {
  const bool declares = format != GraphFormat::kEdgeList && format != GraphFormat::kSnap &&
                        format != GraphFormat::kStore;
  if (declares && graph.vertex_set == VertexSet::kFromEdges) {
    Warn(
        "the file declares as its vertices those that have edges; if it is meant for a private "
        "release, convert again with the public vertex set as --vertices");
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
    GraphFormat format = internal::FormatOfSuffix(context.output).value_or(GraphFormat::kEdgeList);
    if (!to_.empty()) {
      REGULA_ASSIGN_OR_RETURN(format, ParseGraphFormat(to_));
    } else if (internal::IsOneOf(
                   internal::SuffixOf(context.output),
                   "json xlsx xls dot gv gexf xml parquet npy npz svg png pdf zip bz2 xz")) {
      return internal::Invalid(context.output,
                               ": cannot write this kind of file; end the name in .txt, "
                               ".csv, .rgx, .graphml, .gml, .net, .mtx, .col, .graph or .g6");
    }
    REGULA_ASSIGN_OR_RETURN(const NamedGraph graph, LoadGraph(input_));
    REGULA_RETURN_IF_ERROR(WriteGraph(context.output, graph, format));
    WarnOfLosses(graph, format);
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
