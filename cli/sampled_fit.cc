#include <algorithm>
#include <numeric>
#include <vector>

#include <absl/strings/str_format.h>

#include <regula/cli/sampled_fit.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/fit.h>
#include <regula/graph/heatmap.h>
#include <regula/graph/io/partition_file.h>
#include <regula/graph/neighbor_fit.h>

namespace regula::cli {
namespace {

// `edges` measured the table, and `more` says how to have more of them.
absl::StatusOr<Report> DescribeEstimate(const Template& shape, uint64_t edges, const char* more) {
  REGULA_ASSIGN_OR_RETURN(const FitAccuracy accuracy, AccuracyOf(shape));
  Report report = {.text = Heatmap(shape, {.color = UseColor()}) + "\n",
                   .json = internal::Json::parse(ToJson(shape))};
  if (!accuracy.shows_structure && shape.parts() > 1) {
    // Cells that are measured this well would show any structure that matters.
    constexpr double kWellMeasured = 0.1;
    report.text += internal::Cat(
        "no structure is shown: ",
        accuracy.misplaced <= kWellMeasured && edges > 0
            ? internal::Cat("the cells differ by no more than chance, on ",
                            internal::Counted(edges, "held-out edge"), "; the graph may be random")
            : internal::Cat("the sample holds too few edges to tell (", internal::Commas(edges),
                            ")"),
        "\n", more, "\n");
  }
  absl::StrAppendFormat(&report.text, "explained  %.3g\nerror      about %.2g of the edges\n",
                        accuracy.explained, accuracy.misplaced);
  report.json["explained"] = accuracy.explained;
  report.json["shows_structure"] = accuracy.shows_structure;
  report.json["misplaced"] = accuracy.misplaced;
  report.json["measured_edges"] = edges;
  return report;
}

template <typename Fit, typename Oracle>
absl::Status WriteEveryPart(GraphSource& source, const Oracle& graph, const Fit& fit,
                            const std::string& path) {
  if (path.empty()) return absl::OkStatus();
  VertexNames names = VertexNames::Numbered(graph.vertex_count());
  if (!source.IsComputed()) {
    REGULA_ASSIGN_OR_RETURN(const NamedGraph* named, source.Stored());
    names = named->names;
  }
  std::vector<Vertex> everyone(graph.vertex_count());
  std::iota(everyone.begin(), everyone.end(), 0);
  REGULA_ASSIGN_OR_RETURN(std::vector<int> part_of, fit.Place(graph, everyone));
  return WritePartition(path, names, {fit.shape().parts(), std::move(part_of)});
}

absl::StatusOr<Report> FitFromPairs(GraphSource& source, const SampleRequest& request,
                                    const Context& context) {
  REGULA_ASSIGN_OR_RETURN(const GraphRef graph, source.Oracle());
  SampledFitOptions options = {.parts = request.parts, .seed = context.seed};
  options.sample = request.sample.value_or(options.sample);
  REGULA_ASSIGN_OR_RETURN(const SampledFit fit, SampledFit::Create(graph, options));
  REGULA_RETURN_IF_ERROR(WriteEveryPart(source, graph, fit, request.partition_path));
  const Graph& held_out = fit.held_out();
  REGULA_ASSIGN_OR_RETURN(Report report,
                          DescribeEstimate(fit.shape(), held_out.edge_count(),
                                           "raise --sample, or for a sparse graph use --read"));
  REGULA_ASSIGN_OR_RETURN(const CutError cut,
                          MeasureCutError(held_out, fit.held_out_parts(), {context.seed}));
  absl::StrAppendFormat(
      &report.text,
      "cut error  %.3g to %.3g of n^2\n"
      "estimates: all were measured on a sample of %s vertices, not on the whole graph\n",
      cut.lower, cut.upper, internal::Commas(held_out.vertex_count()));
  report.json["cut_error"] = {{"lower", cut.lower}, {"upper", cut.upper}};
  report.json["sample"] = held_out.vertex_count();
  return report;
}

absl::StatusOr<Report> FitFromLists(GraphSource& source, const SampleRequest& request, double read,
                                    const Context& context) {
  REGULA_ASSIGN_OR_RETURN(const NeighborRef graph, source.Neighbors());
  REGULA_ASSIGN_OR_RETURN(
      const NeighborFit fit,
      NeighborFit::Create(graph, {request.parts, read, context.seed, ProgressBar("fitting")}));
  const std::optional<GraphSource::StoreUsage> store = source.store_usage();
  REGULA_RETURN_IF_ERROR(WriteEveryPart(source, graph, fit, request.partition_path));
  // It reads a little less than it may, and far less only at its limits of memory.
  const char* more = fit.read() < read / 4 && fit.sampled_vertices() > 1'000
                         ? "no larger sample fits in memory"
                     : read < 1 ? "a larger --read may show more"
                                : "a fit without --read may show more";
  REGULA_ASSIGN_OR_RETURN(Report report, DescribeEstimate(fit.shape(), fit.measured_edges(), more));
  absl::StrAppendFormat(&report.text, "read       %.3g of the entries: %s, at %s vertices\n",
                        fit.read(), internal::Commas(fit.queries().entries),
                        internal::Commas(fit.sampled_vertices()));
  report.json["read"] = fit.read();
  report.json["entries"] = fit.queries().entries;
  report.json["queries"] = fit.queries().total();
  report.json["sampled_vertices"] = fit.sampled_vertices();
  if (store) {
    const double pages = static_cast<double>(store->bytes_read) / static_cast<double>(store->bytes);
    absl::StrAppendFormat(&report.text, "pages      %.3g of the store\n", std::min(1.0, pages));
    report.json["pages"] = std::min(1.0, pages);
  }
  report.text += internal::Cat("estimates: all were measured on ",
                               internal::Counted(fit.measured_edges(), "held-out edge"),
                               ", not on the whole graph\n");
  if (!request.partition_path.empty()) report.text += "--partition then read every list\n";
  return report;
}

}  // namespace

absl::StatusOr<Report> FitFromSample(GraphSource& source, const SampleRequest& request,
                                     const Context& context) {
  constexpr uint64_t kMaxListed = 100'000'000;
  constexpr double kUsualEntries = 0x1p23;  // About two seconds' work.
  REGULA_ASSIGN_OR_RETURN(const uint64_t vertices, source.VertexCount());
  if (!request.partition_path.empty() && vertices > kMaxListed) {
    return internal::Invalid("--partition lists at most ", internal::Commas(kMaxListed),
                             " vertices, not ", internal::Commas(vertices));
  }
  if (request.read) return FitFromLists(source, request, *request.read, context);
  if (!request.sample && source.HasLists()) {
    // A vertex needs about this many neighbours in a sample of pairs to be placed by them.
    constexpr double kLeastLinks = 32;
    REGULA_ASSIGN_OR_RETURN(const NeighborRef lists, source.Neighbors());
    const double entries = 2 * static_cast<double>(lists.edge_count().value_or(0));
    const double density = entries / static_cast<double>(vertices) / static_cast<double>(vertices);
    if (density * static_cast<double>(SampledFitOptions().sample) < kLeastLinks) {
      return FitFromLists(source, request, kUsualEntries / std::max(entries, 2 * kUsualEntries),
                          context);
    }
  }
  return FitFromPairs(source, request, context);
}

}  // namespace regula::cli
