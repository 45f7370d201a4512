#include <algorithm>
#include <cmath>
#include <string>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/internal/planning/outlook.h>
#include <regula/privacy/internal/planning/usefulness.h>
#include <regula/privacy/internal/run_strategy.h>

namespace regula::internal {
namespace {

// To two significant digits.
std::string Roughly(double count) {
  const double place = std::pow(10, std::max(0.0, std::floor(std::log10(count)) - 1));
  return Commas(static_cast<uint64_t>(std::min(std::round(count / place) * place, 1e19)));
}

ReleasePlan Foresee(const SamplePlan& plan) {
  return {.expected_error = plan.expected_error,
          .summary = Cat(Commas(plan.groups), " groups of ", Commas(plan.group_size),
                         " vertices, on a grid of ", plan.grid, "; needs an average degree of ",
                         Roughly(DegreeForSampling(plan)), " or more")};
}

ReleasePlan Foresee(const DegreePlan& plan) {
  constexpr double kEdgesPerNoise = 25;
  const double noise = TypicalNoise(plan);
  return {.expected_error = DensityNoise(plan),
          .summary = Cat(plan.cap.delta > 0 ? "a private cap" : "no cap on degrees", ", noise of ",
                         Roughly(noise), " edges a total; needs ", Roughly(kEdgesPerNoise * noise),
                         " edges or more")};
}

ReleasePlan Foresee(const LabelsPlan& plan) {
  const std::vector<double> noise = DensityNoise(plan);
  const std::string bound = plan.max_degree      ? Cat("a bound of ", Commas(*plan.max_degree))
                            : plan.cap.delta > 0 ? "a private cap"
                                                 : "no cap on degrees";
  ReleasePlan outlook{.expected_error = std::min(noise[noise.size() / 2], 0.5),
                      .summary = Cat(plan.groups.sizes.size(), " groups, ", bound, ", noise of ",
                                     Roughly(TypicalNoise(plan)), " edges a cell")};
  if (const uint64_t drowned = noise.end() - std::ranges::upper_bound(noise, kTolerableNoise)) {
    outlook.warning =
        Cat("the noise exceeds a density of ", kTolerableNoise, " in ", Commas(drowned), " of ",
            Commas(noise.size()), " cells; merge the small groups");
  }
  return outlook;
}

ReleasePlan Foresee(const ExactPlan& plan) {
  return {.expected_error = 1.0 / 3,  // That of a uniform guess: nothing better is promised.
          .summary = Cat(Counted(plan.groups, "sample"), " of ", plan.group_size,
                         " vertices, on a grid of ", plan.grid),
          .warning = "exact is a reference: samples this small say little about the whole graph"};
}

}  // namespace

ReleasePlan OutlookOf(const Strategy& strategy) {
  ReleasePlan outlook = strategy.labels   ? Foresee(*strategy.labels)
                        : strategy.exact  ? Foresee(*strategy.exact)
                        : strategy.sample ? Foresee(*strategy.sample)
                                          : Foresee(*strategy.degree);
  if (strategy.probe_epsilon > 0) {
    outlook.summary = Cat("sample if a noisy average degree reaches ",
                          Roughly(DegreeForSampling(*strategy.sample)), ", and otherwise degree");
  }
  outlook.privacy = strategy.cost;
  return outlook;
}

}  // namespace regula::internal
