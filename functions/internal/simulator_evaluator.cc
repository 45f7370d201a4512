#include <algorithm>
#include <cmath>

#include <regula/functions/internal/simulator_evaluator.h>

namespace regula::fn::internal {
namespace {

absl::Status CheckStep(const Simulator::Step& step, size_t width) {
  constexpr double kMaxWeight = 1e100;  // No number of such terms can overflow a sum.
  if (const auto* term = std::get_if<Term>(&step)) {
    if (!(std::abs(term->weight) <= kMaxWeight)) return Invalid("the weight is ", term->weight);
    return CheckDistinguisher(term->distinguisher, width);
  }
  const auto* levels = std::get_if<Recalibration>(&step);
  if (levels != nullptr &&
      (levels->values.size() != levels->cuts.size() + 1 || !std::ranges::is_sorted(levels->cuts) ||
       !std::ranges::all_of(levels->cuts, IsProbability) ||
       !std::ranges::all_of(levels->values, IsProbability))) {
    return Invalid("a recalibration needs increasing cuts and one more value, all from 0 to 1");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckSimulator(const Simulator& simulator, size_t width) {
  if (simulator.start && !IsProbability(*simulator.start)) {
    return Invalid("a simulator must start from 0 to 1, not at ", *simulator.start);
  }
  if (!(simulator.floor >= 0 && simulator.floor <= 0.5)) {
    return Invalid("a simulator's floor must be from 0 to 0.5, not ", simulator.floor);
  }
  for (size_t i = 0; i < simulator.steps.size(); ++i) {
    const absl::Status status = CheckStep(simulator.steps[i], width);
    if (!status.ok()) return At(Cat("step ", i + 1), status);
  }
  return absl::OkStatus();
}

absl::Status CheckSimulator(const Simulator& simulator, const Inputs& inputs) {
  if (!simulator.start && inputs.scores().size() != inputs.rows()) {
    return Invalid("this simulator starts from existing scores; give one for each row");
  }
  return CheckSimulator(simulator, inputs.width());
}

size_t LevelOf(Doubles cuts, double value) {
  return std::ranges::lower_bound(cuts, value) - cuts.begin();
}

SimulatorEvaluator::SimulatorEvaluator(const Inputs& inputs, const Simulator& simulator,
                                       size_t first, size_t count)
    : evaluator_(inputs, first, count),
      link_(simulator.link),
      current_(count, simulator.start.value_or(0)),
      values_(count) {
  if (!simulator.start) std::ranges::copy(inputs.scores().subspan(first, count), current_.begin());
  sum_ = SumsFor(link_, current_);
  baseline_ = current_;
}

void SimulatorEvaluator::Apply(const Simulator::Step& step) {
  if (const auto* term = std::get_if<Term>(&step)) {
    evaluator_.Values(term->distinguisher, scores(), values_);
    AddScaled(sum_, values_, term->weight);
    ApplyLink(link_, sum_, current_);
  } else if (const auto* levels = std::get_if<Recalibration>(&step)) {
    for (double& score : current_) score = levels->values[LevelOf(levels->cuts, score)];
    sum_ = SumsFor(link_, current_);
  } else {
    baseline_ = current_;
  }
}

SimulatorEvaluator EvaluateSimulator(const Simulator& simulator, const Inputs& inputs) {
  SimulatorEvaluator evaluator(inputs, simulator, 0, inputs.rows());
  for (const Simulator::Step& step : simulator.steps) evaluator.Apply(step);
  evaluator.Finish(simulator.floor);
  return evaluator;
}

}  // namespace regula::fn::internal
