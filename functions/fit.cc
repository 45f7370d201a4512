#include <algorithm>
#include <cmath>
#include <utility>

#include <regula/functions/families.h>
#include <regula/functions/families/internal/search.h>
#include <regula/functions/fit.h>
#include <regula/functions/fitting/internal/cross_validation.h>
#include <regula/functions/fitting/internal/default_fit.h>
#include <regula/functions/fitting/internal/trial.h>
#include <regula/functions/internal/metrics.h>

namespace regula::fn {
namespace {

using internal::Schedule;
using internal::Trial;
using Goal = FitOptions::Goal;

constexpr size_t kScoreBins = 10;  // Deciles, as in the literature on multicalibration.
constexpr double kConfidence = 0.95;

// A tenth, but a fifth of a small table, and no more than it takes to measure the loss to 1%.
size_t ValidationRows(const Domain& domain) {
  if (domain.complete || domain.rows() < 20) return 0;
  return std::max(std::min<size_t>(domain.rows() / 5, 500),
                  std::min<size_t>(domain.rows() / 10, 50'000));
}

absl::Status TrainOn(const Growth& growth, const Schedule& schedule, Trial& trial) {
  const auto search = [&](const Residual& residual) -> absl::StatusOr<Finding> {
    REGULA_ASSIGN_OR_RETURN(
        const Search prepared,
        internal::Prepare(growth(trial.booster().simulator()), trial.booster().domain().inputs));
    return prepared(residual);
  };
  return trial.Train(search, schedule).status();
}

absl::Status TrainOn(const Family& family, const Schedule& schedule, Trial& trial) {
  REGULA_ASSIGN_OR_RETURN(const Search search,
                          internal::Prepare(family, trial.booster().domain().inputs));
  return trial.Train(search, schedule).status();
}

Family WithLevels(const Family& family) {
  return Join({family, Multiply(family, LevelSets(kScoreBins))});
}

// Whole steps suit a function that is in the family's span, and shorter ones suit noise.
absl::Status FitFamily(const Family& family, Goal goal, Trial& trial) {
  const auto train = [&](Trial& one, double shrinkage) {
    const Schedule schedule{.shrinkage = shrinkage, .patience = 10, .least_gain = 1e-4};
    return goal == Goal::kSuper ? TrainOn(GrowByGates(WithLevels(family)), schedule, one)
                                : TrainOn(family, schedule, one);
  };
  Trial cautious = trial;
  REGULA_RETURN_IF_ERROR(train(trial, 1));
  if (trial.IsPerfect() || trial.booster().domain().complete) return absl::OkStatus();
  REGULA_RETURN_IF_ERROR(train(cautious, 0.5));
  trial.TakeIfBetter(std::move(cautious));
  return absl::OkStatus();
}

absl::Status Train(const FitOptions& options, const Family& groups, Trial& trial) {
  if (options.families.empty()) {
    REGULA_RETURN_IF_ERROR(
        internal::FitByDefault(/*read_score=*/options.goal == Goal::kSuper, trial));
  } else {
    REGULA_RETURN_IF_ERROR(FitFamily(groups, options.goal, trial));
  }
  if (options.goal == Goal::kMulticalibrated && !trial.IsFinished()) {
    REGULA_RETURN_IF_ERROR(TrainOn(WithLevels(groups), {.shrinkage = 0.5, .patience = 5}, trial));
  }
  if (options.goal == Goal::kCalibrated || options.goal == Goal::kMulticalibrated) {
    trial.Calibrate();
  }
  return absl::OkStatus();
}

// Whether the trial beats `rival`, a prediction for every row, on the held rows by more than twice
// the standard error of the difference in log loss. That error says nothing of mistakes that a few
// rows happened not to show, so the lead must also outweigh one confident mistake.
bool ClearlyBeats(const Trial& trial, internal::Doubles rival, const internal::Holdout& holdout) {
  constexpr double kConfidentMistake = 10;  // The log loss of a label that was given 1 in 20,000.
  const Domain& held = holdout.judged();
  const std::vector<double> masses = internal::MassesOf(held);
  double lead = 0;
  double variance = 0;
  for (size_t i = 0; const uint32_t row : holdout.held_rows()) {
    const auto loss = [&](double h) {
      return internal::LogLoss({&masses[i], 1}, {&held.target[i], 1}, {&h, 1});
    };
    const double difference = loss(rival[row]) - loss(trial.judged_scores().current[i]);
    lead += difference;
    variance += difference * difference;
    ++i;
  }
  return lead > 2 * std::sqrt(variance) &&
         lead * static_cast<double>(held.rows()) > kConfidentMistake;
}

// The result for a simulator that, or whose likes, made these predictions on the rows `judged`.
Fitted Report(Simulator simulator, const Domain& judged, internal::Doubles predictions) {
  const std::vector<double> masses = internal::MassesOf(judged);
  const Size size = SizeOf(simulator);
  return {.simulator = std::move(simulator),
          .size = size,
          .advantage = {},
          .accuracy = internal::AccuracyOf(judged, predictions),
          .brier = internal::SquaredError(masses, judged.target, predictions),
          .log_loss = internal::LogLoss(masses, judged.target, predictions)};
}

// The simulator has seen every row, so none is left to bound its advantage.
absl::StatusOr<Fitted> ReportCrossValidated(const Domain& domain, const Family& groups,
                                            internal::CrossValidated result) {
  Fitted fitted = Report(std::move(result.simulator), domain, result.out_of_fold);
  fitted.validation_rows = domain.rows();
  fitted.cross_validated = true;
  const internal::Holdout none(domain, 0, std::nullopt);
  REGULA_ASSIGN_OR_RETURN(
      fitted.advantage,
      none.Measure(groups, {result.out_of_fold, result.out_of_fold}, kConfidence));
  return fitted;
}

absl::StatusOr<Fitted> FitWithin(const Domain& domain, const FitOptions& options,
                                 internal::FitBudget& budget) {
  constexpr size_t kMostBitsToPair = 1024;  // Past this, measuring would take longer than fitting.
  // A fit without error may be luck, unless this many rows confirm it, or it is this simple.
  constexpr size_t kRowsToTrust = 200;
  constexpr size_t kTermsToTrust = 2;
  const internal::Holdout holdout(domain, ValidationRows(domain), options.seed);
  internal::FitContext context{holdout, budget};
  const Family groups = options.families.empty()
                            ? Conjunctions(domain.inputs.width() <= kMostBitsToPair ? 2 : 1)
                            : Join(options.families);
  Trial trial(context);
  REGULA_RETURN_IF_ERROR(Train(options, groups, trial));
  const bool exact =
      trial.IsPerfect() && (holdout.held_rows().size() >= kRowsToTrust ||
                            trial.booster().simulator().steps.size() <= kTermsToTrust);
  trial.Soften();
  if (options.cross_validate && options.goal == Goal::kAccurate && options.families.empty() &&
      !exact && holdout.held() != nullptr && internal::IsScarce(domain)) {
    REGULA_ASSIGN_OR_RETURN(internal::CrossValidated other,
                            internal::CrossValidate(domain, options.seed, budget));
    // The trial has looked for logic and structure, which trees alone may have missed.
    if (!ClearlyBeats(trial, other.out_of_fold, holdout)) {
      return ReportCrossValidated(domain, groups, std::move(other));
    }
    context.log_choices += std::log(2);
  }
  const Scores scores = trial.judged_scores();
  Fitted fitted = Report(trial.booster().simulator(), holdout.judged(), scores.current);
  fitted.validation_rows = holdout.held_rows().size();
  REGULA_ASSIGN_OR_RETURN(fitted.advantage,
                          holdout.Measure(groups, scores, kConfidence, context.log_choices));
  return fitted;
}

}  // namespace

absl::StatusOr<Fitted> Fit(const Domain& domain, const FitOptions& options) {
  REGULA_RETURN_IF_ERROR(Validate(domain));
  if (options.max_rounds < 0) {
    return internal::Invalid(internal::Option("max_rounds", "--rounds"), " must not be negative");
  }
  internal::FitBudget budget{options.max_rounds, options.progress};
  REGULA_ASSIGN_OR_RETURN(Fitted fitted, FitWithin(domain, options, budget));
  if (options.progress) options.progress(1);
  return fitted;
}

}  // namespace regula::fn
