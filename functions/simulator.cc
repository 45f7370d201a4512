#include <algorithm>

#include <regula/functions/internal/gate.h>
#include <regula/functions/internal/simulator_evaluator.h>
#include <regula/functions/simulator.h>

namespace regula::fn {

Size SizeOf(const Simulator& simulator) {
  Size size;
  absl::flat_hash_set<const internal::Gate*> seen;
  const auto count_gate = [&](const Predicate& gate) {
    size.gates += std::max<size_t>(gate.gate().operands.size(), 1) - 1;
  };
  for (const Simulator::Step& step : simulator.steps) {
    if (const auto* term = std::get_if<Term>(&step)) {
      ++size.terms;
      internal::ForEachTest(term->distinguisher, [&](const Predicate& test) {
        ++size.gates;
        internal::ForEachNewGate(test, seen, count_gate);
      });
    } else if (const auto* levels = std::get_if<Recalibration>(&step)) {
      size.gates += levels->cuts.size();
    }
  }
  return size;
}

absl::StatusOr<std::vector<double>> Predict(const Simulator& simulator, const Inputs& inputs) {
  constexpr size_t kBlock = 8192;  // The running sums of a block stay in the cache.
  REGULA_RETURN_IF_ERROR(internal::CheckSimulator(simulator, inputs));
  std::vector<double> predictions(inputs.rows());
  internal::ParallelFor((inputs.rows() + kBlock - 1) / kBlock, [&](size_t block) {
    const size_t first = block * kBlock;
    internal::SimulatorEvaluator evaluator(inputs, simulator, first,
                                           std::min(kBlock, inputs.rows() - first));
    for (const Simulator::Step& step : simulator.steps) evaluator.Apply(step);
    evaluator.Finish(simulator.floor);
    std::ranges::copy(evaluator.scores().current, predictions.data() + first);
  });
  return predictions;
}

}  // namespace regula::fn
