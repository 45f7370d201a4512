#include <algorithm>
#include <cmath>
#include <string>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/internal/planning/feasibility.h>
#include <regula/privacy/internal/planning/forecast.h>

namespace regula::internal {
namespace {

// To two significant digits.
std::string Roughly(double count) {
  const double place = std::pow(10, std::max(0.0, std::floor(std::log10(count)) - 1));
  return Commas(static_cast<uint64_t>(std::min(std::round(count / place) * place, 1e19)));
}

ReleasePlan Foresee(const SampleDesign& design) {
  return {
      .privacy = {.method = "sample"},
      .expected_error = ExpectedError(design),
      .summary = Cat(
          Commas(design.subsamples), " subsamples of ", Commas(design.subsample_size), " vertices",
          design.request.has_lists && design.scale_epsilon > 0 ? " (more if it is sparse)" : "",
          ", on a grid of ", design.grid, "; needs an average degree of ",
          Roughly(DegreeForSampling(design)), " or more"),
      .sampling = {{static_cast<uint64_t>(design.subsamples),
                    static_cast<uint64_t>(design.subsample_size), design.grid}}};
}

ReleasePlan Foresee(const DegreePlan& plan) {
  // With fewer edges for each unit of noise, the model mostly shows its prior.
  constexpr double kEdgesPerNoise = 25;
  const double noise = TypicalNoise(plan);
  return {.privacy = {.method = "degree"},
          .expected_error = DensityNoise(plan),
          .summary = Cat(plan.cap.delta > 0 ? "a private cap" : "no cap on degrees", ", noise of ",
                         Roughly(noise), " edges a total; needs ", Roughly(kEdgesPerNoise * noise),
                         " edges or more")};
}

ReleasePlan Foresee(const CommunitiesPlan& plan) {
  // Those of a sparse graph. A denser one gets fewer or smaller subsamples.
  const SubsampleDesign design = plan.DesignFor(0);
  const uint64_t subsamples = design.batches * design.Subsamples().size();
  const auto vertices = static_cast<double>(plan.vertices);
  const double noise = TypicalNoise(plan);
  // Planted communities with a mixing of 0.7 show from this degree in a subsample.
  constexpr double kDegreeForPlanted = 4;
  const double least = plan.LeastDegreeToVote();
  return {.privacy = {.method = "communities"},
          .expected_error = noise * plan.parts / (vertices * vertices),
          .summary = Cat(
              "a model from the degrees, with noise of ", Roughly(noise),
              " edges a total, and the votes of up to ", Commas(subsamples),
              " overlapping subsamples of ", Roughly(CommunitiesPlan::ShareOf(design) * vertices),
              " vertices; needs an average degree of ", Roughly(least), " to vote, and ",
              Roughly(std::max(2 * least, kDegreeForPlanted / CommunitiesPlan::ShareOf(design))),
              " if there are few triangles")};
}

ReleasePlan Foresee(const LabelsPlan& plan) {
  const std::vector<double> noise = DensityNoise(plan);
  const std::string bound = plan.max_degree      ? Cat("a bound of ", Commas(*plan.max_degree))
                            : plan.cap.delta > 0 ? "a private cap"
                                                 : "no cap on degrees";
  ReleasePlan forecast{.expected_error = std::min(noise[noise.size() / 2], 0.5),
                       .summary = Cat(plan.groups.sizes.size(), " groups, ", bound, ", noise of ",
                                      Roughly(TypicalNoise(plan)), " edges a cell")};
  if (const uint64_t drowned = noise.end() - std::ranges::upper_bound(noise, kTolerableNoise)) {
    forecast.warning =
        Cat("the noise exceeds a density of ", kTolerableNoise, " in ", Commas(drowned), " of ",
            Commas(noise.size()), " cells; merge the small groups");
  }
  return forecast;
}

ReleasePlan Foresee(const ExactPlan& plan) {
  return {.expected_error = 1.0 / 3,  // That of a uniform guess: nothing better is promised.
          .summary = Cat(Counted(plan.subsamples, "sample"), " of ", plan.subsample_size,
                         " vertices, on a grid of ", plan.grid),
          .warning = "exact is a reference: samples this small say little about the whole graph",
          .sampling = {{plan.subsamples, plan.subsample_size, plan.grid}}};
}

}  // namespace

ReleasePlan Forecast(const Strategy& strategy) {
  const auto sparse = [&] {
    return strategy.communities ? Foresee(*strategy.communities) : Foresee(*strategy.degree);
  };
  ReleasePlan forecast = strategy.labels   ? Foresee(*strategy.labels)
                         : strategy.exact  ? Foresee(*strategy.exact)
                         : strategy.sample ? Foresee(*strategy.sample)
                                           : sparse();
  if (strategy.probe_epsilon > 0) {
    forecast.branches = {forecast, sparse()};
    forecast.summary = Cat("sample if a noisy average degree reaches ",
                           Roughly(DegreeForSampling(*strategy.sample)), ", and otherwise ",
                           forecast.branches.back().privacy.method);
  }
  forecast.privacy = strategy.cost;
  return forecast;
}

}  // namespace regula::internal
