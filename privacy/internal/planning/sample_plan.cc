// Too few groups, and the whole grid outweighs the votes: the release is then uniform noise that
// looks like a template. So the planner takes the largest groups of which there can be enough.
// Floating point here only chooses sizes; what is spent is computed exactly, at the end.
#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/amplification.h>
#include <regula/privacy/internal/planning/sample_plan.h>
#include <regula/privacy/internal/planning/usefulness.h>

namespace regula::internal {
namespace {

// The chance that some cell falls outside the range of the groups' votes.
constexpr double kCliffChance = 0.005;
constexpr int kRuleSharePercent = 8;
// Below this epsilon on the sample, many more groups buy hardly any more size.
constexpr double kLeastSampleEpsilon = 0.35;
// The base of the draw cannot go below 2^-20, so the draw cannot use more than this.
constexpr double kMostBoxEpsilon = 20;
constexpr int kLeastGroups = 9;
// Where vertices are plentiful, more groups than this no longer lower the error.
constexpr int kAmpleGroups = 128;
constexpr int kLeastPartSize = 10;

int Coordinates(const SampleRequest& request) {
  const int k = request.parts;
  return k * (k + 1) / 2 + (request.regularity ? k * (k - 1) / 2 : 0);
}

// All rules order two parts alike.
int Rules(int parts) { return parts <= 2 ? 1 : parts <= 8 ? 32 : 8; }

int RuleSharePercent(int parts) { return Rules(parts) == 1 ? 0 : kRuleSharePercent; }

int LargestGroup(int parts) { return std::clamp(256 * parts, 1024, 2048); }

// Fine enough that rounding stays below the error of a group. Even, so that 1/2 is on it.
int GridFor(int group_size) { return 2 * static_cast<int>(3.5 * std::sqrt(group_size)); }

// The last box holds at most (grid + 1)^d points of weight r^ceil(m/2) each, against weight 1 at
// the median, and ln(1/r) is half of the draw's epsilon.
double GroupsNeeded(const SampleRequest& request, int group_size, double sample_epsilon) {
  const double box_epsilon =
      std::min(kMostBoxEpsilon, sample_epsilon * (100 - RuleSharePercent(request.parts)) / 100);
  return 4 * (Coordinates(request) * std::log(GridFor(group_size) + 1) - std::log(kCliffChance)) /
         (0.999 * box_epsilon);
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

// How many groups of this size to draw, if there can be enough. More groups amplify less, but their
// number times their epsilon still grows.
std::optional<int> GroupsOfSize(const SampleRequest& request, int group_size) {
  const auto n = static_cast<double>(request.vertices);
  const double growth = std::expm1(std::min(request.epsilon.ToDouble(), 100.0));
  const uint64_t most = std::min<uint64_t>(
      request.vertices / group_size,
      static_cast<uint64_t>(GroupsNeeded(request, group_size, kLeastSampleEpsilon)));
  const uint64_t least = FirstThatHolds(kLeastGroups, most, [&](uint64_t groups) {
    const auto m = static_cast<double>(groups);
    return m >= GroupsNeeded(request, group_size, std::log1p(growth * n / (m * group_size)));
  });
  if (least > most) return std::nullopt;
  return static_cast<int>(std::max(least, std::min<uint64_t>(most, kAmpleGroups)));
}

bool IsServable(const SampleRequest& request) {
  return GroupsOfSize(request, kLeastPartSize * request.parts).has_value();
}

absl::Status Refusal(const SampleRequest& request) {
  std::vector<std::string> ways;
  SampleRequest other = request;
  while (--other.parts >= 2 && !IsServable(other)) {
  }
  if (other.parts >= 2) ways.push_back(Cat("-k ", other.parts));

  other = request;
  for (const int hundredths : {1, 2, 5, 10, 20, 50, 100, 150, 200, 300, 400, 500, 800, 1000}) {
    other.epsilon = Rational(hundredths, 100);
    if (!IsServable(other)) continue;
    ways.push_back(Cat("--epsilon ", other.epsilon));
    break;
  }
  // Neither will do alone, so see whether they do together.
  other.parts = 2;
  for (int epsilon = 1; ways.empty() && epsilon <= 10; ++epsilon) {
    other.epsilon = epsilon;
    if (IsServable(other)) ways.push_back(Cat("-k 2 with --epsilon ", epsilon));
  }

  other = request;
  constexpr uint64_t kBeyondAnyGraph = uint64_t{1} << 62;
  const uint64_t enough = FirstThatHolds(1, kBeyondAnyGraph, [&](uint64_t vertices) {
    other.vertices = vertices;
    return IsServable(other);
  });
  ways.push_back(enough > kBeyondAnyGraph ? "a larger --epsilon"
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

// Somewhat above the medians that `./dev bench accuracy` measures on clear blocks.
double ExpectedError(const SamplePlan& plan) {
  return 0.6 * plan.request.parts / plan.group_size + 0.4 / plan.grid;
}

}  // namespace

absl::StatusOr<SamplePlan> PlanSample(const SampleRequest& request) {
  REGULA_RETURN_IF_ERROR(CheckRequest(request));
  if (!IsServable(request)) return Refusal(request);

  SamplePlan plan{.request = request,
                  .group_size = LargestGroup(request.parts),
                  .coordinates = Coordinates(request),
                  .rules = Rules(request.parts)};
  while (!GroupsOfSize(request, plan.group_size)) --plan.group_size;
  plan.groups = *GroupsOfSize(request, plan.group_size);
  plan.grid = GridFor(plan.group_size);
  plan.expected_error = ExpectedError(plan);

  REGULA_ASSIGN_OR_RETURN(const Rational on_sample,
                          EpsilonBeforeSampling(std::min(request.epsilon, Rational(100)),
                                                Rational(plan.sample_size()) / request.vertices));
  plan.rule_epsilon = on_sample * RuleSharePercent(request.parts) / 100;
  plan.box_epsilon = on_sample - plan.rule_epsilon;
  return plan;
}

}  // namespace regula::internal
