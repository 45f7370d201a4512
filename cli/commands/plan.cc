#include <absl/strings/str_format.h>

#include <regula/cli/command.h>
#include <regula/cli/release_flags.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/read.h>
#include <regula/privacy/internal/planning/outlook.h>
#include <regula/privacy/internal/release_json.h>

namespace regula::cli {
namespace {

using internal::Cat;
using internal::Json;
using internal::Strategy;

// The label file names every vertex, so it is read against a graph that names none.
absl::StatusOr<std::vector<std::string>> ReadLabelsAlone(const std::string& path,
                                                         uint64_t vertices) {
  REGULA_ASSIGN_OR_RETURN(const Graph empty, Graph::FromEdges(vertices, {}));
  return ReadVertexValues(path, {.graph = empty,
                                 .names = VertexNames::Numbered(vertices),
                                 .vertex_set = VertexSet::kCounted});
}

// Without a label file, `labels` is planned for k equal groups.
absl::StatusOr<Strategy> StrategyOrGuess(uint64_t vertices, ReleaseOptions options, Method method) {
  options.method = method;
  if (method != Method::kLabels || !options.labels.empty()) {
    return ChooseStrategy(vertices, options, internal::Edges::kListed);
  }
  REGULA_RETURN_IF_ERROR(internal::CheckOptions(options, /*labelled=*/true));
  if (options.parts < 1 || options.parts > internal::kMostLabels) {
    return internal::Invalid("give --labels, or a -k of 1 to ", internal::kMostLabels,
                             " for equal groups");
  }
  internal::LabelGroups groups;
  for (int part = 0; part < options.parts; ++part) {
    groups.names.push_back(Cat(part));
    groups.sizes.push_back(vertices / options.parts +
                           (std::cmp_less(part, vertices % options.parts) ? 1 : 0));
  }
  return StrategyForGroups(groups, options);
}

Json PlanToJson(const Strategy& strategy) {
  const ReleasePlan plan = OutlookOf(strategy);
  Json json = {{"method", plan.privacy.method},
               {"epsilon", internal::RationalToJson(plan.privacy.epsilon)},
               {"delta", internal::RationalToJson(plan.privacy.delta)},
               {"expected_error", plan.expected_error},
               {"summary", plan.summary}};
  const auto add_sizes = [&](const auto& sampled) {
    json.update(
        {{"groups", sampled.groups}, {"group_size", sampled.group_size}, {"grid", sampled.grid}});
  };
  if (strategy.sample) add_sizes(*strategy.sample);
  if (strategy.exact) add_sizes(*strategy.exact);
  if (!plan.warning.empty()) json["warning"] = plan.warning;
  return json;
}

// Adds a row for each method, given the options that it takes.
void CompareMethods(uint64_t vertices, const ReleaseOptions& asked, Report& report) {
  report.text += "method  cell error  how\n";
  for (const Method method : {Method::kSample, Method::kDegree, Method::kLabels, Method::kExact}) {
    ReleaseOptions options = asked;
    if (method != Method::kLabels) {
      if (!options.labels.empty()) continue;
      options.max_degree.reset();
    }
    if (method != Method::kExact) options.exact = {};
    const absl::StatusOr<Strategy> strategy = StrategyOrGuess(vertices, options, method);
    const std::string name(internal::MethodName(method));
    if (strategy.ok()) {
      const ReleasePlan plan = OutlookOf(*strategy);
      report.text +=
          absl::StrFormat("%-6s  %-10.2g  %s\n", name, plan.expected_error, plan.summary);
      report.json["methods"].push_back(PlanToJson(*strategy));
    } else {
      const std::string reason(strategy.status().message());
      report.text += absl::StrFormat("%-6s  %-10s  %s\n", name, "refused", reason);
      report.json["methods"].push_back({{"method", name}, {"refused", reason}});
    }
  }
}

class PlanCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Add("--vertices", "N", "The number of vertices", vertices_).Required();
    request_.AddTo(flags);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    REGULA_ASSIGN_OR_RETURN(ReleaseOptions options, request_.Options(context));
    if (request_.label_file()) {
      REGULA_ASSIGN_OR_RETURN(options.labels, ReadLabelsAlone(*request_.label_file(), vertices_));
    }
    if (options.max_degree && options.method == Method::kAuto) options.method = Method::kLabels;
    REGULA_ASSIGN_OR_RETURN(const Strategy chosen,
                            StrategyOrGuess(vertices_, options, options.method));
    const ReleasePlan plan = OutlookOf(chosen);
    Report report{.text = Cat(internal::Commas(vertices_), " vertices, ",
                              internal::Describe(plan.privacy), "\n", plan.summary, "\n"),
                  .json = {{"vertices", vertices_}}};
    if (!plan.warning.empty()) report.text += Cat("Warning: ", plan.warning, "\n");
    report.text += "\n";
    report.json.update(PlanToJson(chosen));
    CompareMethods(vertices_, options, report);
    return report;
  }

 private:
  uint64_t vertices_ = 0;
  ReleaseFlags request_;
};

const bool kPlan = Register<PlanCommand>(
    {.name = "plan", .summary = "Compare the methods of release, with no data and at no cost"});

}  // namespace
}  // namespace regula::cli
