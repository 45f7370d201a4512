#include <algorithm>
#include <cmath>
#include <utility>

#include <regula/functions/fitting/internal/trial.h>

namespace regula::fn::internal {
namespace {

constexpr double kNoLoss = 1e-14;  // What rounding leaves of a perfect fit.

// A short step needs its length only roughly.
regularity::Options<double> EngineOptions(const Schedule& schedule) {
  return {.delta = 1e-12,
          .step = regularity::Step::kReal,
          .shrinkage = schedule.shrinkage,
          .tolerance = schedule.shrinkage < 1 ? 0.1 : 1e-9};
}

double MeanTarget(const Domain& domain) {
  const double mean = Dot(MassesOf(domain), domain.target);
  const auto [low, high] = std::ranges::minmax(domain.target);
  return std::clamp(mean, low, high);
}

}  // namespace

// The number of terms is not known in advance, so progress approaches 1 without reaching it.
void FitBudget::Count(int64_t terms) {
  constexpr double kTypicalTerms = 200;
  tried += terms;
  if (progress) progress(1 - kTypicalTerms / (kTypicalTerms + static_cast<double>(tried)));
}

Trial::Trial(FitContext& context, Link link)
    : context_(&context),
      booster_(context.holdout.kept(), MeanTarget(context.holdout.kept()), link),
      judged_masses_(MassesOf(context.holdout.judged())),
      entropy_(LogLoss(judged_masses_, context.holdout.judged().target,
                       context.holdout.judged().target)) {
  Reevaluate();
}

void Trial::Reevaluate() {
  if (const Domain* held = context_->holdout.held()) {
    held_ = EvaluateSimulator(booster_.simulator(), held->inputs);
  }
  loss_ = MeasureLoss();
}

double Trial::Brier() const {
  return SquaredError(judged_masses_, context_->holdout.judged().target, judged_scores().current);
}

double Trial::MeasureLoss() const {
  if (link() == Link::kClip) return Brier();
  const Doubles target = context_->holdout.judged().target;
  return std::max(0.0, LogLoss(judged_masses_, target, judged_scores().current) - entropy_);
}

bool Trial::IsPerfect() const { return loss_ < kNoLoss && booster_.Potential() < kNoLoss; }

bool Trial::IsFinished() const {
  return std::ssize(booster_.simulator().steps) >= context_->budget.max_rounds || IsPerfect();
}

absl::StatusOr<bool> Trial::Train(
    absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search, const Schedule& schedule) {
  const auto& steps = booster_.simulator().steps;
  const size_t before = steps.size();
  const int64_t rounds =
      std::min(schedule.max_rounds, context_->budget.max_rounds - std::ssize(steps));
  // A gain of less than one row's share of the loss is as likely as not to be luck.
  const double least_gain = std::max(
      schedule.least_gain, held_ ? 0.5 / static_cast<double>(judged_masses_.size()) : 1e-6);
  size_t best = before;
  std::vector<double> best_sums(booster_.sums().begin(), booster_.sums().end());
  std::optional<SimulatorEvaluator> best_held = held_;
  const auto proceed = [&](size_t terms) {
    if (terms == 0) return rounds > 0;
    context_->budget.Count(1);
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
  REGULA_RETURN_IF_ERROR(
      booster_.Run(search, EngineOptions(schedule), proceed, schedule.ridge).status());
  booster_.Rewind(best, best_sums);
  held_ = std::move(best_held);
  // The held rows decide `best`, and whether the run ended there for being perfect.
  context_->log_choices += std::log(2 * (static_cast<double>(std::max<int64_t>(rounds, 0)) + 1));
  return best > before;
}

absl::Status Trial::Extend(absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search,
                           const Schedule& schedule, int64_t terms) {
  const auto proceed = [&](size_t added) {
    if (added > 0 && held_) held_->Apply(booster_.simulator().steps.back());
    return std::cmp_less(added, terms);
  };
  REGULA_RETURN_IF_ERROR(
      booster_.Run(search, EngineOptions(schedule), proceed, schedule.ridge).status());
  loss_ = MeasureLoss();
  return absl::OkStatus();
}

bool Trial::TakeIfBetter(Trial other, double margin) {
  context_->log_choices += std::log(2);
  const bool alike = link() == other.link();
  if ((alike ? other.loss_ : other.Brier()) >= (alike ? loss_ : Brier()) * (1 - margin))
    return false;
  *this = std::move(other);
  return true;
}

bool Trial::IsPlainSum() const {
  bool plain = true;
  for (const Simulator::Step& step : booster_.simulator().steps) {
    const auto* term = std::get_if<Term>(&step);
    if (term == nullptr) return false;
    ForEachTest(term->distinguisher,
                [&](const Predicate& test) { plain &= !test.gate().reads_score; });
  }
  return plain;
}

void Trial::Merge(Trial other) {
  if (!held_ || link() != other.link() || !IsPlainSum() || !other.IsPlainSum()) {
    TakeIfBetter(std::move(other));
    return;
  }
  Trial mean = *this;
  mean.booster_.AverageWith(other.booster_);
  TakeIfBetter(std::move(other));
  if (std::ssize(mean.booster_.simulator().steps) > context_->budget.max_rounds) return;
  mean.Reevaluate();
  TakeIfBetter(std::move(mean));
}

}  // namespace regula::fn::internal
