#include <absl/strings/str_format.h>

#include <regula/cli/command.h>
#include <regula/cli/release_flags.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/release_template.h>

namespace regula::cli {
namespace {

using internal::Cat;
using internal::Json;

Json PlanToJson(const ReleasePlan& plan) {
  Json json = {{"method", plan.privacy.method},
               {"epsilon", internal::RationalToJson(plan.privacy.epsilon)},
               {"delta", internal::RationalToJson(plan.privacy.delta)},
               {"expected_error", plan.expected_error},
               {"summary", plan.summary}};
  if (const std::optional<ReleasePlan::Sampling>& sizes = plan.sampling) {
    json.update({{"groups", sizes->subsamples},
                 {"group_size", sizes->subsample_size},
                 {"grid", sizes->grid}});
  }
  if (!plan.warning.empty()) json["warning"] = plan.warning;
  return json;
}

void AddMethodRow(Method method, const absl::StatusOr<ReleasePlan>& plan, Report& report) {
  const std::string name(MethodName(method));
  if (plan.ok()) {
    report.text +=
        absl::StrFormat("%-11s  %-10.2g  %s\n", name, plan->expected_error, plan->summary);
    report.json["methods"].push_back(PlanToJson(*plan));
  } else {
    const std::string reason(plan.status().message());
    report.text += absl::StrFormat("%-11s  %-10s  %s\n", name, "refused", reason);
    report.json["methods"].push_back({{"method", name}, {"refused", reason}});
  }
}

class PlanCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Add("--vertices", "N", "The number of vertices", vertices_).Required();
    request_.AddTo(flags);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    REGULA_ASSIGN_OR_RETURN(const ReleaseOptions options, request_.Options(context));
    REGULA_ASSIGN_OR_RETURN(const MethodComparison comparison, CompareMethods(vertices_, options));
    const ReleasePlan& plan = comparison.chosen;
    Report report{.text = Cat(internal::Commas(vertices_), " vertices, ",
                              regula::Describe(plan.privacy), "\n", plan.summary, "\n"),
                  .json = {{"vertices", vertices_}}};
    if (!plan.warning.empty()) report.text += Cat("Warning: ", plan.warning, "\n");
    report.text += "\nmethod       cell error  how\n";
    report.json.update(PlanToJson(plan));
    for (const auto& [method, other] : comparison.methods) AddMethodRow(method, other, report);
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
