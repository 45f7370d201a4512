#include <cmath>
#include <utility>

#include <absl/strings/str_format.h>

#include <regula/cli/command.h>
#include <regula/cli/data_input.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/status.h>
#include <regula/functions/tabular.h>

namespace regula::cli {
namespace {

std::string AuditText(const fn::AuditReport& audit) {
  std::string text = absl::StrFormat(
      "accuracy %.4f, Brier score %.4f, expected calibration error %.4f\n"
      "log loss %.4f, AUC %s\n\n",
      audit.accuracy, audit.brier, audit.calibration.expected_error, audit.log_loss,
      audit.auc ? absl::StrFormat("%.4f", *audit.auc) : "undefined, since there is one class");
  absl::StrAppendFormat(&text, "worst distinguishers (%s search; * is beyond chance)\n",
                        audit.exact ? "exact" : "heuristic");
  text +=
      audit.worst.empty() ? "none was found\n" : "advantage    share  predicted  observed  group\n";
  for (const fn::AuditReport::Group& group : audit.worst) {
    absl::StrAppendFormat(&text, "%8.4f%c  %6.1f%%  %9.3f  %8.3f  %s\n", group.advantage,
                          group.significant ? '*' : ' ', 100 * group.mass, group.predicted,
                          group.observed, internal::Printable(group.description));
  }
  text += "\nreliability (| predicted, o observed)\n     rows  predicted  observed\n";
  for (const fn::Calibration::Level& level : audit.calibration.levels) {
    constexpr double kWidth = 40;
    std::string scale(static_cast<size_t>(kWidth) + 1, '.');
    scale[std::lround(level.predicted * kWidth)] = '|';
    scale[std::lround(level.observed * kWidth)] = 'o';
    absl::StrAppendFormat(&text, "%9s  %9.4f  %8.4f  %s\n", internal::Commas(level.rows),
                          level.predicted, level.observed, scale);
  }
  return text;
}

internal::Json AuditJson(const fn::AuditReport& audit, size_t rows) {
  internal::Json json = {{"rows", rows},
                         {"accuracy", audit.accuracy},
                         {"brier", audit.brier},
                         {"log_loss", audit.log_loss},
                         {"auc", audit.auc ? internal::Json(*audit.auc) : internal::Json()},
                         {"calibration_error", audit.calibration.error},
                         {"expected_calibration_error", audit.calibration.expected_error},
                         {"exact", audit.exact},
                         {"worst", internal::Json::array()}};
  for (const fn::AuditReport::Group& group : audit.worst) {
    json["worst"].push_back({{"group", group.description},
                             {"advantage", group.advantage},
                             {"share", group.mass},
                             {"predicted", group.predicted},
                             {"observed", group.observed},
                             {"significant", group.significant}});
  }
  for (const fn::Calibration::Level& level : audit.calibration.levels) {
    json["reliability"].push_back(
        {{"rows", level.rows}, {"predicted", level.predicted}, {"observed", level.observed}});
  }
  return json;
}

class FnAuditCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.AddTo(flags);
    input_.AddWeightsTo(flags);
    flags.Add("--model", "MODEL", "Audit this model", model_);
    flags.Add("--scores", "COL", "Audit this column of probabilities", scores_);
    flags.Add("--family", "NAME,...", "The distinguishers to try (default: small groups)",
              families_);
    flags.Add("--top", "N", "How many to name (default: 5)", top_);
    flags.Add("--bins", "N", "Bins of the reliability diagram (default: 10)", bins_);
    flags.Switch("--quantiles", "Bins with equal shares of the rows, not equal widths", quantiles_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    if (model_.empty() == scores_.empty()) {
      return internal::Invalid("say what to audit, with either --model MODEL or --scores COL");
    }
    REGULA_ASSIGN_OR_RETURN(const fn::TableAudit result, Audit());
    WarnOf(result.notes);
    const fn::AuditReport& audit = result.report;
    Report report{
        .text = internal::Cat(DescribeLabel(result.encoding), " on ",
                              internal::Counted(result.rows, "row"), "\n", AuditText(audit)),
        .json = AuditJson(audit, result.rows)};
    if (!context.output.empty()) {
      REGULA_RETURN_IF_ERROR(internal::WriteWholeFile(
          context.output, context.output.ends_with(".json")
                              ? internal::DumpJson(report.json)
                              : fn::ReliabilityDiagram(audit.calibration)));
    }
    return report;
  }

 private:
  absl::StatusOr<fn::TableAudit> Audit() const {
    fn::AuditOptions options{.findings = top_, .bins = bins_, .quantile_bins = quantiles_};
    REGULA_ASSIGN_OR_RETURN(options.families, ParseFamilies(families_));
    REGULA_ASSIGN_OR_RETURN(const fn::EncodingOptions columns, input_.Options(scores_));
    fn::Model model;
    if (!model_.empty()) {
      REGULA_ASSIGN_OR_RETURN(model, fn::ReadModel(model_));
    }
    REGULA_ASSIGN_OR_RETURN(const fn::Table table, input_.LoadTable());
    return model_.empty() ? fn::AuditScores(table, columns, options)
                          : fn::AuditModel(model, table, columns, options);
  }

  DataInput input_;
  std::string model_;
  std::string scores_;
  std::vector<std::string> families_;
  uint64_t top_ = 5;
  uint64_t bins_ = 10;
  bool quantiles_ = false;
};

const bool kFnAudit = Register<FnAuditCommand>(
    {.name = "fn audit",
     .summary = "Name the groups on which a model or a score is most wrong",
     .output = Output::kOptional,
     .output_help = "Draw the reliability diagram as SVG here, or for FILE.json write the report"});

}  // namespace
}  // namespace regula::cli
