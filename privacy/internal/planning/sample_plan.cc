// Too few subsamples, and the whole grid outweighs the votes: the release is then uniform noise
// that looks like a template. So the planner takes the largest subsamples of which there can be
// enough. Floating point here only chooses sizes; the mechanism computes what it spends exactly.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <string>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/privacy/internal/planning/feasibility.h>
#include <regula/privacy/internal/planning/sample_plan.h>

namespace regula::internal {
namespace {

// The chance that some cell falls outside the range of the subsamples' votes.
constexpr double kCliffChance = 0.005;
// Choosing among 32 rules needs far less budget than placing every cell does.
constexpr int kRuleSharePercent = 8;
// Below this epsilon on the sample, many more subsamples buy hardly any more size.
constexpr double kLeastSampleEpsilon = 0.35;
// The base of the draw cannot go below 2^-20, so the draw cannot use more than this.
constexpr double kMostBoxEpsilon = 20;
constexpr int kLeastSubsamples = 9;
// Where vertices are plentiful, more subsamples than this no longer lower the error.
constexpr int kAmpleSubsamples = 128;
// With fewer vertices in a part, a fit is mostly chance.
constexpr int kLeastPartSize = 10;
// The grid has twice this many points for each root of a vertex, so that rounding stays below the
// standard error of a vote.
constexpr double kGridFineness = 3.5;
// With fewer neighbours in its subsample, a vertex is seldom put in the right part.
constexpr double kLeastNeighbours = 5;
// A grown subsample is searched once, with an eighth of its edges held out. On planted communities
// that search fails about half the time at a degree of 4, and finds them from 6.
constexpr double kLeastNeighboursGrown = 8;

// A wrong scale would spoil the release, and could make a dense graph be read as a sparse one.
constexpr double kWrongScaleChance = 1e-5;
// The scale is bought only where it costs at most this share of epsilon.
constexpr double kMostScaleShare = 1.0 / 3;
// Subsamples grow until a vertex has this many neighbours in each part. Its count in a part then
// has a standard error of a third, which is enough to place it between clear blocks.
constexpr double kAmpleNeighboursAPart = 8;
// Where blocks are out of reach, they still grow to hold this many edges, for the density itself.
constexpr double kAmpleEdges = 400;
// Limits of time and memory: a subsample's vertices, the sample's, and the list entries read.
constexpr double kLargestGrownSubsample = 1 << 17;
constexpr double kLargestGrownSample = 1 << 23;
constexpr double kMostEntries = 4e9;

int Coordinates(const SampleRequest& request) {
  const int k = request.parts;
  return k * (k + 1) / 2 + (request.regularity ? k * (k - 1) / 2 : 0);
}

// All rules order two parts alike. Past eight, each rule makes the ballots much longer.
int Rules(int parts) { return parts <= 2 ? 1 : parts <= 8 ? 32 : 8; }

int RuleSharePercent(int parts) { return Rules(parts) == 1 ? 0 : kRuleSharePercent; }

// Time is quadratic in the size, and 256 vertices a part already measure a cell to about 0.005.
int LargestSubsample(int parts) { return std::clamp(256 * parts, 1024, 2048); }

// Even, so that 1/2 is on it. Grown subsamples get a finer scale, and no more points.
int GridFor(int parts, int size) {
  return 2 * static_cast<int>(kGridFineness * std::sqrt(std::min(size, LargestSubsample(parts))));
}

// The number of votes, times their epsilon, that keeps a median within their range. The last box
// has weight r^ceil(m/2) a point, against 1 at the median, and ln(1/r) is half of that epsilon.
double VotesTimesEpsilon(int coordinates, int grid, double chance) {
  constexpr double kRoundingOfTheBase = 0.999;
  return 4 * (coordinates * std::log(grid + 1) - std::log(chance)) / kRoundingOfTheBase;
}

double ScaleEpsilonOnSample(double subsamples) {
  return VotesTimesEpsilon(1, kMaxScale, kWrongScaleChance) / subsamples;
}

double SubsamplesNeeded(const SampleRequest& request, int size, double sample_epsilon) {
  const double box_epsilon =
      std::min(kMostBoxEpsilon, sample_epsilon * (100 - RuleSharePercent(request.parts)) / 100);
  return VotesTimesEpsilon(Coordinates(request), GridFor(request.parts, size), kCliffChance) /
         box_epsilon;
}

// The first integer in [low, high] of which `holds` is true, or high + 1. It must stay true after.
template <typename Holds>
uint64_t FirstThatHolds(uint64_t low, uint64_t high, const Holds& holds) {
  for (++high; low < high;) {
    const uint64_t middle = low + (high - low) / 2;
    if (holds(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

// What a plan asks of its subsamples beyond a median.
struct Extras {
  int ample = kAmpleSubsamples;  // As many as this, if they fit.
  bool scale = false;
};

// How many subsamples of this size to draw, if there can be enough. More of them amplify less, but
// their number times their epsilon still grows.
std::optional<int> SubsamplesOfSize(const SampleRequest& request, int size, Extras extras = {}) {
  const auto n = static_cast<double>(request.vertices);
  const double growth = std::expm1(std::min(request.epsilon.ToDouble(), 100.0));
  const uint64_t most = std::min<uint64_t>(
      request.vertices / size,
      static_cast<uint64_t>(SubsamplesNeeded(request, size, kLeastSampleEpsilon)));
  const uint64_t least = FirstThatHolds(kLeastSubsamples, most, [&](uint64_t subsamples) {
    const auto m = static_cast<double>(subsamples);
    const double epsilon =
        std::log1p(growth * n / (m * size)) - (extras.scale ? ScaleEpsilonOnSample(m) : 0);
    return epsilon > 0 && m >= SubsamplesNeeded(request, size, epsilon);
  });
  if (least > most) return std::nullopt;
  return static_cast<int>(std::max(least, std::min<uint64_t>(most, extras.ample)));
}

bool IsServable(const SampleRequest& request) {
  return SubsamplesOfSize(request, kLeastPartSize * request.parts).has_value();
}

// The plan whose subsamples are the largest, up to `limit`, of which there can be enough.
std::optional<SamplePlan> LargestPlan(const SampleRequest& request, int limit, Extras extras = {}) {
  int size = limit;
  // Steps of 1 up to 2,048 vertices, and of a 1,024th past that.
  while (size > 0 && !SubsamplesOfSize(request, size, extras))
    size -= size > 2048 ? size / 1024 : 1;
  if (size == 0) return std::nullopt;
  return SamplePlan{.vertices = request.vertices,
                    .subsamples = *SubsamplesOfSize(request, size, extras),
                    .subsample_size = size,
                    .rules = Rules(request.parts),
                    .coordinates = Coordinates(request),
                    .grid = GridFor(request.parts, size),
                    .epsilon = request.epsilon,
                    .rule_share = {RuleSharePercent(request.parts), 100}};
}

// Buys the scale too, if the graph has vertices to spare. Irregularity is on no scale.
void AddScale(SampleDesign& design) {
  const SampleRequest& request = design.request;
  const int size = LargestSubsample(request.parts);
  const std::optional<int> count = SubsamplesOfSize(request, size, {.scale = true});
  if (request.regularity || !count) return;
  const double rate = static_cast<double>(*count) * size / request.vertices;
  const double epsilon = std::log1p(rate * std::expm1(ScaleEpsilonOnSample(*count)));
  if (epsilon > kMostScaleShare * request.epsilon.ToDouble()) return;
  design.subsamples = *count;
  design.scale_epsilon = epsilon;
  design.epsilon -= design.scale_epsilon;
}

std::optional<SamplePlan> GrownPlan(const SampleDesign& design, double size) {
  if (!design.request.has_lists || design.scale_epsilon == 0) return std::nullopt;
  SampleRequest rest = design.request;
  rest.epsilon = design.epsilon;
  return LargestPlan(rest, static_cast<int>(std::min(size, kLargestGrownSubsample)), {.ample = 0});
}

absl::Status Refusal(const SampleRequest& request) {
  std::vector<std::string> ways;
  SampleRequest other = request;
  while (--other.parts >= 2 && !IsServable(other)) {
  }
  if (other.parts >= 2) ways.push_back(Option("parts", "-k", other.parts));

  other = request;
  for (const int hundredths : {1, 2, 5, 10, 20, 50, 100, 150, 200, 300, 400, 500, 800, 1000}) {
    other.epsilon = Rational(hundredths, 100);
    if (!IsServable(other)) continue;
    ways.push_back(Option("epsilon", "--epsilon", other.epsilon));
    break;
  }
  // Neither will do alone, so see whether they do together.
  other.parts = 2;
  for (int epsilon = 1; ways.empty() && epsilon <= 10; ++epsilon) {
    other.epsilon = epsilon;
    if (!IsServable(other)) continue;
    ways.push_back(
        Cat(Option("parts", "-k", 2), " with ", Option("epsilon", "--epsilon", epsilon)));
  }

  other = request;
  constexpr uint64_t kBeyondAnyGraph = uint64_t{1} << 62;
  const uint64_t enough = FirstThatHolds(1, kBeyondAnyGraph, [&](uint64_t vertices) {
    other.vertices = vertices;
    return IsServable(other);
  });
  ways.push_back(enough > kBeyondAnyGraph ? "a larger epsilon"
                                          : Cat("at least ", Commas(enough), " vertices"));
  return TooFewVertices(request.vertices, request.parts, request.epsilon, ways);
}

absl::Status CheckRequest(const SampleRequest& request) {
  if (request.epsilon <= 0) return Invalid("epsilon must be above 0, and is ", request.epsilon);
  if (request.parts < 1) return Invalid("k must be at least 1, and is ", request.parts);
  if (static_cast<uint64_t>(request.parts) > request.vertices) {
    return Invalid("k is ", request.parts, ", but there are only ", Commas(request.vertices),
                   " vertices");
  }
  if (request.parts > kMaxSampleParts) {
    return Invalid("the sample method takes at most ", kMaxSampleParts, " parts, and k is ",
                   request.parts);
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<SampleDesign> PlanSample(const SampleRequest& request) {
  REGULA_RETURN_IF_ERROR(CheckRequest(request));
  if (!IsServable(request)) return Refusal(request);
  SampleDesign design = {*LargestPlan(request, LargestSubsample(request.parts)), request};
  AddScale(design);
  return design;
}

std::optional<SamplePlan> PlanGrowth(const SampleDesign& design, int scale) {
  const double first_size = design.subsample_size;
  // A subsample with no edge claims the density of one, and the truth is then anywhere below.
  const bool unseen = std::ldexp(4.0, scale) > first_size * first_size;
  const double density = std::ldexp(unseen ? 1.0 / 16 : std::numbers::sqrt2 / 2, -scale);
  const auto affordable = [&](double size) {
    std::optional<SamplePlan> plan = GrownPlan(design, size);
    const double most = std::min(kLargestGrownSample, kMostEntries / (density * design.vertices));
    if (plan && static_cast<double>(plan->subsamples) * plan->subsample_size > most) {
      plan = GrownPlan(design, most / plan->subsamples);
    }
    // A second sample must be worth its time.
    return plan && plan->subsample_size >= 1.5 * first_size ? plan : std::nullopt;
  };
  const double wanted = kAmpleNeighboursAPart * design.request.parts / density;
  if (wanted < 2 * first_size) return std::nullopt;
  const std::optional<SamplePlan> for_blocks = affordable(wanted);
  if (for_blocks && for_blocks->subsample_size * density >= kFewestNeighboursToFit / 2)
    return for_blocks;
  return affordable(std::sqrt(2 * kAmpleEdges / density));
}

// Somewhat above the medians that `./dev bench accuracy` measures on clear blocks.
double ExpectedError(const SampleDesign& design) {
  return 0.6 * design.request.parts / design.subsample_size + 0.4 / design.grid;
}

double DegreeForSampling(const SampleDesign& design) {
  const std::optional<SamplePlan> grown = GrownPlan(design, kLargestGrownSubsample);
  const double first = kLeastNeighbours / design.subsample_size;
  return design.vertices *
         (grown ? std::min(first, kLeastNeighboursGrown / grown->subsample_size) : first);
}

}  // namespace regula::internal
