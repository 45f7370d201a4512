#include <algorithm>
#include <cmath>
#include <utility>

#include <regula/functions/fitting/internal/quantize.h>
#include <regula/functions/fitting/internal/trial.h>

namespace regula::fn::internal {
namespace {

constexpr double kNoLoss = 1e-14;

double MeanTarget(const Domain& domain) {
  const double mean = Dot(MassesOf(domain), domain.target);
  const auto [low, high] = std::ranges::minmax(domain.target);
  return std::clamp(mean, low, high);
}

}  // namespace

Trial::Trial(FitContext& context)
    : context_(&context),
      booster_(context.holdout.kept(), MeanTarget(context.holdout.kept())),
      judged_masses_(MassesOf(context.holdout.judged())) {
  if (const Domain* held = context.holdout.held()) held_ = EvaluateSimulator(booster_.simulator(), held->inputs);
  loss_ = MeasureLoss();
}

double Trial::MeasureLoss() const {
  return SquaredError(judged_masses_, context_->holdout.judged().target, judged_scores().current);
}

bool Trial::IsPerfect() const { return loss_ < kNoLoss && booster_.Potential() < kNoLoss; }

bool Trial::IsFinished() const {
  return std::ssize(booster_.simulator().steps) >= context_->max_rounds || IsPerfect();
}

absl::StatusOr<bool> Trial::Train(
    absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search, const Schedule& schedule) {
  const auto& steps = booster_.simulator().steps;
  const size_t before = steps.size();
  const int64_t rounds = std::min(schedule.max_rounds, context_->max_rounds - std::ssize(steps));
  // A gain of less than one row's share of the loss is as likely as not to be luck.
  const double least_gain = std::max(
      schedule.least_gain, held_ ? 0.5 / static_cast<double>(judged_masses_.size()) : 1e-6);
  size_t best = before;
  std::vector<double> best_sums(booster_.sums().begin(), booster_.sums().end());
  std::optional<SimulatorEvaluator> best_held = held_;
  const auto proceed = [&](size_t terms) {
    if (terms == 0) return rounds > 0;
    if (held_) held_->Apply(steps.back());
    const double loss = MeasureLoss();
    // Once the held rows are all right, they have nothing to say against fitting the kept ones.
    if (loss < loss_ * (1 - least_gain) || loss < kNoLoss) {
      loss_ = loss;
      best = steps.size();
      std::ranges::copy(booster_.sums(), best_sums.begin());
      if (held_) best_held->CopyScores(*held_);
    }
    return steps.size() - best < schedule.patience && std::cmp_less(terms, rounds) && !IsPerfect();
  };
  const regularity::Options<double> options{.delta = 1e-12,
                                            .step = regularity::Step::kReal,
                                            .shrinkage = schedule.shrinkage,
                                            .tolerance = schedule.shrinkage < 1 ? 0.1 : 1e-9};
  REGULA_RETURN_IF_ERROR(booster_.Run(search, options, proceed).status());
  booster_.Rewind(best, best_sums);
  held_ = std::move(best_held);
  // The held rows decide `best`, and whether the run ended there for being perfect.
  context_->log_choices += std::log(2 * (static_cast<double>(std::max<int64_t>(rounds, 0)) + 1));
  return best > before;
}

bool Trial::TakeIfBetter(Trial other, double margin) {
  context_->log_choices += std::log(2);
  if (other.loss_ >= loss_ * (1 - margin)) return false;
  *this = std::move(other);
  return true;
}

void Trial::Merge(Trial other) {
  Trial mean = *this;
  mean.booster_.AverageWith(other.booster_);
  TakeIfBetter(std::move(other));
  if (std::ssize(mean.booster_.simulator().steps) > context_->max_rounds) return;
  mean.held_ = EvaluateSimulator(mean.booster_.simulator(), context_->holdout.held()->inputs);
  mean.loss_ = mean.MeasureLoss();
  TakeIfBetter(std::move(mean));
}

void Trial::Calibrate() {
  const bool complete = booster_.domain().complete;
  std::vector<double> cuts =
      Quantize(booster_.scores().current, booster_.masses(),
               complete ? 0 : 0.05 / static_cast<double>(booster_.sums().size()));
  std::vector<double> values = booster_.MeansOn(cuts).values;
  if (held_) values = ValuesByValidation(cuts, values);
  booster_.Recalibrate(std::move(cuts), values);
  if (held_) held_->Apply(booster_.simulator().steps.back());
  loss_ = MeasureLoss();
}

// The kept rows flatter a simulator that was fitted to them, and the held rows are few. So this
// takes whichever blend of the levels' predictions and their kept means the held rows prefer, and
// moves from it towards the held means only as far as they differ by more than chance.
std::vector<double> Trial::ValuesByValidation(Doubles cuts, Doubles trained) {
  constexpr double kGrid = 1000;
  const std::vector<LevelSum> predicted =
      SumByLevel(cuts, booster_.scores().current, booster_.masses(), booster_.scores().current);
  const std::vector<LevelSum> held =
      SumByLevel(cuts, held_->scores().current, judged_masses_, context_->holdout.judged().target);
  std::vector<double> values;
  double misfit = INFINITY;
  for (const double trust : {1.0, 0.5, 0.0}) {
    std::vector<double> blend(held.size());
    double error = 0;
    for (size_t i = 0; i < blend.size(); ++i) {
      blend[i] = trust * trained[i] + (1 - trust) * predicted[i].Mean();
      error += held[i].mass * std::pow(held[i].Mean() - blend[i], 2);
    }
    if (error >= misfit) continue;
    misfit = error;
    values = std::move(blend);
  }
  context_->log_choices += std::log(6);

  const double row_mass = 1 / static_cast<double>(judged_masses_.size());
  double chance = 0;
  for (const double value : values) chance += std::max(value * (1 - value), 0.02) * row_mass;
  if (misfit <= 2 * chance) return values;
  for (size_t i = 0; i < values.size(); ++i) {
    const double signal = (misfit - chance) * held[i].mass;
    const double share = signal / (signal + chance / static_cast<double>(values.size()));
    values[i] = std::round(std::lerp(values[i], held[i].Mean(), share) * kGrid) / kGrid;
    context_->log_choices += std::log(kGrid + 1);
  }
  return values;
}

}  // namespace regula::fn::internal
