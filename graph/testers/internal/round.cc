// Sample sizes. Those that theory proves are far too large to draw, so these were set by the
// experiment in bench/tester_accuracy_bench.cc.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <variant>

#include <absl/strings/str_format.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/testers/internal/check_property.h>
#include <regula/graph/testers/internal/estimator.h>
#include <regula/graph/testers/internal/finding.h>
#include <regula/graph/testers/internal/property_goals.h>
#include <regula/graph/testers/internal/round.h>

namespace regula::internal {
namespace {

constexpr double kCalibratedConfidence = 0.95;
constexpr Evidence kCertain = {.confidence = 1, .basis = Basis::kProved};
constexpr double kSmallestSample = 256;
constexpr uint64_t kAnchors = 128;

using SampleRule = std::function<double(double proximity)>;
using Sample = std::span<const Vertex>;

absl::Status CheckTest(const Property& property, const TestOptions& options, uint64_t vertices) {
  REGULA_RETURN_IF_ERROR(CheckProperty(property));
  const bool unused = std::holds_alternative<properties::Canonical>(property);
  if (!(options.proximity > 0 && options.proximity < 0.5) && !(unused && options.proximity == 0)) {
    return Invalid(Option("proximity", "--proximity"), " must be above 0 and below 1/2, not ",
                   options.proximity, "; it is a number of edits divided by n^2");
  }
  if (!(options.tolerance >= 0 && options.tolerance + options.proximity < 0.5)) {
    return Invalid(Option("tolerance", "--tolerance"),
                   " must be at least 0, and below 1/2 less the proximity, not ",
                   options.tolerance);
  }
  if (vertices == 0) return Invalid("the graph has no vertices, so there is nothing to test");
  return absl::OkStatus();
}

absl::StatusOr<uint64_t> SampleSize(const SampleRule& rule, double proximity, uint64_t vertices) {
  const auto size = [&](double at) {
    return std::min(std::max(std::ceil(rule(at) - 1e-6), kSmallestSample),
                    static_cast<double>(vertices));
  };
  if (size(proximity) <= kLargestTestSample) return static_cast<uint64_t>(size(proximity));
  int steps = 1;
  while (size(steps * 1e-4) > kLargestTestSample) ++steps;
  return Invalid("proximity ", proximity, " needs a sample of more than ",
                 Commas(kLargestTestSample), " vertices, which is the limit; use ",
                 absl::StrFormat("%.4f", steps * 1e-4), " or more");
}

uint64_t PairsAmong(uint64_t vertices) { return vertices * (vertices - 1) / 2; }

double DensityOf(const BitMatrix& graph) {
  const uint64_t ordered_pairs = std::max<uint64_t>(1, 2 * PairsAmong(graph.rows()));
  return static_cast<double>(graph.Count()) / static_cast<double>(ordered_pairs);
}

// A round that reads the subgraph which `size` of the graph's `vertices` induce.
Round InducedRound(uint64_t size, uint64_t vertices) {
  return {.evidence = {size, PairsAmong(size), kCalibratedConfidence, Basis::kCalibrated},
          .reads_everything = size == vertices};
}

absl::StatusOr<Round> CanonicalRound(const properties::Canonical& tester, double tolerance,
                                     uint64_t vertices) {
  if (tolerance > 0) return Invalid("a canonical tester takes no tolerance: its predicate decides");
  Round round = InducedRound(std::min(tester.sample, vertices), vertices);
  round.evidence.confidence = 1 - tester.error;
  round.evidence.basis = Basis::kAssumed;
  round.one_sided = tester.one_sided;
  round.run = [accepts = tester.accepts](const GraphRef& graph, Sample sample,
                                         FastRandom& /*random*/) -> absl::StatusOr<Verdict> {
    REGULA_ASSIGN_OR_RETURN(const BitMatrix induced, graph.Induced(sample));
    return Verdict{.accepted = accepts(induced), .density = DensityOf(induced)};
  };
  return round;
}

// A one-sided tester.
struct WitnessSearch {
  SampleRule sample;
  std::function<Finding(const BitMatrix&, size_t effort)> find;
  // Refuting a colouring can be out of reach even when the graph is far from having one.
  bool estimates_when_stuck = false;
};

// The hardest far graphs that we know are random ones, of the least density that is far. A sample
// of one has a copy once the expected number of them is well above 1.
SampleRule PatternSampleRule(const BitMatrix& pattern) {
  const auto vertices = static_cast<double>(pattern.rows());
  const auto edges = static_cast<double>(pattern.Count()) / 2;
  const auto colors = static_cast<double>(ChromaticNumber(pattern));
  return [=](double proximity) {
    const double density = std::min(1.0, 2 * proximity * (colors - 1));
    return std::max(16 / proximity, vertices * std::pow(density, -edges / vertices));
  };
}

std::optional<WitnessSearch> WitnessSearchFor(const Property& property) {
  const SampleRule usual = [](double proximity) { return 16 / proximity; };
  if (std::holds_alternative<properties::Bipartite>(property)) {
    return WitnessSearch{usual, [](const BitMatrix& g, size_t) { return FindOddCycle(g); }};
  }
  if (std::holds_alternative<properties::Cluster>(property)) {
    return WitnessSearch{usual, [](const BitMatrix& g, size_t) { return FindOpenPath(g); }};
  }
  if (const auto* colorable = std::get_if<properties::Colorable>(&property)) {
    const int colors = colorable->colors;
    return WitnessSearch{
        [=](double proximity) { return std::clamp(4 * colors, 16, 64) / proximity; },
        [=](const BitMatrix& g, size_t effort) { return FindUncolorable(g, colors, effort / 4); },
        true};
  }
  const std::optional<BitMatrix> pattern = PatternOf(property);
  if (!pattern) return std::nullopt;
  return WitnessSearch{PatternSampleRule(*pattern), [=](const BitMatrix& g, size_t effort) {
                         return FindCopy(g, *pattern, effort);
                       }};
}

Witness WitnessFrom(const Finding& finding, Sample sample) {
  Witness witness;
  for (const size_t v : finding.vertices) witness.vertices.push_back(sample[v]);
  for (const auto& [u, v] : finding.edges) witness.edges.emplace_back(sample[u], sample[v]);
  return witness;
}

absl::StatusOr<Round> WitnessRound(const Property& property, const WitnessSearch& search,
                                   double proximity, uint64_t vertices) {
  REGULA_ASSIGN_OR_RETURN(const uint64_t size, SampleSize(search.sample, proximity, vertices));
  Round round = InducedRound(size, vertices);
  // An estimate can reject wrongly, so repeats of such a tester vote.
  round.one_sided = !search.estimates_when_stuck;
  const bool whole = round.reads_everything;
  // More effort on a whole graph can buy an exact answer.
  const size_t effort = std::max<size_t>(whole ? 40'000'000 : 5'000'000, 16 * size * size);
  round.run = [=](const GraphRef& graph, Sample sample,
                  FastRandom& random) -> absl::StatusOr<Verdict> {
    REGULA_ASSIGN_OR_RETURN(const BitMatrix induced, graph.Induced(sample));
    const Finding finding = search.find(induced, effort);
    Verdict verdict = {.accepted = finding.outcome != Finding::kFound,
                       .density = DensityOf(induced)};
    if (finding.outcome == Finding::kFound) {
      verdict.witness = WitnessFrom(finding, sample);
      verdict.evidence = kCertain;
    } else if (finding.outcome == Finding::kAbsent) {
      if (whole) verdict.evidence = kCertain;
    } else if (search.estimates_when_stuck) {
      const Estimator estimator(property, proximity / 2, size);
      verdict.accepted = estimator.FromWholeGraph(induced, random).estimate <= proximity / 2;
    }
    return verdict;
  };
  return round;
}

// Accepts when the estimate is nearer to the tolerance than to tolerance + proximity.
absl::StatusOr<Round> EstimatingRound(const Property& property, const TestOptions& options,
                                      uint64_t vertices, bool for_verdict) {
  const Estimator estimator(property, options.proximity / 2, vertices);
  const SampleRule rule = [&](double at) { return estimator.sample_factor() / (at * at); };
  REGULA_ASSIGN_OR_RETURN(const uint64_t size, SampleSize(rule, options.proximity, vertices));
  // An error in a part's share can cost as much in distance. Its standard deviation is at most
  // 1 / (2 sqrt(count)), so the census puts half the proximity more than three of them away.
  const auto census = static_cast<uint64_t>(std::min(
      std::ceil(9 / std::pow(options.proximity, 2) - 1e-6), static_cast<double>(vertices - size)));

  Round round = InducedRound(size, vertices);
  round.evidence.vertices += census;
  round.evidence.queries += census * kAnchors;
  const double threshold = options.tolerance + options.proximity / 2;
  round.run = [=](const GraphRef& graph, Sample sample,
                  FastRandom& random) -> absl::StatusOr<Verdict> {
    REGULA_ASSIGN_OR_RETURN(const BitMatrix induced, graph.Induced(sample.first(size)));
    Verdict verdict = {.density = DensityOf(induced)};
    const bool whole = size == vertices;
    if (whole) {
      verdict.distance = estimator.FromWholeGraph(induced, random);
    } else {
      REGULA_ASSIGN_OR_RETURN(const BitMatrix counted,
                              graph.Between(sample.subspan(size), sample.first(kAnchors)));
      verdict.distance = estimator.FromSample(induced, counted, random);
    }
    verdict.accepted = verdict.distance->estimate <= threshold;
    const bool shown_close = for_verdict && verdict.accepted && estimator.bounds_whole_graphs();
    if (whole && (estimator.exact() || shown_close)) verdict.evidence = kCertain;
    return verdict;
  };
  return round;
}

}  // namespace

absl::StatusOr<Round> PlanTest(const Property& property, const TestOptions& options,
                               uint64_t vertices) {
  REGULA_RETURN_IF_ERROR(CheckTest(property, options, vertices));
  if (const auto* canonical = std::get_if<properties::Canonical>(&property)) {
    return CanonicalRound(*canonical, options.tolerance, vertices);
  }
  const std::optional<WitnessSearch> search = WitnessSearchFor(property);
  if (search && options.tolerance == 0) {
    return WitnessRound(property, *search, options.proximity, vertices);
  }
  return EstimatingRound(property, options, vertices, /*for_verdict=*/true);
}

absl::StatusOr<Round> PlanEstimate(const Property& property, const TestOptions& options,
                                   uint64_t vertices) {
  REGULA_RETURN_IF_ERROR(CheckTest(property, options, vertices));
  if (std::holds_alternative<properties::Canonical>(property)) {
    return Invalid("a canonical tester gives verdicts, and no distance can be estimated from it");
  }
  return EstimatingRound(property, options, vertices, /*for_verdict=*/false);
}

}  // namespace regula::internal
