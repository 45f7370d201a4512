// What Fit does when it is given no families.

#pragma once

#include <absl/status/status.h>

#include <regula/functions/fitting/internal/trial.h>

namespace regula::fn::internal {

// Trains a trial that has no terms yet. With `read_score`, trees may ask about the simulator's own
// value, which makes it a supersimulator.
absl::Status FitByDefault(bool read_score, Trial& trial);

}  // namespace regula::fn::internal
