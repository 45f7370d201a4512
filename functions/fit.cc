#include <algorithm>

#include <regula/functions/families.h>
#include <regula/functions/fit.h>
#include <regula/functions/fitting/internal/forest.h>
#include <regula/functions/fitting/internal/structure.h>
#include <regula/functions/fitting/internal/trial.h>
#include <regula/functions/internal/gate.h>

namespace regula::fn {
namespace {

using internal::Forest;
using internal::Schedule;
using internal::Trial;
using Goal = FitOptions::Goal;

constexpr size_t kScoreBins = 10;

size_t ValidationRows(const Domain& domain) {
  if (domain.complete || domain.rows() < 20) return 0;
  return std::max(std::min<size_t>(domain.rows() / 5, 500),
                  std::min<size_t>(domain.rows() / 10, 50'000));
}

struct Recipe {
  internal::ForestOptions forest;
  Schedule schedule;
};

Recipe RecipeFor(const Domain& domain, Goal goal) {
  Recipe recipe;
  if (domain.complete) {
    recipe = {{.shape = {.leaves = 4096}, .margin = INFINITY}, {.patience = 2}};
  } else if (std::ranges::all_of(domain.inputs.columns(), internal::IsBinary)) {
    recipe = {{.shape = {.leaves = 48, .leaf_rows = 2, .ridge = 2, .test_share = 0.5},
               .row_share = 1,
               .max_rows = 200'000,
               .margin = 0.1,
               .gates_per_tree = 12,
               .max_gates = 384},
              {.shrinkage = 0.2, .patience = 20}};
  } else {
    recipe = {{.shape = {.leaves = 24, .leaf_rows = 10, .ridge = 10, .test_share = 1},
               .row_share = 1,
               .max_rows = 200'000,
               .margin = 0.1,
               .gates_per_tree = 0,
               .max_gates = 0},
              {.shrinkage = 0.15, .patience = 15}};
  }
  recipe.forest.read_score = goal == Goal::kSuper;
  return recipe;
}

class DefaultFit {
 public:
  DefaultFit(const Trial& start, Goal goal)
      : domain_(start.booster().domain()),
        recipe_(RecipeFor(domain_, goal)),
        structure_(domain_.inputs, start.booster().masses()) {}

  absl::Status Run(Trial& trial) {
    Trial plain = trial;
    REGULA_ASSIGN_OR_RETURN(const bool found, AddStructure(plain));
    if (plain.IsPerfect()) {
      trial = std::move(plain);
      return absl::OkStatus();
    }
    forest_.emplace(domain_.inputs, recipe_.forest);
    OfferTests(plain, 0);
    REGULA_RETURN_IF_ERROR(AddTrees(trial));
    if (found && trial.TakeIfBetter(std::move(plain), /*margin=*/-0.01)) {
      REGULA_RETURN_IF_ERROR(AddTrees(trial));
    }
    for (int pass = 0; pass < kMaxPasses && !trial.IsFinished(); ++pass) {
      const size_t before = trial.booster().simulator().steps.size();
      REGULA_ASSIGN_OR_RETURN(const bool more, AddStructure(trial, /*thorough=*/false));
      if (!more) break;
      OfferTests(trial, before);
      REGULA_RETURN_IF_ERROR(AddTrees(trial));
    }
    return absl::OkStatus();
  }

 private:
  static constexpr int kMaxPasses = 4;

  absl::StatusOr<bool> AddStructure(Trial& trial, bool thorough = true) {
    const auto search = [&](const Residual& residual) {
      return structure_(residual, std::exchange(thorough, false));
    };
    return trial.Train(search, {.least_gain = 0.002, .max_rounds = 8});
  }

  absl::Status AddTrees(Trial& trial) {
    if (trial.IsFinished()) return absl::OkStatus();
    const auto search = [&](const Residual& residual) {
      return forest_->Next(trial.booster(), residual);
    };
    return trial.Train(search, recipe_.schedule).status();
  }

  void OfferTests(const Trial& trial, size_t first_step) {
    for (const auto& step : std::span(trial.booster().simulator().steps).subspan(first_step)) {
      forest_->Offer(std::get<Term>(step).distinguisher.branch()->test);
    }
  }

  const Domain& domain_;
  Recipe recipe_;
  internal::StructureSearch structure_;
  std::optional<Forest> forest_;
};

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
    const Trial start = trial;
    REGULA_RETURN_IF_ERROR(DefaultFit(start, options.goal).Run(trial));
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
                .brier = trial.loss()};
  REGULA_ASSIGN_OR_RETURN(
      fitted.advantage, holdout.Measure(groups, trial.judged_scores(), 0.95, context.log_choices));
  return fitted;
}

}  // namespace regula::fn
