#include <algorithm>
#include <cmath>
#include <numbers>

#include <absl/strings/str_format.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/sparse/internal/sample_rates.h>

namespace regula::internal {
namespace {

// At rate r and degree d, a row has r d^2 paths of two edges to other rows, and a contrast c shows
// in them from c^4 r d^2 = 1 on (the Kesten-Stigum bound). That product is about the square of a
// row's distance from the wrong side, in standard deviations.
constexpr double kPlacementSignal = 9;
// Each vertex then has this many rows among its neighbours, so small communities show too.
constexpr double kLeastLinks = 4;
// A pilot is this much smaller than the sample after it, and needs this many held-out edges.
constexpr double kPilotRatio = 8;
constexpr double kLeastPilotEdges = 1000;
constexpr double kLeastPilotEntries = 0x1p16;
// Where no sample within reach could decide a graph, this much is tried in case it is stark.
constexpr double kHopefulEntries = 0x1p23;

}  // namespace

double LuckyContrast(const GraphSize& size) {
  constexpr double kParisiConstant = 0.7632;
  return std::min(1.0, 2 * kParisiConstant / std::sqrt(size.degree()));
}

double RateToSee(const EdgeQuestion& question, double contrast, int classes) {
  const GraphSize& size = question.size;
  double placing = kPlacementSignal / std::pow(contrast * contrast * size.degree(), 2);
  placing /= std::pow(1 - std::min(placing, kMostHeldOut), 2);
  if (contrast > 1) placing = HUGE_VAL;

  // The errors of the cells' edges, and of the classes' sizes, each sum to this much.
  const double error = question.options.proximity / 4;
  const double cells = classes * (classes + 1.0) / 2;
  const double measured = 2 / std::numbers::pi * cells / (error * error) / size.edges;
  const double measuring = std::max(std::sqrt(measured), measured / kMostHeldOut);
  const double sizing = classes / (error * error) / size.vertices;
  const double rate = std::max(
      {placing, measuring, std::min(1.0, sizing), std::min(1.0, kLeastLinks / size.degree())});
  return rate > 1 ? rate : std::min(1.0, question.effort() * rate);
}

double RateToDecide(const EdgeQuestion& question, int classes) {
  const double contrast = question.options.proximity + LuckyContrast(question.size);
  // No graph has a contrast above 1, but small pieces and uneven degrees can be further than it.
  return RateToSee(question, std::min(1.0, contrast), classes);
}

double HighestRate(const GraphSize& size) {
  return std::min({1.0, kMaxSampledEntries / size.entries(), kMaxSampledRows / size.vertices});
}

std::vector<double> RisingRates(const EdgeQuestion& question, double rate) {
  const GraphSize& size = question.size;
  if (rate > HighestRate(size)) {
    if (question.estimate) return {};
    rate = std::min(HighestRate(size), kHopefulEntries / size.entries());
  }
  std::vector<double> rates = {rate};
  for (rate /= kPilotRatio; !question.estimate && rate * rate * size.edges >= kLeastPilotEdges &&
                            rate * size.entries() >= kLeastPilotEntries;
       rate /= kPilotRatio) {
    rates.insert(rates.begin(), rate);
  }
  return rates;
}

absl::StatusOr<ListSample> SampleAtRate(const EdgeQuestion& question, double rate, double hold_out,
                                        FastRandom& random) {
  // A whole graph is read even if it has a few more entries than it was thought to.
  const double entries = (rate < 1 ? rate : 2) * question.size.entries();
  return SampleLists(question.graph, question.size, {.entries = entries, .hold_out = hold_out},
                     random);
}

absl::Status Undecidable(const EdgeQuestion& question,
                         absl::FunctionRef<bool(const EdgeQuestion&)> decidable) {
  std::string advice = "no proximity would do";
  EdgeQuestion easier = question;
  for (int percent = 99; percent > 100 * question.options.proximity; --percent) {
    easier.options.proximity = percent / 100.0;
    if (!decidable(easier)) break;
    advice = Cat("use ", Option("proximity", "--proximity", easier.options.proximity), " or more");
  }
  const GraphSize& size = question.size;
  return absl::FailedPreconditionError(Cat(
      "this graph is too sparse to decide at proximity ", question.options.proximity, ": with ",
      Commas(question.graph.vertex_count()), " vertices of mean degree ",
      absl::StrFormat("%.3g", size.degree()), ", structure that faint does not show in ",
      HighestRate(size) < 1 ? "a sample that fits in memory" : "all of its edges", "; ", advice));
}

}  // namespace regula::internal
