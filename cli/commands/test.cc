#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/cli/ledger_flag.h>
#include <regula/cli/verdict_report.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/testers/edge_scale.h>
#include <regula/graph/testers/tester.h>
#include <regula/privacy/private_edge_scale.h>
#include <regula/privacy/private_tester.h>

namespace regula::cli {
namespace {

using internal::Invalid;

// The densities from those of `low` up to those of `high`, on the parts of `low`.
absl::StatusOr<Property> RangesBetween(const Template& low, const Template& high) {
  if (low.parts() != high.parts()) {
    return Invalid("--template has ", low.parts(), " parts, but --up-to has ", high.parts());
  }
  properties::DensityRanges ranges;
  for (int i = 0; i < low.parts(); ++i) {
    auto& row = ranges.density.emplace_back();
    for (int j = 0; j < low.parts(); ++j) {
      row.push_back({low.density[i][j].ToDouble(), high.density[i][j].ToDouble()});
    }
  }
  Rational total = 0;
  for (const uint64_t size : low.sizes) total += size;
  for (const uint64_t size : low.sizes) {
    const double share = (size / total).ToDouble();
    ranges.shares.push_back({share, share});
  }
  if (low.gamma) ranges.gamma = low.gamma->ToDouble();
  return ranges;
}

class TestCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.AddTo(flags);
    flags.Add("--template", "T", "Test for this template's densities and regularity", template_);
    flags.Add("--or", "T2", "Also accept a graph that satisfies any of these", alternatives_);
    flags.Add("--up-to", "T2", "Allow any densities from those of --template to these", up_to_);
    flags.Add("--gamma", "G", "Ask this regularity of the templates (1 asks none)", gamma_);
    flags.Add("--property", "NAME",
              "bipartite, colorable:K, triangle-free, free-of:FILE, cluster, quasirandom, "
              "max-cut:D or clique:R",
              property_);
    flags.Add(
        "--scale", "S",
        "What a distance is a share of: pairs (n^2, the default), or edges, for sparse graphs",
        scale_);
    flags.Add("--proximity", "P", "Reject a graph that is at distance P", options_.proximity)
        .Required();
    flags.Add("--tolerance", "D", "Accept one at distance D, and reject from D + P on",
              options_.tolerance);
    flags.Switch("--estimate", "Give the distance to within P/2, and no verdict", estimate_);
    flags.Add("--confidence", "C", "Take samples until this sure (default 0.95)",
              options_.confidence);
    flags.Add("--epsilon", "E", "Give only a verdict, node-private at this budget", epsilon_);
    ledger_.AddTo(flags);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    options_.seed = context.seed;
    REGULA_RETURN_IF_ERROR(CheckFlags());
    REGULA_ASSIGN_OR_RETURN(const Property property, ChosenProperty());
    REGULA_ASSIGN_OR_RETURN(GraphSource source, OpenGraph(input_, epsilon_ ? ReadWarnings::kSilent
                                                                           : ReadWarnings::kPrint));
    if (epsilon_) return RunPrivately(source, property, context);
    return estimate_ ? RunEstimate(source, property) : RunTest(source, property);
  }

 private:
  bool by_edges() const { return scale_ == "edges"; }

  absl::Status CheckFlags() const {
    if (template_.has_value() == property_.has_value())
      return Invalid("give one of --template and --property");
    if (scale_ != "pairs" && !by_edges()) {
      return Invalid("--scale must be pairs or edges, not ", internal::Quoted(scale_));
    }
    if (by_edges() && !(options_.proximity > 0 && options_.proximity < 1)) {
      return Invalid("--proximity must be above 0 and below 1, not ", options_.proximity,
                     "; it is a share of the edges");
    }
    if (by_edges() && up_to_)
      return Invalid("--up-to goes with --scale pairs; list templates with --or");
    if (!by_edges() && !(options_.proximity > 0 && options_.proximity < 0.5)) {
      return Invalid("--proximity must be above 0 and below 1/2, not ", options_.proximity,
                     "; it is a number of edits divided by n^2");
    }
    if (property_ && (gamma_ || up_to_ || !alternatives_.empty())) {
      return Invalid("--gamma, --up-to and --or go with --template, not with --property");
    }
    if (up_to_ && !alternatives_.empty()) return Invalid("give --up-to or --or, not both");
    if (estimate_ && epsilon_)
      return Invalid("a distance is not private: drop --estimate or --epsilon");
    if (estimate_ && options_.tolerance != 0) {
      return Invalid("--estimate gives no verdict, so it takes no --tolerance");
    }
    if (ledger_.given() && !epsilon_) return Invalid("--ledger needs --epsilon, to charge to it");
    return absl::OkStatus();
  }

