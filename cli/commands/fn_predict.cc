#include <cmath>
#include <utility>

#include <absl/strings/str_format.h>

#include <regula/cli/command.h>
#include <regula/cli/data_input.h>
#include <regula/core/internal/status.h>
#include <regula/functions/tabular.h>

namespace regula::cli {
namespace {

class FnPredictCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Add("MODEL", "", "A model from `regula fn fit`", model_path_).Required();
    flags.Add("DATA", "", kDataHelp, path_).Required();
    flags.Add("--scores", "COL", "The score column, if it has another name than in fit", scores_);
    input_.AddTo(flags);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    REGULA_ASSIGN_OR_RETURN(fn::Model model, fn::ReadModel(model_path_));
    if (!scores_.empty()) {
      if (model.simulator.start) {
        return internal::Invalid("this model did not begin from scores; leave out --scores");
      }
      model.encoding.scores = scores_;
    }
    REGULA_ASSIGN_OR_RETURN(const fn::Table table, input_.Load(path_));
    REGULA_ASSIGN_OR_RETURN(fn::TablePredictions predicted, fn::PredictTable(model, table));
    WarnOf(predicted.notes);
    std::vector<double>& predictions = predicted.probabilities;
    for (double& prediction : predictions) prediction = std::round(prediction * 1e9) / 1e9;
    if (context.json) return Report{.json = {{"predictions", std::move(predictions)}}};
    Report report;
    for (const double prediction : predictions)
      absl::StrAppendFormat(&report.text, "%.9g\n", prediction);
    return report;
  }

 private:
  std::string model_path_;
  std::string path_;
  std::string scores_;
  TableInput input_;
};

const bool kFnPredict = Register<FnPredictCommand>(
    {.name = "fn predict", .summary = "Print a model's probability for each row"});

}  // namespace
}  // namespace regula::cli
