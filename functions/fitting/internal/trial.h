// A simulator being fitted to the kept rows and watched on the held ones.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

#include <regula/functions/internal/booster.h>
#include <regula/functions/internal/holdout.h>
#include <regula/functions/internal/simulator_evaluator.h>

namespace regula::fn::internal {

// What all the trials of one fit share.
struct FitContext {
  const Holdout& holdout;
  int64_t max_rounds;
  // The logarithm of the number of ways that the held rows could have steered the fit so far.
  double log_choices = 0;
};

struct Schedule {
  double shrinkage = 1;
  size_t patience = 1;    // Stop after this many terms without a gain.
  double least_gain = 0;  // The share of the loss that counts as a gain.
  int64_t max_rounds = INT64_MAX;
};

// Copy one to try two ways on from the same point.
class Trial {
 public:
  explicit Trial(FitContext& context);

  // Boosts, and then goes back to the last gain. Returns whether there was one.
  absl::StatusOr<bool> Train(absl::FunctionRef<absl::StatusOr<Finding>(const Residual&)> search,
                             const Schedule& schedule);

  // Becomes `other` if that has the lower loss, by more than the share `margin`.
  bool TakeIfBetter(Trial other, double margin = 0);

  // Becomes `other`, or the mean of the two, if that is better. Needs held rows, and what
  // Booster::AverageWith needs.
  void Merge(Trial other);

  // Sorts the rows into a few levels, and sets each to the mean of its labels.
  void Calibrate();

  double loss() const { return loss_; }  // Mean squared error on the judged rows.
  bool IsPerfect() const;
  bool IsFinished() const;  // Perfect, or out of rounds.
  const Booster<double>& booster() const { return booster_; }
  Scores judged_scores() const { return held_ ? held_->scores() : booster_.scores(); }

 private:
  double MeasureLoss() const;
  std::vector<double> ValuesByValidation(Doubles cuts, Doubles trained);

  FitContext* context_;
  Booster<double> booster_;
  std::optional<SimulatorEvaluator> held_;
  std::vector<double> judged_masses_;
  double loss_;
};

}  // namespace regula::fn::internal
