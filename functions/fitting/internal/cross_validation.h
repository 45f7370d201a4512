// The default fit of a table that has too little evidence to spare any rows. Cross-validation
// chooses how to grow the trees and how many, and they are then grown on all the rows.

#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/fitting/internal/trial.h>

namespace regula::fn::internal {

// Whether a sample has few rows, or few of one label.
bool IsScarce(const Domain& domain);

struct CrossValidated {
  Simulator simulator;
  // Each row's prediction by a simulator that was grown in the same way, without that row.
  std::vector<double> out_of_fold;
};

// The domain must be valid and have at least as many rows as there are folds.
absl::StatusOr<CrossValidated> CrossValidate(const Domain& domain, std::optional<uint64_t> seed,
                                             FitBudget& budget);

}  // namespace regula::fn::internal
