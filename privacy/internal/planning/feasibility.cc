#include <algorithm>
#include <cmath>
#include <string>

#include <absl/strings/str_join.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/privacy/internal/planning/feasibility.h>

namespace regula::internal {
namespace {

// A few small groups do not spoil the others, so `labels` is judged by the noise in the average
// pair's cell. At this much, a fixed guess of 1/2 would do as well on any graph.
constexpr double kHopelessNoise = 0.5;

// The noise of all cells together, over the most edges that they could count.
double NoiseOfAveragePair(const LabelsPlan& plan) {
  const auto vertices = static_cast<double>(plan.cap.vertices);
  const double degree = plan.max_degree ? plan.Sensitivity({}).ToDouble() : vertices - 1;
  return TypicalNoise(plan) * DensityNoise(plan).size() / (vertices * degree / 2);
}

// The first of ..., 0.1, 0.2, 0.5, 1, 2, ... above `epsilon` that `serves`. A large one always
// does.
template <typename Serves>
Rational EpsilonThatServes(const Rational& epsilon, const Serves& serves) {
  for (Rational decade(1, 1'000'000'000);; decade *= 10) {
    for (const int digit : {1, 2, 5}) {
      if (digit * decade > epsilon && serves(digit * decade)) return digit * decade;
    }
  }
}

}  // namespace

absl::Status TooFewVertices(uint64_t vertices, size_t parts, const Rational& epsilon,
                            const std::vector<std::string>& ways) {
  return absl::FailedPreconditionError(Cat(Commas(vertices), " vertices are too few for ",
                                           Counted(parts, "part"), " at epsilon ", epsilon,
                                           "; use ", absl::StrJoin(ways, ", or ")));
}

double TypicalNoise(const DegreePlan& plan) { return plan.NoiseScale(TypicalCap(plan.cap)); }

double TypicalNoise(const LabelsPlan& plan) {
  return (plan.Sensitivity(TypicalCap(plan.cap)) / plan.noise_epsilon).ToDouble();
}

double TypicalNoise(const CommunitiesPlan& plan) {
  return (plan.TypicalCap() / plan.degrees_epsilon).ToDouble();
}

double DensityNoise(const DegreePlan& plan) {
  return TypicalNoise(plan) * std::pow(static_cast<double>(plan.parts) / plan.cap.vertices, 2);
}

std::vector<double> DensityNoise(const LabelsPlan& plan) {
  const double edges = TypicalNoise(plan);
  std::vector<double> noise;
  for (size_t a = 0; a < plan.groups.sizes.size(); ++a) {
    for (size_t b = a; b < plan.groups.sizes.size(); ++b) {
      if (const double pairs = PairsInCell(plan.groups, a, b); pairs > 0)
        noise.push_back(edges / pairs);
    }
  }
  std::ranges::sort(noise);
  return noise;
}

absl::Status CheckFeasible(const DegreePlan& plan, const ReleaseOptions& options) {
  if (DensityNoise(plan) <= kTolerableNoise) return absl::OkStatus();
  const uint64_t vertices = plan.cap.vertices;
  const auto serves = [&](int parts, const Rational& epsilon, const Rational& delta) {
    return DensityNoise(PlanDegree(vertices, parts, epsilon, delta)) <= kTolerableNoise;
  };
  std::vector<std::string> ways;
  int fewer = plan.parts - 1;
  while (fewer >= 2 && !serves(fewer, options.epsilon, options.delta)) --fewer;
  if (fewer >= 2) ways.push_back(Option("parts", "-k", fewer));
  if (options.delta == 0 && vertices < 100'000 && serves(plan.parts, options.epsilon, 1e-6)) {
    ways.push_back(Option("delta", "--delta", "1e-6"));
  }
  ways.push_back(Option("epsilon", "--epsilon",
                        EpsilonThatServes(options.epsilon, [&](const Rational& epsilon) {
                          return serves(plan.parts, epsilon, options.delta);
                        })));
  return TooFewVertices(vertices, plan.parts, options.epsilon, ways);
}

absl::Status CheckFeasible(const LabelsPlan& plan, const ReleaseOptions& options) {
  if (NoiseOfAveragePair(plan) <= kHopelessNoise) return absl::OkStatus();
  const LabelGroups sizes = {.names = {}, .sizes = plan.groups.sizes, .group_of = {}};
  const Rational enough = EpsilonThatServes(options.epsilon, [&](const Rational& epsilon) {
    return NoiseOfAveragePair(PlanLabels(sizes, epsilon, options.delta, options.max_degree)) <=
           kTolerableNoise;
  });
  return TooFewVertices(plan.cap.vertices, sizes.sizes.size(), options.epsilon,
                        {"fewer and larger groups", Option("epsilon", "--epsilon", enough)});
}

// A graph that must have a quarter of all pairs as edges before its subsamples can vote is not
// sparse.
absl::Status CheckFeasible(const CommunitiesPlan& plan, const ReleaseOptions& options) {
  const auto serves = [&](const Rational& epsilon) {
    return PlanCommunities(plan.vertices, plan.parts, epsilon).LeastDegreeToVote() <=
           static_cast<double>(plan.vertices) / 4;
  };
  if (serves(options.epsilon)) return absl::OkStatus();
  constexpr int kAmpleEpsilon = 1000;  // Past this the subsamples grow no further.
  return TooFewVertices(plan.vertices, plan.parts, options.epsilon,
                        {serves(kAmpleEpsilon) ? Option("epsilon", "--epsilon",
                                                        EpsilonThatServes(options.epsilon, serves))
                                               : Option("Method::kDegree", "--method degree")});
}

// `exact` is a reference, and is refused only if no graph could move its draw far from uniform.
absl::Status CheckFeasible(const ExactPlan& plan, const ReleaseOptions& options) {
  constexpr double kUniformNoise = 10;
  ExactPlan other = plan;
  const auto serves = [&](const Rational& epsilon) {
    other.epsilon = epsilon;
    return DensityNoise(other) / CellCount(other.parts) <= kUniformNoise;
  };
  if (serves(plan.epsilon)) return absl::OkStatus();
  return absl::FailedPreconditionError(
      Cat("at epsilon ", options.epsilon, " exact would draw almost uniformly; use ",
          Option("epsilon", "--epsilon", EpsilonThatServes(options.epsilon, serves))));
}

}  // namespace regula::internal
