// A simulator: a short program that gives each point a probability.
//
// It keeps a sum u, and its value is u clipped to [0, 1]. With terms
// alone that is the paper's h = clip(h0 + sum of weight * f), clipped once, at the end. Under
// the logistic link u is the log odds instead, which suits noisy labels.

#pragma once

#include <cstddef>
#include <cstdint>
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

// The simulator's value becomes values[the number of cuts that it exceeds].
struct Recalibration {
  std::vector<double> cuts;    // Increasing.
  std::vector<double> values;  // One more than there are cuts.
};

// The simulator's value becomes the baseline that later terms may ask about.
struct Checkpoint {};

// How the sum u becomes a probability.
enum class Link : uint8_t {
  kClip,      // u clipped to [0, 1].
  kLogistic,  // 1 / (1 + exp(-u)), with u kept within 20 of 0.
};

struct Simulator {
  using Step = std::variant<Term, Recalibration, Checkpoint>;

  // The value before any step. If absent, each point's existing score.
  std::optional<double> start = 0.5;
  std::vector<Step> steps = {};
  Link link = Link::kClip;
  // After the last step, the value is kept between floor and 1 - floor. At most 1/2.
  double floor = 0;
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
