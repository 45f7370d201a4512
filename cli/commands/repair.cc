#include <numeric>

#include <absl/strings/str_format.h>

#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/cli/partition_file.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/degree_summary.h>
#include <regula/graph/io/write.h>
#include <regula/graph/repair.h>

namespace regula::cli {
namespace {

void ReportMoves(const Partition& before, const Partition& after, Report& report) {
  const uint64_t moved =
      std::inner_product(before.part_of.begin(), before.part_of.end(), after.part_of.begin(),
                         uint64_t{0}, std::plus(), std::not_equal_to());
  report.json["moved"] = moved;
  report.text +=
      internal::Cat("moved ", internal::Counted(moved, "vertex", "vertices"), " to another part\n");
}

void WarnAbout(const Repair& repair) {
  if (!repair.unproved.empty()) {
    Warn(internal::Cat("parts ", repair.unproved[0].first, " and ", repair.unproved[0].second,
                       " show no irregularity, but could not be proved regular; a larger gamma is "
                       "easier to prove"));
  }
  if (SummarizeDegrees(repair.graph).isolated > 0) {
    Warn(internal::Cat(
        "the result has isolated vertices; if it is an edge list, read it with --vertices ",
        repair.graph.vertex_count()));
  }
}

Report ReportEdits(const Repair& repair) {
  using internal::Commas;
  const uint64_t edits = repair.added + repair.removed;
  const auto n = static_cast<double>(repair.graph.vertex_count());
  const bool verified = repair.unproved.empty();
  return {.text = absl::StrFormat(
              "edited %s of the pairs (%.3g%%): added %s, removed %s\n%s\n", Commas(edits),
              edits == 0 ? 0 : 200 * static_cast<double>(edits) / (n * (n - 1)),
              Commas(repair.added), Commas(repair.removed),
              verified ? "verified: the result satisfies the template"
                       : "not verified: the edge counts are right, but regularity is unproved"),
          .json = {{"vertices", repair.graph.vertex_count()},
                   {"edges", repair.graph.edge_count()},
                   {"edits", edits},
                   {"added", repair.added},
                   {"removed", repair.removed},
                   {"verified", verified},
                   {"unproved", repair.unproved}}};
}

class RepairCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.AddTo(flags);
    flags.Add("--template", "T", "The template to satisfy; without it, only even out --partition",
              template_path_);
    flags.Add("--partition", "FILE", "The parts to start from (default: search)", partition_path_);
    flags.Add("--write-partition", "FILE", "Write the parts that satisfy the template here",
              final_partition_path_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    if (template_path_.empty()) return EqualizeOnly(context);
    REGULA_RETURN_IF_ERROR(CheckWritable(final_partition_path_));
    REGULA_ASSIGN_OR_RETURN(const Template shape, ReadTemplate(template_path_));
    REGULA_ASSIGN_OR_RETURN(const NamedGraph named, LoadGraph(input_));
    RepairOptions options{.seed = context.seed};
    if (!partition_path_.empty()) {
      REGULA_ASSIGN_OR_RETURN(options.partition, ReadPartition(partition_path_, named, shape));
    }
    REGULA_ASSIGN_OR_RETURN(const Repair repair, RepairGraph(named.graph, shape, options));
    REGULA_RETURN_IF_ERROR(
        WriteGraph(context.output, {.graph = repair.graph, .names = named.names}));
    if (!final_partition_path_.empty()) {
      REGULA_RETURN_IF_ERROR(WritePartition(final_partition_path_, named.names, repair.partition));
    }
    WarnAbout(repair);
    Report report = ReportEdits(repair);
    if (options.partition) ReportMoves(*options.partition, repair.partition, report);
    return report;
  }

 private:
  absl::StatusOr<Report> EqualizeOnly(const Context& context) const {
    if (partition_path_.empty() || !final_partition_path_.empty()) {
      return internal::Invalid(
          "give --template to repair the graph, or --partition alone to write equal parts to -o");
    }
    REGULA_ASSIGN_OR_RETURN(const NamedGraph named, LoadGraph(input_));
    REGULA_ASSIGN_OR_RETURN(const Partition given, ReadPartition(partition_path_, named));
    REGULA_ASSIGN_OR_RETURN(const Partition equal, Equalize(named.graph, given));
    REGULA_RETURN_IF_ERROR(WritePartition(context.output, named.names, equal));
    Report report;
    ReportMoves(given, equal, report);
    return report;
  }

  GraphInput input_;
  std::string template_path_;
  std::string partition_path_;
  std::string final_partition_path_;
};

const bool kRepair = Register<RepairCommand>(
    {.name = "repair",
     .summary = "Edit a graph until it satisfies a template, or even out a partition",
     .output = Output::kRequired,
     .output_help = "The repaired graph; without --template, the equal partition"});

}  // namespace
}  // namespace regula::cli
