// Runs a simulator's steps, one at a time, on a range of rows.

#pragma once

#include <cstddef>
#include <vector>

#include <absl/status/status.h>

#include <regula/functions/internal/dense.h>
#include <regula/functions/internal/evaluator.h>
#include <regula/functions/simulator.h>

namespace regula::fn::internal {

// Checks that every step is well formed and reads only the first `width` bits.
absl::Status CheckSimulator(const Simulator& simulator, size_t width);
// The same, and that the inputs have scores if it starts from them.
absl::Status CheckSimulator(const Simulator& simulator, const Inputs& inputs);

// How many of the increasing `cuts` lie below `value`.
size_t LevelOf(Doubles cuts, double value);

class SimulatorEvaluator {
 public:
  // At the simulator's start, without which the inputs must have scores. `first` is a multiple
  // of 64.
  SimulatorEvaluator(const Inputs& inputs, const Simulator& simulator, size_t first, size_t count);

  void Apply(const Simulator::Step& step);
  void Finish(double floor) { KeepWithin(floor, current_); }

  // Takes the place that `other`, on the same rows and since the same checkpoint, has reached.
  void CopyScores(const SimulatorEvaluator& other) {
    sum_ = other.sum_;
    current_ = other.current_;
  }

  Scores scores() const { return {current_, baseline_}; }
  Doubles sums() const { return sum_; }

 private:
  Evaluator evaluator_;
  Link link_;
  std::vector<double> sum_;
  std::vector<double> current_;
  std::vector<double> baseline_;
  std::vector<double> values_;
};

// A checked simulator, run to its end on all the rows.
SimulatorEvaluator EvaluateSimulator(const Simulator& simulator, const Inputs& inputs);

}  // namespace regula::fn::internal
