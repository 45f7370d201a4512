#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <utility>

#include <regula/functions/families/internal/search.h>
#include <regula/functions/internal/bound_family.h>
#include <regula/functions/internal/simulator_evaluator.h>

namespace regula::fn::internal {
namespace {

using AboveTest = std::function<Predicate(double)>;

Predicate Rebind(const Predicate& test, const AboveTest& above) {
  Gate gate = test.gate();
  if (!gate.reads_score && !gate.reads_baseline) return test;
  if (gate.operands.empty()) return above(gate.value);
  for (Predicate& operand : gate.operands) operand = Rebind(operand, above);
  return MakePredicate(std::move(gate));
}

Distinguisher Rebind(const Distinguisher& f, const AboveTest& above) {
  const Distinguisher::Branch* branch = f.branch();
  if (branch == nullptr) return f;
  return {Rebind(branch->test, above), Rebind(branch->yes, above), Rebind(branch->no, above)};
}

// Copies of a tree share its branches, so comparing their addresses is enough.
bool IsCopyOf(const Simulator::Step& a, const Simulator::Step& b) {
  if (a.index() != b.index()) return false;
  if (const auto* term = std::get_if<Term>(&a)) {
    const Term& other = std::get<Term>(b);
    return term->weight == other.weight &&
           term->distinguisher.branch() == other.distinguisher.branch() &&
           term->distinguisher.value() == other.distinguisher.value();
  }
  const auto* levels = std::get_if<Recalibration>(&a);
  return levels == nullptr || (levels->cuts == std::get<Recalibration>(b).cuts &&
                               levels->values == std::get<Recalibration>(b).values);
}

// Whether `simulator` is the first `count` steps of `whole`.
bool IsPrefix(const Simulator& simulator, const Simulator& whole, size_t count) {
  return simulator.start == whole.start && simulator.link == whole.link &&
         simulator.floor == whole.floor &&
         std::ranges::equal(simulator.steps, std::span(whole.steps).first(count), IsCopyOf);
}

size_t LastCheckpoint(const Simulator& simulator) {
  for (size_t i = simulator.steps.size(); i-- > 0;) {
    if (std::holds_alternative<Checkpoint>(simulator.steps[i])) return i;
  }
  return 0;
}

struct BoundSearch {
  Finding operator()(const Residual& residual) const {
    const Scores& scores = residual.scores;
    if (const Simulator* source = scores.source) {
      if (IsPrefix(*simulator, *source, source->steps.size())) {
        return On(scores.current, Predicate::ScoreAbove, residual);
      }
      if (IsPrefix(*simulator, *source, LastCheckpoint(*source))) {
        return On(scores.baseline, Predicate::BaselineAbove, residual);
      }
    }
    const SimulatorEvaluator evaluator = EvaluateSimulator(*simulator, *inputs);
    const Doubles values = evaluator.scores().current;
    if (scores.source == nullptr && std::ranges::equal(values, scores.current)) {
      return On(values, Predicate::ScoreAbove, residual);
    }
    return On(
        values, [this](double cut) { return RunsSimulator(cut); }, residual);
  }

  Finding On(Doubles values, const AboveTest& above, const Residual& residual) const {
    Finding found = search({residual.values, {values, values}});
    found.distinguisher = Rebind(found.distinguisher, above);
    return found;
  }

  Predicate RunsSimulator(double cut) const {
    return Predicate::Custom(
        Cat("earlier prediction > ", cut), [run = simulator, cut](const Inputs& all, size_t row) {
          const auto value = Predict(*run, all.Select(std::array{static_cast<uint32_t>(row)}));
          return value.ok() && value->front() > cut;
        });
  }

  std::shared_ptr<const Simulator> simulator;
  const Inputs* inputs;
  Search search;
};

}  // namespace

Family BindToSimulator(Family family, const Simulator& simulator) {
  std::string name = family.name;
  return {std::move(name),
          [family = std::move(family), shared = std::make_shared<const Simulator>(simulator)](
              const Inputs& inputs) -> absl::StatusOr<Search> {
            REGULA_RETURN_IF_ERROR(CheckSimulator(*shared, inputs));
            REGULA_ASSIGN_OR_RETURN(Search search, Prepare(family, inputs));
            return BoundSearch{shared, &inputs, std::move(search)};
          }};
}

}  // namespace regula::fn::internal
