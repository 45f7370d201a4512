#include <algorithm>
#include <cmath>
#include <memory>
#include <span>
#include <utility>
#include <variant>

#include <regula/core/internal/status.h>
#include <regula/graph/certify/internal/exact_loss.h>
#include <regula/graph/testers/internal/block_model.h>
#include <regula/graph/testers/internal/classes.h>
#include <regula/graph/testers/internal/estimator.h>
#include <regula/graph/testers/internal/overlay.h>
#include <regula/graph/testers/internal/pattern_cost.h>
#include <regula/graph/testers/internal/property_goals.h>
#include <regula/graph/testers/internal/whole_graph.h>

namespace regula::internal {
namespace {

// No two graphs are this far apart.
constexpr double kBeyondAnyDistance = 0.5;

std::span<const Template> TemplatesOf(const Property& property) {
  if (const auto* one = std::get_if<Template>(&property)) return {one, 1};
  if (const auto* any = std::get_if<properties::AnyTemplate>(&property)) return any->templates;
  return {};
}

bool AsksRegularity(const Goal& goal) {
  return std::ranges::any_of(goal.cells, [](const std::vector<CellGoal>& row) {
    return std::ranges::min(row, {}, &CellGoal::gamma).gamma < kAnyRegularity;
  });
}

}  // namespace

absl::StatusOr<ExactEdits> PlanExactEdits(const Template& shape, uint64_t vertices) {
  REGULA_ASSIGN_OR_RETURN(ExactLoss loss,
                          shape.sizes.empty()
                              ? ExactLoss::Create(vertices, shape.parts(), shape.gamma)
                              : ExactLoss::WithSizes(PartSizes(shape, vertices), shape.gamma));
  return [shared = std::make_shared<const ExactLoss>(std::move(loss)),
          shape](const BitMatrix& graph) -> std::optional<int64_t> {
    return shared->Profile(graph).Loss(shape);
  };
}

Estimator::Estimator(const Property& property, double accuracy, uint64_t vertices)
    : accuracy_(accuracy), goals_(GoalsOf(property, vertices)), pattern_(PatternOf(property)) {
  constexpr uint64_t kLargestExact = 12;
  if (vertices > kLargestExact) return;
  for (const Template& shape : TemplatesOf(property)) {
    if (!shape.gamma) break;
    absl::StatusOr<ExactEdits> exact = PlanExactEdits(shape, vertices);
    if (exact.ok()) exact_.push_back(*std::move(exact));
  }
  if (exact_.size() < goals_.size()) exact_.clear();
}

// A graph that meets the goal must not look flat. A pattern of depth d among k parts rises above
// the noise of a sample once that has a fair multiple of k / d^2 vertices. Goals whose parts may
// have any size ask for empty or complete cells, which are far easier to see.
double Estimator::sample_factor() const {
  double factor = 2.25;
  for (const Goal& goal : goals_) {
    if (goal.parts.front().low == 0 && goal.parts.front().high == 1) continue;
    factor = std::max(factor, std::min(8.0, static_cast<double>(goal.parts.size()) / 2));
  }
  return factor;
}

bool Estimator::bounds_whole_graphs() const {
  return !pattern_ && std::ranges::none_of(goals_, AsksRegularity);
}

size_t Estimator::most_classes() const {
  size_t parts = 0;
  for (const Goal& goal : goals_) parts = std::max(parts, goal.parts.size());
  return std::clamp<size_t>(2 * parts, 24, 80);
}

DistanceInterval Estimator::FromSample(const BitMatrix& sample, const BitMatrix& census,
                                       FastRandom& random) const {
  const MovablePartition classes = FindClasses(sample, most_classes(), random);
  BlockModel model = ModelOf(classes);
  model.share = SharesFromCensus(classes, census);
  double cost = kBeyondAnyDistance;
  for (const Goal& goal : goals_) {
    if (cost <= good_enough()) break;
    cost = std::min(cost, CheapestOverlay(model, goal, good_enough(), random).cost);
  }
  return Around(cost, model);
}

DistanceInterval Estimator::FromWholeGraph(const BitMatrix& graph, FastRandom& random) const {
  double cost = kBeyondAnyDistance;
  if (exact()) {
    for (const ExactEdits& exact_edits : exact_) {
      const std::optional<int64_t> edits = exact_edits(graph);
      if (edits) cost = std::min(cost, static_cast<double>(*edits) / std::pow(graph.rows(), 2));
    }
    return {cost, cost, cost};
  }
  const MovablePartition classes = FindClasses(graph, most_classes(), random);
  const BlockModel model = ModelOf(classes);
  for (const Goal& goal : goals_) {
    if (cost <= good_enough()) break;
    const Overlay overlay = CheapestOverlay(model, goal, good_enough(), random).overlay;
    cost = std::min(cost, WholeGraphCost(classes, goal, overlay, good_enough(), random));
  }
  DistanceInterval distance = Around(cost, model);
  if (bounds_whole_graphs()) distance.upper = distance.estimate;
  return distance;
}

DistanceInterval Estimator::Around(double cost, const BlockModel& model) const {
  double least = cost;
  if (pattern_) {
    cost = std::min(cost, CostOfEmptyingCells(model, *pattern_));
    least = std::min(cost, CostOfDisjointCopies(model, *pattern_));
  }
  return {.estimate = cost,
          .lower = std::max(0.0, least - accuracy_),
          .upper = std::min(kBeyondAnyDistance, cost + accuracy_)};
}

}  // namespace regula::internal
