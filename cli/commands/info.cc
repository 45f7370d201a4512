#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>

#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/degree_summary.h>

namespace regula::cli {
namespace {

std::string DescribeIgnored(const ReadReport& read) {
  if (read.directed)
    return read.weighted ? "directions, and weights or further columns" : "directions";
  return read.weighted ? "weights or further columns" : "";
}

class InfoCommand final : public Command {
 public:
  void Declare(Flags& flags) override { input_.AddTo(flags); }

  absl::StatusOr<Report> Run(const Context& /*context*/) override {
    using internal::Cat;
    using internal::Commas;
    REGULA_ASSIGN_OR_RETURN(GraphSource source, OpenGraph(input_, ReadWarnings::kPrint));
    REGULA_ASSIGN_OR_RETURN(const NamedGraph* const named, source.Stored());
    const ReadReport& read = named->report;
    const uint64_t n = named->graph.vertex_count();
    const uint64_t m = named->graph.edge_count();
    const DegreeSummary degrees = SummarizeDegrees(named->graph);
    const double mean_degree = n == 0 ? 0 : 2.0 * m / n;
    const double density = n < 2 ? 0 : mean_degree / (n - 1);
    const std::string format(source.IsComputed() ? "computed" : FormatName(read.format));
    const bool stated = named->vertex_set != VertexSet::kFromEdges;

    std::string text;
    const auto add = [&](const char* label, const std::string& value) {
      if (!value.empty()) absl::StrAppendFormat(&text, "%-10s%s\n", label, value);
    };
    add("format", format);
    add("columns", internal::Printable(absl::StrJoin(read.columns, ", ")));
    add("vertices",
        Cat(Commas(n), degrees.isolated > 0 ? Cat(", ", Commas(degrees.isolated), " isolated") : "",
            stated ? "" : " (those that the edges name)"));
    add("edges", Cat(Commas(m), " (simple and undirected)"));
    add("density", absl::StrFormat("%.4g", density));
    add("degree", absl::StrFormat("mean %.1f, greatest %s", mean_degree, Commas(degrees.greatest)));
    add("dropped",
        Cat(internal::Counted(read.loops, "loop"), ", ", internal::Counted(read.repeats, "repeat"),
            " (in either direction)",
            input_.min_weight ? Cat(", ", internal::Counted(read.light_edges, "light edge")) : ""));
    add("ignored", DescribeIgnored(read));
    return Report{.text = text,
                  .json = {{"format", format},
                           {"vertices", n},
                           {"edges", m},
                           {"max_degree", degrees.greatest},
                           {"mean_degree", mean_degree},
                           {"density", density},
                           {"isolated", degrees.isolated},
                           {"vertices_stated", stated},
                           {"loops", read.loops},
                           {"repeats", read.repeats},
                           {"light_edges", read.light_edges},
                           {"directions_ignored", read.directed},
                           {"weights_ignored", read.weighted}}};
  }

 private:
  GraphInput input_;
};

const bool kInfo = Register<InfoCommand>(
    {.name = "info",
     .summary = "Count a graph's vertices and edges, and say what reading dropped (not private)"});

}  // namespace
}  // namespace regula::cli
