#include <algorithm>
#include <utility>

#include <absl/strings/str_format.h>

#include <regula/cli/command.h>
#include <regula/cli/data_input.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/functions/families.h>
#include <regula/functions/fit.h>
#include <regula/functions/model.h>

namespace regula::cli {
namespace {

std::string DescribeBound(const fn::Advantage& advantage) {
  if (advantage.bound >= 1) return "no bound is proved";
  const std::string bound = absl::StrFormat("at most %.4f", advantage.bound);
  if (advantage.confidence == 1) return bound;
  return absl::StrFormat("%s with %g%% confidence", bound, 100 * advantage.confidence);
}

class FnFitCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.AddTo(flags);
    input_.AddWeightsTo(flags);
    flags.Add("--scores", "COL", "Start from this column of probabilities", scores_);
    flags.Add("--family", "NAME,...",
              "parity, junta, conjunction, tree, circuit, threshold, symmetric, count, arithmetic",
              families_);
    flags.Switch("--calibrate", "Make each predicted value mean what it says", calibrate_);
    flags.Switch("--multicalibrate", "The same within every group", multicalibrate_);
    flags.Switch("--super", "Also fool distinguishers that read the model itself", super_);
    flags.Add("--delta", "D", "Stop at this advantage, as in the paper, not by validation", delta_);
    flags.Add("--alpha", "A", "With --super and --delta: use the shrinking construction", alpha_);
    flags.Add("--rounds", "N", "The most terms to add", rounds_);
    flags.Switch("--hold-out", "Keep rows back to bound the advantage, even of a small table",
                 hold_out_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    if (std::ranges::count(std::array{calibrate_, multicalibrate_, super_}, true) > 1) {
      return internal::Invalid("choose one of --calibrate, --multicalibrate and --super");
    }
    if (alpha_ && !(super_ && delta_))
      return internal::Invalid("--alpha needs --super and --delta");
    if (rounds_.value_or(0) < 0) return internal::Invalid("--rounds must not be negative");
    REGULA_ASSIGN_OR_RETURN(std::vector<fn::Family> families, ParseFamilies(families_));
    REGULA_ASSIGN_OR_RETURN(const fn::EncodedTable data, input_.Load(scores_));
    const fn::Domain& domain = data.domain;
    const size_t columns = fn::CountInputColumns(data.encoding);
    Report report{.text = internal::Cat("predicting ", DescribeLabel(data.encoding), " from ",
                                        internal::Counted(columns, "column"), " and ",
                                        internal::Counted(domain.rows(), "row"), "\n"),
                  .json = {{"label", data.encoding.label},
                           {"rows", domain.rows()},
                           {"columns", columns},
                           {"bits", domain.inputs.width()}}};
    REGULA_ASSIGN_OR_RETURN(fn::Simulator simulator,
                            delta_ ? Construct(domain, std::move(families), context, report)
                                   : FitByValidation(domain, std::move(families), context, report));
    REGULA_RETURN_IF_ERROR(fn::WriteModel({data.encoding, std::move(simulator)}, context.output));
    return report;
  }

 private:
  absl::StatusOr<fn::Simulator> FitByValidation(const fn::Domain& domain,
                                                std::vector<fn::Family> families,
                                                const Context& context, Report& report) const {
    using enum fn::FitOptions::Goal;
    fn::FitOptions options{.families = std::move(families),
                           .seed = context.seed,
                           .cross_validate = !hold_out_,
                           .progress = ProgressBar("fitting")};
    if (calibrate_) options.goal = kCalibrated;
    if (multicalibrate_) options.goal = kMulticalibrated;
    if (super_) options.goal = kSuper;
    if (rounds_) options.max_rounds = *rounds_;
    REGULA_ASSIGN_OR_RETURN(fn::Fitted fitted, fn::Fit(domain, options));
    AddSimulation(fitted.simulator, fitted.advantage, report);
    report.text += absl::StrFormat(
        "accuracy   %.4f, Brier score %.4f, log loss %.4f, on %s\n", fitted.accuracy, fitted.brier,
        fitted.log_loss,
        fitted.cross_validated       ? "all rows by cross-validation"
        : fitted.validation_rows > 0 ? internal::Commas(fitted.validation_rows) + " validation rows"
                                     : "the rows fitted");
    report.json.update({{"accuracy", fitted.accuracy},
                        {"brier", fitted.brier},
                        {"log_loss", fitted.log_loss},
                        {"validation_rows", fitted.validation_rows},
                        {"cross_validated", fitted.cross_validated}});
    return std::move(fitted.simulator);
  }

  absl::StatusOr<fn::Simulator> Construct(const fn::Domain& domain,
                                          std::vector<fn::Family> families, const Context& context,
                                          Report& report) const {
    fn::SimulateOptions options{.delta = *delta_, .seed = context.seed};
    if (rounds_) options.max_rounds = *rounds_;
    const fn::Family family = families.empty() ? fn::Conjunctions() : fn::Join(std::move(families));
    REGULA_ASSIGN_OR_RETURN(fn::Simulation result, Simulate(domain, family, options));
    if (!result.converged) Warn("the rounds ran out before --delta was reached; raise --rounds");
    AddSimulation(result.simulator, result.advantage, report);
    report.json["converged"] = result.converged;
    return std::move(result.simulator);
  }

  absl::StatusOr<fn::Simulation> Simulate(const fn::Domain& domain, const fn::Family& family,
                                          const fn::SimulateOptions& options) const {
    if (calibrate_) return fn::SimulateCalibrated(domain, family, options);
    if (multicalibrate_) return fn::Multicalibrate(domain, family, options);
    if (!super_) return fn::Simulate(domain, family, options);
    const fn::Growth growth = [&family](const fn::Simulator& h) {
      return fn::GrowByGates(fn::GrowByLevels(family, /*bins=*/10)(h))(h);
    };
    if (!alpha_) return fn::Supersimulate(domain, growth, options);
    const auto error = [&](const fn::Size& /*size*/) { return options.delta; };
    REGULA_ASSIGN_OR_RETURN(fn::ShrinkingSimulation stages,
                            fn::SupersimulateShrinking(domain, growth, error, *alpha_, options));
    return std::move(stages.fine);
  }

  static void AddSimulation(const fn::Simulator& simulator, const fn::Advantage& advantage,
                            Report& report) {
    const fn::Size size = fn::SizeOf(simulator);
    report.text += absl::StrFormat(
        "size       %s, %s gates\nadvantage  %.4f against %s (%s search); %s\n",
        internal::Counted(size.terms, "term"), internal::Commas(size.gates), advantage.found,
        advantage.family, advantage.exact ? "exact" : "heuristic", DescribeBound(advantage));
    report.json.update({{"terms", size.terms}, {"gates", size.gates}});
    report.json["advantage"] = {{"family", advantage.family},
                                {"found", advantage.found},
                                {"exact", advantage.exact},
                                {"bound", advantage.bound},
                                {"confidence", advantage.confidence}};
  }

  DataInput input_;
  std::string scores_;
  std::vector<std::string> families_;
  bool calibrate_ = false;
  bool multicalibrate_ = false;
  bool super_ = false;
  bool hold_out_ = false;
  std::optional<Rational> delta_;
  std::optional<Rational> alpha_;
  std::optional<int> rounds_;
};

const bool kFnFit = Register<FnFitCommand>({.name = "fn fit",
                                            .summary = "Learn a simulator of a function or a table",
                                            .output = Output::kRequired,
                                            .output_help = "The model to write"});

}  // namespace
}  // namespace regula::cli