  absl::StatusOr<Property> ChosenProperty() const {
    if (property_) return (by_edges() ? ParseEdgeScaleProperty : ParseProperty)(*property_);
    std::vector<std::string> paths = alternatives_;
    paths.insert(paths.begin(), *template_);
    std::vector<Template> shapes;
    for (const std::string& path : paths) {
      REGULA_ASSIGN_OR_RETURN(Template shape, ReadTemplate(path));
      if (gamma_) shape.gamma = gamma_;
      REGULA_RETURN_IF_ERROR(internal::At(path + " with --gamma", Validate(shape)));
      shapes.push_back(std::move(shape));
    }
    if (up_to_) {
      REGULA_ASSIGN_OR_RETURN(const Template high, ReadTemplate(*up_to_));
      return RangesBetween(shapes.front(), high);
    }
    if (shapes.size() == 1) return std::move(shapes.front());
    return properties::AnyTemplate{std::move(shapes)};
  }

  absl::StatusOr<Report> RunTest(GraphSource& source, const Property& property) const {
    Verdict verdict;
    if (by_edges()) {
      REGULA_ASSIGN_OR_RETURN(const NeighborRef graph, source.Neighbors());
      REGULA_ASSIGN_OR_RETURN(verdict, TestAtEdgeScale(graph, property, options_));
    } else {
      REGULA_ASSIGN_OR_RETURN(const GraphRef graph, source.Oracle());
      REGULA_ASSIGN_OR_RETURN(verdict, TestProperty(graph, property, options_));
      WarnIfSparse(verdict.density, options_.tolerance + options_.proximity);
    }
    WitnessNames names;
    for (const Vertex v : verdict.witness.value_or(Witness{}).vertices) {
      REGULA_ASSIGN_OR_RETURN(names[v], source.Name(v));
    }
    REGULA_ASSIGN_OR_RETURN(const Question question, Asked(source));
    return VerdictReport(question, verdict, names);
  }

  absl::StatusOr<Report> RunEstimate(GraphSource& source, const Property& property) const {
    const EstimateOptions options = {.accuracy = options_.proximity / 2,
                                     .confidence = options_.confidence,
                                     .seed = options_.seed};
    DistanceEstimate estimate;
    if (by_edges()) {
      REGULA_ASSIGN_OR_RETURN(const NeighborRef graph, source.Neighbors());
      REGULA_ASSIGN_OR_RETURN(estimate, EstimateAtEdgeScale(graph, property, options));
    } else {
      REGULA_ASSIGN_OR_RETURN(const GraphRef graph, source.Oracle());
      REGULA_ASSIGN_OR_RETURN(estimate, EstimateDistance(graph, property, options));
      WarnIfSparse(estimate.density, options_.proximity);
    }
    REGULA_ASSIGN_OR_RETURN(const Question question, Asked(source));
    return EstimateReport(question, estimate);
  }

  absl::StatusOr<Report> RunPrivately(GraphSource& source, const Property& property,
                                      const Context& context) const {
    REGULA_ASSIGN_OR_RETURN(const std::optional<std::string> ledger, ledger_.Path(context));
    const auto report = [&](const auto& release) -> absl::StatusOr<Report> {
      REGULA_RETURN_IF_ERROR(release.status());
      WarnOfCaveats({.provenance = release->privacy.provenance});
      REGULA_ASSIGN_OR_RETURN(const Question question, Asked(source));
      return PrivateVerdictReport(question, *release);
    };
    return by_edges()
               ? report(TestPrivatelyAtEdgeScale(source, property, options_, *epsilon_, ledger))
               : report(TestPrivately(source, property, options_, *epsilon_, ledger));
  }

  absl::StatusOr<Question> Asked(GraphSource& source) const {
    std::string subject = property_.value_or("template");
    if (!alternatives_.empty()) subject = "any template";
    if (up_to_) subject = "density ranges";
    REGULA_ASSIGN_OR_RETURN(const uint64_t vertices, source.VertexCount());
    return Question{subject, options_, vertices, by_edges()};
  }

  GraphInput input_;
  std::optional<std::string> template_;
  std::vector<std::string> alternatives_;
  std::optional<std::string> up_to_;
  std::optional<Rational> gamma_;
  std::optional<std::string> property_;
  std::string scale_ = "pairs";
  TestOptions options_;
  bool estimate_ = false;
  std::optional<Rational> epsilon_;
  LedgerFlag ledger_;
};

const bool kTest = Register<TestCommand>(
    {.name = "test", .summary = "Test a graph for a template or a property, from a sample"});

}  // namespace
}  // namespace regula::cli
