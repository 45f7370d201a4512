#include <absl/strings/str_format.h>

#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/partition_file.h>
#include <regula/graph/repair.h>

namespace regula::cli {
namespace {

std::string DistanceInWords(const Distance& distance, uint64_t vertices) {
  using internal::Cat;
  using internal::Commas;
  const auto share = [&](uint64_t edits) {
    return absl::StrFormat("%.3g", static_cast<double>(edits) / vertices / vertices);
  };
  if (distance.satisfiable == false) {
    return Cat("unsatisfiable: no graph on ", Commas(vertices),
               " vertices satisfies the template\n");
  }
  if (!distance.upper) {
    return Cat("at least ", Commas(distance.lower), " edits (", share(distance.lower), " of n^2)\n",
               "no upper bound: no graph of this size could be proved to satisfy the template\n");
  }
  if (distance.lower == *distance.upper) {
    return Cat("exactly ", internal::Counted(distance.lower, "edit"), " (", share(distance.lower),
               " of n^2)\n");
  }
  return Cat("between ", Commas(distance.lower), " and ", Commas(*distance.upper), " edits (",
             share(distance.lower), " to ", share(*distance.upper), " of n^2)\n");
}

class DistanceCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.AddTo(flags);
    flags.Add("--template", "T", "A template file", template_path_).Required();
    flags.Switch("--exact", "Try every partition, or fail if the graph is too large", exact_);
    flags.Add("--partition", "FILE", "A partition to try as well", partition_path_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    REGULA_ASSIGN_OR_RETURN(const Template shape, ReadTemplate(template_path_));
    REGULA_ASSIGN_OR_RETURN(const NamedGraph named, LoadGraph(input_));
    DistanceOptions options{.exact = exact_, .seed = context.seed};
    if (!partition_path_.empty()) {
      REGULA_ASSIGN_OR_RETURN(options.hint, ReadPartition(partition_path_, named, shape));
    }
    REGULA_ASSIGN_OR_RETURN(const Distance distance,
                            DistanceToTemplate(named.graph, shape, options));

    Report report{.text = DistanceInWords(distance, named.graph.vertex_count()),
                  .json = {{"vertices", named.graph.vertex_count()},
                           {"satisfiable", nullptr},
                           {"edits", {{"lower", nullptr}, {"upper", nullptr}}}}};
    if (distance.satisfiable) report.json["satisfiable"] = *distance.satisfiable;
    if (distance.satisfiable != false) report.json["edits"]["lower"] = distance.lower;
    if (distance.upper) report.json["edits"]["upper"] = *distance.upper;
    return report;
  }

 private:
  GraphInput input_;
  std::string template_path_;
  std::string partition_path_;
  bool exact_ = false;
};

const bool kDistance = Register<DistanceCommand>(
    {.name = "distance", .summary = "Bound the edits that make a graph satisfy a template"});

}  // namespace
}  // namespace regula::cli
