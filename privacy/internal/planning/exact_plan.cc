#include <algorithm>
#include <cmath>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/privacy/internal/planning/exact_plan.h>
#include <regula/privacy/internal/trusted/cell_sums.h>

namespace regula::internal {
namespace {

constexpr double kMostCandidates = 1 << 20;
// In pairs of a partition and a candidate. The second takes about a second.
constexpr double kMostExactWork = 1e11;
constexpr double kUsualExactWork = 1e9;
constexpr uint64_t kMostExactSubsamples = 1 << 20;
constexpr uint64_t kUsualExactSubsamples = 1 << 12;

size_t MostIrregularPairs(const ExactPlan& plan) {
  return plan.gamma ? (*plan.gamma * plan.parts * plan.parts / 2).Floor().get_ui() : 0;
}

// A cell's choice c is the density (c mod (grid + 1)) / grid. It is irregular if c > grid.
size_t ChoiceCount(const ExactPlan& plan, int i, int j) {
  return (plan.grid + size_t{1}) * (i != j && MostIrregularPairs(plan) > 0 ? 2 : 1);
}

double CombinationCount(const ExactPlan& plan) {
  return std::pow(ChoiceCount(plan, 0, 0), plan.parts) *
         std::pow(ChoiceCount(plan, 0, 1), CellCount(plan.parts - 1));
}

double WorkOfOneSubsample(const ExactPlan& plan) {
  const double size = plan.subsample_size;
  const double log_partitions =
      std::lgamma(size + 1) - plan.parts * std::lgamma(size / plan.parts + 1);
  return std::exp(log_partitions) * CombinationCount(plan);
}

std::vector<std::vector<CellDemand>> ListChoices(const ExactPlan& plan) {
  const size_t levels = plan.grid + size_t{1};
  std::vector<std::vector<CellDemand>> choices;
  for (int i = 0; i < plan.parts; ++i) {
    for (int j = i; j < plan.parts; ++j) {
      std::vector<CellDemand>& cell = choices.emplace_back();
      for (size_t c = 0; c < ChoiceCount(plan, i, j); ++c) {
        cell.push_back({.density = Rational(c % levels, plan.grid), .regular = c < levels});
      }
    }
  }
  return choices;
}

size_t IrregularCount(std::span<const std::vector<CellDemand>> choices, size_t number) {
  size_t count = 0;
  for (size_t cell = choices.size(); cell-- > 0;) {
    count += choices[cell][number % choices[cell].size()].regular ? 0 : 1;
    number /= choices[cell].size();
  }
  return count;
}

// The finest decimal grid that is quick.
int UsualGrid(ExactPlan plan) {
  for (const int grid : {10, 5, 4, 2}) {
    plan.grid = grid;
    if (CombinationCount(plan) <= kMostCandidates && WorkOfOneSubsample(plan) <= kUsualExactWork) {
      return grid;
    }
  }
  return 1;
}

absl::Status CheckExactSizes(const ExactPlan& plan, uint64_t largest) {
  const uint64_t smallest = std::max(plan.parts, 2);
  if (plan.subsample_size < smallest || plan.subsample_size > largest) {
    return Invalid("for these parts and vertices, exact takes a ",
                   Option("sample_size", "--sample-size"), " of ", smallest, " to ", largest,
                   ", not ", plan.subsample_size);
  }
  if (plan.grid < 1)
    return Invalid(Option("grid", "--grid"), " must be at least 1, but is ", plan.grid);
  if (CombinationCount(plan) > kMostCandidates) {
    return Invalid("exact scores at most ", Commas(kMostCandidates), " templates, and ", plan.parts,
                   " parts on a grid of ", plan.grid, " make more; lower ",
                   Option("parts or grid", "-k or --grid"));
  }
  if (WorkOfOneSubsample(plan) > kMostExactWork) {
    return Invalid("exact would take too long; lower ",
                   Option("parts, grid or sample_size", "-k, --grid or --sample-size"));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<ExactPlan> PlanExact(uint64_t vertices, const ReleaseOptions& options) {
  constexpr int kMostExactParts = 5;  // Six have 2^21 templates even on the coarsest grid.
  if (options.parts > kMostExactParts) {
    return Invalid("exact takes at most ", kMostExactParts, " parts, not ", options.parts);
  }
  ExactPlan plan;
  plan.vertices = vertices;
  plan.parts = options.parts;
  plan.gamma = options.gamma;
  plan.epsilon = options.epsilon;
  const uint64_t largest =
      std::min(vertices, ExactLoss::MaxVertices(plan.parts, plan.gamma.has_value()));
  const uint64_t usual_size = plan.parts * std::min(4, 9 / plan.parts);
  plan.subsample_size = options.exact.sample_size.value_or(std::min(largest, usual_size));
  plan.grid = options.exact.grid.value_or(UsualGrid(plan));
  REGULA_RETURN_IF_ERROR(CheckExactSizes(plan, largest));

  const auto count_within = [&](double work, uint64_t limit) {
    const double affordable = std::clamp<double>(work / WorkOfOneSubsample(plan), 1, limit);
    return std::min(vertices / plan.subsample_size, static_cast<uint64_t>(affordable));
  };
  plan.subsamples =
      options.exact.samples.value_or(count_within(kUsualExactWork, kUsualExactSubsamples));
  const uint64_t most = count_within(kMostExactWork, kMostExactSubsamples);
  if (plan.subsamples < 1 || plan.subsamples > most) {
    return Invalid("at these sizes exact takes 1 to ", Commas(most), " ",
                   Option("samples", "--samples"), ", not ", Commas(plan.subsamples));
  }
  plan.choices = ListChoices(plan);
  const size_t most_irregular = MostIrregularPairs(plan);
  plan.allowed.resize(std::lround(CombinationCount(plan)), true);
  for (size_t number = 0; most_irregular > 0 && number < plan.allowed.size(); ++number) {
    plan.allowed[number] = IrregularCount(plan.choices, number) <= most_irregular;
  }
  return plan;
}

double DensityNoise(const ExactPlan& plan) {
  const double drawn = plan.subsamples * plan.subsample_size;
  const double on_sample = std::log1p(std::expm1(plan.epsilon.ToDouble()) * plan.vertices / drawn);
  const double pairs =
      plan.subsamples * std::pow(plan.subsample_size, 2) / (plan.parts * plan.parts);
  return 2 * plan.Sensitivity() / (on_sample * pairs);
}

Template CandidateTemplate(const ExactPlan& plan, size_t number) {
  Template shape{.vertices = plan.vertices, .gamma = plan.gamma};
  shape.density.assign(plan.parts, std::vector<Rational>(plan.parts));
  for (int i = plan.parts - 1; i >= 0; --i) {
    for (int j = plan.parts - 1; j >= i; --j) {
      const std::vector<CellDemand>& cell = plan.choices[CellIndex(i, j, plan.parts)];
      const CellDemand& demand = cell[number % cell.size()];
      number /= cell.size();
      shape.density[i][j] = shape.density[j][i] = demand.density;
      if (!demand.regular) shape.irregular.emplace(shape.irregular.begin(), i, j);
    }
  }
  return shape;
}

}  // namespace regula::internal
