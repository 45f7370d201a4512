// The simulator that predicts best, with nothing to tune.
//
//   const auto fitted = Fit(domain);
//   const auto probabilities = Predict(fitted->simulator, fresh_inputs);

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/progress.h>
#include <regula/functions/data/domain.h>
#include <regula/functions/family.h>
#include <regula/functions/simulate.h>
#include <regula/functions/simulator.h>

namespace regula::fn {

struct FitOptions {
  enum class Goal : uint8_t {
    kAccurate,
    kCalibrated,       // Ends by sorting rows into levels, each set to the mean of its labels.
    kMulticalibrated,  // Also corrects each group on each level, while validation confirms it.
    kSuper,            // Lets distinguishers read the simulator's own value and earlier tests.
  };

  Goal goal = Goal::kAccurate;
  // If empty, Fit looks for parities, symmetric functions, thresholds and arithmetic, and then
  // grows decision trees that may ask about whatever it found.
  std::vector<Family> families = {};
  int64_t max_rounds = 2000;
  std::optional<uint64_t> seed = std::nullopt;  // A fixed choice if absent.
  // With the default goal and families, a sample of under 5,000 rows, or under 500 of one label,
  // may be cross-validated and then fitted whole. That predicts better, but bounds no advantage.
  bool cross_validate = true;
  Progress progress = {};
};

struct Fitted {
  Simulator simulator;
  Size size;
  Advantage advantage;  // Against FitOptions::families, or conjunctions of two bits.
  // The rows held back to decide when to stop, and the quality on them. With none held back, as on
  // a complete domain or under 20 rows, the quality is that on all rows.
  size_t validation_rows = 0;
  double accuracy = 0;
  double brier = 0;  // E(g - h)^2.
  double log_loss = 0;
  // If so, every row was a validation row in turn, and the figures are those of simulators that
  // were fitted in the same way without it.
  bool cross_validated = false;
};

// Boosts with real weights until the error on validation rows stops falling, or on a complete
// domain until no error is left. Noisy labels get the logistic link, and a sample that has both
// labels never gets a prediction of 0 or 1. This is a heuristic: only `advantage` is a guarantee.
// Time and memory are linear in the rows.
absl::StatusOr<Fitted> Fit(const Domain& domain, const FitOptions& options = {});

}  // namespace regula::fn
