// Runs a simulator's steps, one at a time, on a range of rows.

#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <absl/status/status.h>

#include <regula/functions/internal/dense.h>
#include <regula/functions/internal/evaluator.h>
#include <regula/functions/simulator.h>

namespace regula::fn::internal {

// Checks that every step is well formed and reads only the first `width` bits.
absl::Status CheckSimulator(const Simulator& simulator, size_t width);

// How many of the increasing `cuts` lie below `value`.
size_t LevelOf(Doubles cuts, double value);

class Playback {
 public:
  // Without `start`, the inputs must have scores. `first` is a multiple of 64.
  Playback(const Inputs& inputs, std::optional<double> start, size_t first, size_t count);

  void Apply(const Simulator::Step& step);

  // Takes the place that `other`, on the same rows and since the same checkpoint, has reached.
  void CopyScores(const Playback& other) {
    sum_ = other.sum_;
    current_ = other.current_;
  }

  Scores scores() const { return {current_, baseline_}; }

 private:
  Evaluator evaluator_;
  std::vector<double> sum_;
  std::vector<double> current_;
  std::vector<double> baseline_;
  std::vector<double> values_;
};

// A checked simulator, played to its end on all the rows.
Playback Play(const Simulator& simulator, const Inputs& inputs);

}  // namespace regula::fn::internal
