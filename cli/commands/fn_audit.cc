#include <algorithm>
#include <cmath>
#include <utility>

#include <absl/strings/str_format.h>

#include <regula/cli/command.h>
#include <regula/cli/data_input.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/status.h>
#include <regula/functions/audit.h>
#include <regula/functions/data/internal/cells.h>
#include <regula/functions/data/internal/labels.h>
#include <regula/functions/model.h>

namespace regula::cli {
namespace {

struct Predicted {
  LabelledData data;
  std::vector<double> predictions;
};

// The model's label in this table: by name, or where either lacks names, by place.
std::string LabelIn(const fn::Table& table, const fn::Encoding& trained) {
  if (table.outputs == 1) return "";
  const bool by_place = table.outputs == 0 && !(table.named && trained.named) &&
                        table.columns.size() == trained.layout.size();
  const auto place = std::ranges::find(trained.layout, trained.label);
  return by_place && place != trained.layout.end()
             ? table.columns[place - trained.layout.begin()].name
             : trained.label;
}

// Groups are drawn from every column of the table, not only from those that the model reads.
absl::StatusOr<Predicted> RunModel(const DataInput& input, const std::string& path) {
  REGULA_ASSIGN_OR_RETURN(const fn::Model model, fn::ReadModel(path));
  REGULA_ASSIGN_OR_RETURN(fn::Table table, input.LoadTable());
  REGULA_ASSIGN_OR_RETURN(const std::vector<double> all, fn::Predict(model, table));
  const fn::Encoding& trained = model.encoding;
  if (!table.named && trained.named && table.columns.size() == trained.layout.size()) {
    for (size_t c = 0; c < table.columns.size(); ++c) table.columns[c].name = trained.layout[c];
    table.named = true;
  }
  fn::EncodingOptions options = input.Options();
  if (options.label.empty()) options.label = LabelIn(table, trained);
  const bool same_classes =
      options.positive.empty() && !(trained.positive + trained.negative).empty();
  if (same_classes) options.positive = trained.positive;
  REGULA_ASSIGN_OR_RETURN(fn::Encoding encoding, fn::ChooseEncoding(table, options));
  if (same_classes) {
    encoding.positive = trained.positive;
    encoding.negative = trained.negative;
  }
  REGULA_ASSIGN_OR_RETURN(fn::Domain domain, EncodeAndWarn(table, encoding));
  REGULA_ASSIGN_OR_RETURN(
      const std::vector<double> target,
      fn::internal::TargetOf(table, *fn::internal::FindSeries(table, encoding.label), encoding));
  Predicted predicted{{std::move(encoding), std::move(domain)}, {}};
  for (size_t row = 0; row < all.size(); ++row) {
    if (!std::isnan(target[row])) predicted.predictions.push_back(all[row]);
  }
  return predicted;
}

absl::StatusOr<Predicted> ReadScores(const DataInput& input, const std::string& column) {
  REGULA_ASSIGN_OR_RETURN(LabelledData data, input.Load(column));
  std::vector<double> scores(data.domain.inputs.scores().begin(),
                             data.domain.inputs.scores().end());
  return Predicted{std::move(data), std::move(scores)};
}

std::string AuditText(const fn::AuditReport& audit) {
  std::string text =
      absl::StrFormat("accuracy %.4f, Brier score %.4f, expected calibration error %.4f\n\n",
                      audit.accuracy, audit.brier, audit.calibration.expected_error);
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
    absl::StrAppendFormat(&text, "%9s  %9.3f  %8.3f  %s\n", internal::Commas(level.rows),
                          level.predicted, level.observed, scale);
  }
  return text;
}

internal::Json AuditJson(const fn::AuditReport& audit, size_t rows) {
  internal::Json json = {{"rows", rows},
                         {"accuracy", audit.accuracy},
                         {"brier", audit.brier},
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
    flags.Add("--model", "MODEL", "Audit this model", model_);
    flags.Add("--scores", "COL", "Audit this column of probabilities", scores_);
    flags.Add("--family", "NAME,...", "The distinguishers to try (default: small groups)",
              families_);
    flags.Add("--top", "N", "How many to name (default: 5)", top_);
    flags.Add("--bins", "N", "Bins of the reliability diagram (default: 10)", bins_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    if (model_.empty() == scores_.empty()) {
      return internal::Invalid("say what to audit, with either --model MODEL or --scores COL");
    }
    REGULA_ASSIGN_OR_RETURN(std::vector<fn::Family> families, ParseFamilies(families_));
    REGULA_ASSIGN_OR_RETURN(const Predicted predicted, model_.empty() ? ReadScores(input_, scores_)
                                                                      : RunModel(input_, model_));
    const fn::Domain& domain = predicted.data.domain;
    REGULA_ASSIGN_OR_RETURN(
        const fn::AuditReport audit,
        fn::Audit(domain, predicted.predictions, {std::move(families), top_, bins_}));
    Report report{
        .text = internal::Cat(DescribeLabel(predicted.data.encoding), " on ",
                              internal::Counted(domain.rows(), "row"), "\n", AuditText(audit)),
        .json = AuditJson(audit, domain.rows())};
    if (!context.output.empty()) {
      REGULA_RETURN_IF_ERROR(internal::WriteWholeFile(
          context.output, context.output.ends_with(".json")
                              ? internal::DumpJson(report.json)
                              : fn::ReliabilityDiagram(audit.calibration)));
    }
    return report;
  }

 private:
  DataInput input_;
  std::string model_;
  std::string scores_;
  std::vector<std::string> families_;
  uint64_t top_ = 5;
  uint64_t bins_ = 10;
};

const bool kFnAudit = Register<FnAuditCommand>(
    {.name = "fn audit",
     .summary = "Name the groups on which a model or a score is most wrong",
     .output = Output::kOptional,
     .output_help = "Draw the reliability diagram as SVG here, or for FILE.json write the report"});

}  // namespace
}  // namespace regula::cli
