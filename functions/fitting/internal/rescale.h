// Platt scaling: the straight line from a simulator's sums to the log odds of the labels.

#pragma once

#include <optional>

#include <regula/functions/internal/dense.h>

namespace regula::fn::internal {

// The log odds are at_start + slope * (sum - the sum at the start).
struct Rescaling {
  double slope = 1;
  double at_start = 0;
  double log_loss = 0;  // On the rows that it was fitted to.
};

// How many lines FitRescaling chooses from, as a logarithm: it rounds both numbers.
double LogRescalings();

// The line with the least log loss, on rows that the sums were not fitted to. `gains` is each sum
// less the sum at the start. With `even_at`, only lines on which that gain has even odds.
//
// One more row of each label is imagined, spread over all the rows, so the slope stays finite when
// the sums separate the labels.
Rescaling FitRescaling(Doubles masses, Doubles target, Doubles gains,
                       std::optional<double> even_at = std::nullopt);

}  // namespace regula::fn::internal
