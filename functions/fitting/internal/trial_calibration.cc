// The steps that make a trial's values mean what they say.

#include <algorithm>
#include <cmath>
#include <utility>

#include <regula/functions/fitting/internal/quantize.h>
#include <regula/functions/fitting/internal/rescale.h>
#include <regula/functions/fitting/internal/trial.h>

namespace regula::fn::internal {

bool Trial::MakeLogistic() {
  if (link() == Link::kLogistic) return true;
  if (!held_ || !booster_.simulator().start || !IsPlainSum()) return false;
  const double start = booster_.simulator().start.value_or(0);
  std::vector<double> gains(held_->sums().begin(), held_->sums().end());
  for (double& gain : gains) gain -= start;
  // A line that moves the point of even odds changes the predicted labels, so it must gain more
  // than chance would give it: 2 in log likelihood, at the 5% level.
  const Doubles target = context_->holdout.judged().target;
  const Rescaling pinned = FitRescaling(judged_masses_, target, gains, 0.5 - start);
  const Rescaling free = FitRescaling(judged_masses_, target, gains);
  const bool moves = (pinned.log_loss - free.log_loss) * static_cast<double>(gains.size()) > 2;
  const Rescaling& line = moves ? free : pinned;
  booster_.MakeLogistic(line.slope, line.at_start);
  context_->log_choices += LogRescalings();
  Reevaluate();
  return true;
}

void Trial::Soften() {
  const Domain& whole = context_->holdout.whole();
  const Domain& judged = context_->holdout.judged();
  if (whole.complete || std::ranges::min(whole.target) == std::ranges::max(whole.target)) return;
  const auto log_loss_at = [&](const Trial& trial, double floor) {
    const Doubles scores = trial.judged_scores().current;
    std::vector<double> h(scores.begin(), scores.end());
    KeepWithin(floor, h);
    return LogLoss(judged_masses_, judged.target, h);
  };
  const double least = FloorFor(whole.rows(), IsPerfect());
  double floor = least;
  if (!held_) {
    floor = 1 / static_cast<double>(whole.rows() + 2);  // Laplace's rule of succession.
  } else if (link() == Link::kClip && !IsPerfect()) {
    // A clipped sum reaches 0 and 1 on rows of any risk, so its floor is a value to be fitted.
    floor = 1 / static_cast<double>(whole.rows());
    for (double higher = 2 * floor; higher < 0.5; higher *= 2) {
      if (log_loss_at(*this, higher) < log_loss_at(*this, floor)) floor = higher;
    }
    Trial logistic = *this;
    if (logistic.MakeLogistic() && log_loss_at(logistic, least) < log_loss_at(*this, floor)) {
      *this = std::move(logistic);
      floor = least;
    }
  }
  context_->log_choices += std::log(2 * std::log2(whole.rows() + 2));
  booster_.SetFloor(floor);
  Reevaluate();
}

// A fit without error is most likely an exact rule, which deserves near certainty. If it is not,
// the square only doubles the log loss of its rare mistakes. Any other floor is far below the least
// risk that the rows could reveal, so it costs nothing, and only limits the loss on a freak row.
double FloorFor(size_t rows, bool exact) {
  constexpr double kBelowOneRow = 50;
  constexpr double kLeastFloor = 1e-9;  // It still shows in nine decimals.
  const auto count = static_cast<double>(rows);
  return std::max(1 / (count * (exact ? count : kBelowOneRow)), kLeastFloor);
}

void Trial::Calibrate() {
  constexpr double kNegligibleRows =
      0.05;  // Levels merge if that costs less than this much of a row.
  const bool complete = booster_.domain().complete;
  std::vector<double> cuts =
      Quantize(booster_.scores().current, booster_.masses(),
               complete ? 0 : kNegligibleRows / static_cast<double>(booster_.sums().size()));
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
  constexpr double kGrid = 1000;  // Values are rounded, so that the choices can be counted.
  constexpr double kLeastVariance = 0.02;  // A level that looks pure may still err once in 50.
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
  for (const double value : values)
    chance += std::max(value * (1 - value), kLeastVariance) * row_mass;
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
