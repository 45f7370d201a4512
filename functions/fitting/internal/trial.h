// A simulator being fitted to the kept rows and watched on the held ones.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

#include <regula/core/progress.h>
#include <regula/functions/internal/booster.h>
#include <regula/functions/internal/holdout.h>
#include <regula/functions/internal/simulator_evaluator.h>

namespace regula::fn::internal {

// The limit on a simulator's terms, and the count of all the terms tried.
struct FitBudget {
  int64_t max_rounds;
  const Progress& progress;
  int64_t tried = 0;

  void Count(int64_t terms);
};

// What the trials on one set of rows share.
struct FitContext {
  const Holdout& holdout;
  FitBudget& budget;
  // The logarithm of the number of ways that the held rows could have steered the fit so far.
  double log_choices = 0;
};

struct Schedule {
  double shrinkage = 1;
  size_t patience = 1;    // Stop after this many terms without a gain.
  double least_gain = 0;  // The share of the loss that counts as a gain.
  int64_t max_rounds = INT64_MAX;
  double ridge = 1;  // See Booster::Run.
};

// Copy one to try two ways on from the same point.
class Trial {
 public:
  explicit Trial(FitContext& context, Link link = Link::kClip);

  // A trial on the same rows, with no terms.
  Trial Restart(Link link) const { return Trial(*context_, link); }

  // Boosts, and then goes back to the last gain. Returns whether there was one.
  absl::StatusOr<bool> Train(absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search,
                             const Schedule& schedule);

  // Boosts by this many terms, whatever they gain.
  absl::Status Extend(absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search,
                      const Schedule& schedule, int64_t terms);

  // Becomes `other` if that has the lower loss, by more than the share `margin`.
  bool TakeIfBetter(Trial other, double margin = 0);

  // Becomes `other`, or the mean of the two, if that is better.
  void Merge(Trial other);

  // Sorts the rows into a few levels, and sets each to the mean of its labels.
  void Calibrate();

  // Turns a clipped sum into log odds, by Platt scaling on the held rows. Returns whether the link
  // is then logistic: not if there are no such rows, or if the simulator reads or starts from a
  // score.
  bool MakeLogistic();

  // The last step of a fit to a sample, which no finite sample can make certain of any label. Takes
  // the logistic link if the held rows prefer it, and keeps the predictions away from 0 and 1.
  void Soften();

  // On the judged rows: the mean squared error, or under the logistic link, the log loss in excess
  // of the least possible.
  double loss() const { return loss_; }
  Link link() const { return booster_.simulator().link; }
  bool IsPerfect() const;
  bool IsFinished() const;  // Perfect, or out of rounds.
  const Booster<double>& booster() const { return booster_; }
  Scores judged_scores() const { return held_ ? held_->scores() : booster_.scores(); }
  Doubles judged_sums() const { return held_ ? held_->sums() : booster_.sums(); }

 private:
  double MeasureLoss() const;
  double Brier() const;
  void Reevaluate();
  bool IsPlainSum() const;  // Whether it has only terms, and none reads its own value.
  std::vector<double> ValuesByValidation(Doubles cuts, Doubles trained);

  FitContext* context_;
  Booster<double> booster_;
  std::optional<SimulatorEvaluator> held_;
  std::vector<double> judged_masses_;
  double entropy_;  // Of the judged labels, which is 0 unless they are probabilities.
  double loss_ = 0;
};

// How near to 0 and 1 a fit to `rows` rows may predict, given whether it is `exact` on them all.
double FloorFor(size_t rows, bool exact);

}  // namespace regula::fn::internal
