// The testers that partition a sample of lists and measure the partition on its held-out edges.
// What they measure is there in the graph, so it is good evidence from a sample of any size. That
// nothing more is there needs a sample in which it would have shown.
#include <algorithm>
#include <cmath>

#include <regula/core/internal/status.h>
#include <regula/graph/sparse/internal/cell_estimates.h>
#include <regula/graph/sparse/internal/collisions.h>
#include <regula/graph/sparse/internal/random_lists.h>
#include <regula/graph/sparse/internal/row_classes.h>
#include <regula/graph/sparse/internal/sample_rates.h>
#include <regula/graph/testers/internal/overlay.h>
#include <regula/graph/testers/internal/property_goals.h>

namespace regula::internal {
namespace {

// Many equal communities look 1 - 1/16 as far from random as they are, in this many classes.
constexpr int kUsualClasses = 16;

struct Measured {
  double distance = 0;
  double noise = 0;  // The distance that sampling error alone would give.
  uint64_t rows = 0;

  double Beyond(double floor) const {
    return std::sqrt(std::max(0.0, distance * distance - floor * floor));
  }
};

// Fewer than `wanted` on a graph with too few edges to measure them all, but at least `least`.
int AffordableClasses(const EdgeQuestion& question, int least, int wanted) {
  while (wanted > least && RateToSee(question, 1, wanted) > 1) --wanted;
  return wanted;
}

// Prices the edits as the dense testers do, with the graph's own density as the unit.
absl::StatusOr<Measured> MeasureDistance(const EdgeQuestion& question, const Property& property,
                                         double unit, double rate, int classes,
                                         FastRandom& random) {
  REGULA_ASSIGN_OR_RETURN(const ListSample sample, SampleAtRate(question, rate, 1, random));
  if (sample.held_out.empty()) return Measured{.noise = 1, .rows = sample.rows.size()};
  Goal goal = GoalsOf(property, question.graph.vertex_count()).front();
  const int directions = static_cast<int>(goal.parts.size());
  const CellEstimates cells(sample, ClassesOfRows(sample, classes, directions, random));
  double vertices = 0;
  for (int a = 0; a < cells.parts(); ++a) vertices += cells.size(a);
  BlockModel model;
  for (int a = 0; a < cells.parts(); ++a) {
    model.share.push_back(cells.size(a) / vertices);
    std::vector<double>& row = model.density.emplace_back();
    for (int b = 0; b < cells.parts(); ++b) row.push_back(cells.at(a, b).density() / unit);
  }
  for (std::vector<CellGoal>& row : goal.cells) {
    for (CellGoal& cell : row) cell = {cell.low / unit, cell.high / unit, cell.gamma};
  }
  // The cost is a share of n^2, of which the edges are then a half.
  const double good_enough = question.options.proximity / 16;
  return Measured{2 * CheapestOverlay(model, goal, good_enough, random).cost,
                  cells.ExpectedMisplacement(), sample.rows.size()};
}

double DensityOf(const GraphSize& size) { return size.edges / size.pairs(); }

// What the same measurement gives on a graph that was drawn from the template.
absl::StatusOr<double> MeasureControl(const EdgeQuestion& question, const Template& shape,
                                      double rate, int classes, FastRandom& random) {
  const uint64_t n = question.graph.vertex_count();
  const ExpectedDegrees degrees = DegreesOf(shape, n);
  if (degrees.largest > RandomLists::kMaxDegree) {
    return Invalid("a template that is tested at the scale of edges may have no degree above 2^24");
  }
  if (degrees.mean == 0) return 0.0;
  const RandomLists lists(shape, n, random.Next());
  const ListGraph drawn(n, [&](Vertex v) { return lists.List(v); });
  EdgeQuestion control = {drawn, question.size, question.options};
  control.size.edges = degrees.mean * control.size.vertices / 2;
  const double same_entries = rate * std::min(1.0, question.size.edges / control.size.edges);
  REGULA_ASSIGN_OR_RETURN(const Measured measured,
                          MeasureDistance(control, shape, DensityOf(question.size),
                                          rate < 1 ? same_entries : 1, classes, random));
  return measured.distance;
}

// Tries to reject from collisions, at falling contrasts, while that costs less than `entries`.
absl::StatusOr<Verdict> RejectStarkGraph(const EdgeQuestion& question, double entries,
                                         FastRandom& random) {
  Verdict verdict = question.Calibrated(true, 0);
  for (const double contrast : {0.9, 0.75, 0.6}) {
    const CollisionPlan plan = PlanCollisions(question, contrast);
    if (!verdict.accepted || plan.entries() > entries) break;
    REGULA_ASSIGN_OR_RETURN(verdict, CountCollisions(question, plan, random));
  }
  return verdict;
}

CollisionPlan DecidingCollisions(const EdgeQuestion& question) {
  if (!question.one_sided()) return {.roots = 1, .ends = HUGE_VAL};
  return PlanCollisions(question, question.options.proximity + LuckyContrast(question.size));
}

}  // namespace

absl::StatusOr<Verdict> TestQuasirandom(const EdgeQuestion& question, FastRandom& random) {
  // A sample of lists also gives the distance, so it is preferred while it is this small.
  constexpr double kCheapEntries = 0x1p21;
  constexpr double kPilotShare = 1.0 / 16;
  const int classes = AffordableClasses(question, 2, kUsualClasses);
  const double needed = RateToDecide(question, classes);
  const double entries = std::min(needed, 1.0) * question.size.entries();
  if (question.one_sided() && entries > kCheapEntries) {
    const CollisionPlan plan = DecidingCollisions(question);
    const double cheapest = std::min({plan.entries(), entries, 4 * kMaxQueries});
    REGULA_ASSIGN_OR_RETURN(const Verdict early,
                            RejectStarkGraph(question, kPilotShare * cheapest, random));
    if (!early.accepted) return early;
    const bool lists_will_do = needed <= HighestRate(question.size) && entries < plan.entries();
    if (!lists_will_do && plan.entries() <= kMaxQueries) {
      return CountCollisions(question, plan, random);
    }
  }
  uint64_t rows = 0;
  for (const double rate : RisingRates(question, needed)) {
    REGULA_ASSIGN_OR_RETURN(const Measured measured,
                            MeasureDistance(question, properties::Quasirandom{},
                                            DensityOf(question.size), rate, classes, random));
    rows += measured.rows;
    Verdict verdict = question.Decide(measured.Beyond(measured.noise), 1, rows);
    if (rate >= needed) return verdict;
    verdict.distance->upper = 1;
    if (measured.distance - 2 * measured.noise > question.threshold()) return verdict;
  }
  return Undecidable(question, [](const EdgeQuestion& easier) {
    return DecidingCollisions(easier).entries() <= kMaxQueries ||
           RateToDecide(easier, AffordableClasses(easier, 2, kUsualClasses)) <=
               HighestRate(easier.size);
  });
}

absl::StatusOr<double> DistanceFromQuasirandom(const Graph& graph, FastRandom& random) {
  constexpr double kFineProximity = 0.2;  // It only sets the number of classes on a small graph.
  if (graph.edge_count() == 0) return 0.0;
  const GraphSize size = {static_cast<double>(graph.vertex_count()),
                          static_cast<double>(graph.edge_count()), true};
  const EdgeQuestion question = {graph, size, {.proximity = kFineProximity}};
  REGULA_ASSIGN_OR_RETURN(
      const Measured measured,
      MeasureDistance(question, properties::Quasirandom{}, DensityOf(size), HighestRate(size),
                      AffordableClasses(question, 2, kUsualClasses), random));
  return measured.Beyond(measured.noise);
}

absl::StatusOr<Verdict> TestTemplate(const EdgeQuestion& question, const Template& shape,
                                     FastRandom& random) {
  constexpr double kRateGrowth = 3;
  const GraphSize& size = question.size;
  const double proximity = question.options.proximity;
  const double ratio = DegreesOf(shape, question.graph.vertex_count()).mean / size.degree();
  const double largest = 1 + ratio;  // Remove every edge, and add all of the template's.
  // Edits must at least make up the number of edges.
  if (const double gap = std::abs(ratio - 1);
      !question.estimate && gap > question.options.tolerance + proximity) {
    Verdict verdict = question.Decide(gap, largest, 0);
    verdict.distance->upper = largest;
    return verdict;
  }
  const auto classes_for = [&](const EdgeQuestion& asked) {
    const int parts = shape.parts();
    return AffordableClasses(asked, parts + 1, std::max(kUsualClasses, parts + parts / 4 + 6));
  };
  const int classes = classes_for(question);
  const double highest = HighestRate(size);
  uint64_t rows = 0;
  for (double rate = RateToDecide(question, classes); rate <= highest;
       rate = std::min(highest, kRateGrowth * rate)) {
    REGULA_ASSIGN_OR_RETURN(
        const Measured measured,
        MeasureDistance(question, shape, DensityOf(size), rate, classes, random));
    rows += measured.rows;
    if (measured.distance <= (question.estimate ? proximity / 2 : question.threshold())) {
      return question.Decide(measured.Beyond(measured.noise), largest, rows);
    }
    // The template's own structure may be too faint to find, and the graph then looks far from it.
    REGULA_ASSIGN_OR_RETURN(const double floor,
                            MeasureControl(question, shape, rate, classes, random));
    const bool stark = !question.estimate && measured.distance - floor > question.threshold();
    if (stark || floor <= (rate < highest ? proximity / 2 : proximity)) {
      return question.Decide(measured.Beyond(floor), largest, rows);
    }
    if (rate == highest) {
      return Undecidable(
          question, [&](const EdgeQuestion& easier) { return easier.options.proximity > floor; });
    }
  }
  return Undecidable(question, [&](const EdgeQuestion& easier) {
    return RateToDecide(easier, classes_for(easier)) <= highest;
  });
}

}  // namespace regula::internal
