// A simulator: a short program that gives each point a probability.
//
// It keeps a sum u, which begins at `start`, and its value is u clipped to [0, 1]. With terms
// alone that is the paper's h = clip(h0 + sum of weight * f), clipped once, at the end.

#pragma once

#include <cstddef>
#include <optional>
#include <variant>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/inputs.h>
#include <regula/functions/distinguisher.h>

namespace regula::fn {

// u += weight * distinguisher.
struct Term {
  Distinguisher distinguisher;
  double weight = 0;
};

// u = values[the number of cuts that the simulator's value exceeds].
struct Recalibration {
  std::vector<double> cuts;    // Increasing.
  std::vector<double> values;  // One more than there are cuts.
};

// The simulator's value becomes the baseline that later terms may ask about.
struct Checkpoint {};

struct Simulator {
  using Step = std::variant<Term, Recalibration, Checkpoint>;

  std::optional<double> start = 0.5;  // If absent, each point's existing score.
  std::vector<Step> steps = {};
};

struct Size {
  size_t terms = 0;
  // Branches of trees, cuts of recalibrations, and the operands of each distinct gate less one.
  size_t gates = 0;
};

Size SizeOf(const Simulator& simulator);

// The simulator's value at every row. Takes time proportional to rows times size.
absl::StatusOr<std::vector<double>> Predict(const Simulator& simulator, const Inputs& inputs);

}  // namespace regula::fn
