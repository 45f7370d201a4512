// Whether some cut holds a share D of the edges. A graph whose best cut holds the share c < D gets
// there most cheaply by losing the share 1 - c/D of its edges, all from inside the sides.
#include <algorithm>
#include <cmath>

#include <regula/core/internal/status.h>
#include <regula/graph/sparse/internal/cell_estimates.h>
#include <regula/graph/sparse/internal/row_classes.h>
#include <regula/graph/sparse/internal/sample_rates.h>

namespace regula::internal {
namespace {

struct MeasuredCut {
  double share = 0;
  double deviation = 1;
};

MeasuredCut MeasureCut(const ListSample& sample, FastRandom& random) {
  if (sample.held_out.empty()) return {};
  const CellEstimates cells(sample, SidesOfRows(sample, random));
  const CellEstimate& across = cells.at(0, 1);
  const double edges = across.edges + cells.at(0, 0).edges + cells.at(1, 1).edges;
  // No share of N independent edges has a deviation above 1 / (2 sqrt(N)).
  const double variance = across.variance + cells.at(0, 0).variance + cells.at(1, 1).variance;
  return {across.edges / edges, std::sqrt(variance) / (2 * edges)};
}

// A verdict must find the least cut that is within the tolerance, and an estimate any that matters.
double RateForCut(const EdgeQuestion& question, double share) {
  constexpr int kClasses = 4;  // Twice the sides, since only half of the rows' edges are held out.
  if (question.estimate) return RateToDecide(question, kClasses);
  return RateToSee(question, 2 * share * (1 - question.options.tolerance) - 1, kClasses);
}

}  // namespace

absl::StatusOr<Verdict> TestCut(const EdgeQuestion& question, double share, FastRandom& random) {
  constexpr double kHeldOut = 0.5;  // The other edges between rows tell a cut from a community.
  constexpr double kPilotDeviations = 4;
  const auto distance_of = [&](double cut) { return std::max(0.0, 1 - cut / share); };
  // Every graph has a cut with half of its edges.
  const double largest = distance_of(0.5);
  const auto is_trivial = [&](const EdgeQuestion& asked) {
    return !asked.estimate && largest < asked.options.tolerance + asked.options.proximity;
  };
  if (is_trivial(question)) {
    return Verdict{.accepted = true, .evidence = {.confidence = 1, .basis = Basis::kProved}};
  }
  // The luck of a random graph's best cut never shows on held-out edges, and a union of cliques has
  // none. An estimate takes the middle.
  const double least_cut = 0.5 + (question.estimate ? LuckyContrast(question.size) / 4 : 0);
  const double needed = RateForCut(question, share);
  uint64_t rows = 0;
  for (const double rate : RisingRates(question, needed)) {
    REGULA_ASSIGN_OR_RETURN(const ListSample sample,
                            SampleAtRate(question, rate, kHeldOut, random));
    rows += sample.rows.size();
    const MeasuredCut cut = MeasureCut(sample, random);
    Verdict verdict = question.Decide(distance_of(std::max(cut.share, least_cut)), largest, rows);
    if (rate >= needed) return verdict;
    verdict.distance->lower = 0;
    if (distance_of(cut.share - kPilotDeviations * cut.deviation) <= question.threshold()) {
      return verdict;
    }
  }
  return Undecidable(question, [&](const EdgeQuestion& easier) {
    return is_trivial(easier) || RateForCut(easier, share) <= HighestRate(easier.size);
  });
}

}  // namespace regula::internal
