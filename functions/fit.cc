#include <algorithm>

#include <regula/functions/families.h>
#include <regula/functions/families/internal/search.h>
#include <regula/functions/fit.h>
#include <regula/functions/fitting/internal/default_fit.h>
#include <regula/functions/fitting/internal/trial.h>
#include <regula/functions/internal/metrics.h>

namespace regula::fn {
namespace {

using internal::Schedule;
using internal::Trial;
using Goal = FitOptions::Goal;

constexpr size_t kScoreBins = 10;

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

}  // namespace

absl::StatusOr<Fitted> Fit(const Domain& domain, const FitOptions& options) {
  constexpr size_t kMostBitsToPair = 1024;
  REGULA_RETURN_IF_ERROR(Validate(domain));
  if (options.max_rounds < 0) return internal::Invalid("max_rounds must not be negative");
  const internal::Holdout holdout(domain, ValidationRows(domain), options.seed);
  internal::FitContext context{holdout, options.max_rounds};
  const Family groups = options.families.empty()
                            ? Conjunctions(domain.inputs.width() <= kMostBitsToPair ? 2 : 1)
                            : Join(options.families);
  Trial trial(context);
  if (options.families.empty()) {
    REGULA_RETURN_IF_ERROR(
        internal::FitByDefault(/*read_score=*/options.goal == Goal::kSuper, trial));
  } else {
    REGULA_RETURN_IF_ERROR(FitFamily(groups, options.goal, trial));
  }
  if (options.goal == Goal::kMulticalibrated && !trial.IsFinished()) {
    REGULA_RETURN_IF_ERROR(TrainOn(WithLevels(groups), {.shrinkage = 0.5, .patience = 5}, trial));
  }
  if (options.goal == Goal::kCalibrated || options.goal == Goal::kMulticalibrated)
    trial.Calibrate();

  Fitted fitted{.simulator = trial.booster().simulator(),
                .size = SizeOf(trial.booster().simulator()),
                .advantage = {},
                .validation_rows = holdout.held() != nullptr ? holdout.held()->rows() : 0,
                .accuracy = internal::AccuracyOf(holdout.judged(), trial.judged_scores().current),
                .brier = trial.loss(), .log_loss = internal::LogLoss(internal::MassesOf(holdout.judged()), holdout.judged().target, trial.judged_scores().current)};
  REGULA_ASSIGN_OR_RETURN(
      fitted.advantage, holdout.Measure(groups, trial.judged_scores(), 0.95, context.log_choices));
  return fitted;
}

}  // namespace regula::fn
