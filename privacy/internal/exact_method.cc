#include <algorithm>
#include <cmath>
#include <mutex>

#include <regula/core/internal/format.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/graph/certify/internal/exact_loss.h>
#include <regula/privacy/amplification.h>
#include <regula/privacy/internal/exact_method.h>
#include <regula/privacy/internal/trusted/cell_sums.h>
#include <regula/privacy/samplers.h>

namespace regula::internal {
namespace {

constexpr double kMostCandidates = 1 << 20;
// In pairs of a partition and a candidate. The second takes about a second.
constexpr double kMostExactWork = 1e11;
constexpr double kUsualExactWork = 1e9;
constexpr uint64_t kMostExactGroups = 1 << 20;
constexpr uint64_t kUsualExactGroups = 1 << 12;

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

double WorkOfOneGroup(const ExactPlan& plan) {
  const double size = plan.group_size;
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
    if (CombinationCount(plan) <= kMostCandidates && WorkOfOneGroup(plan) <= kUsualExactWork) {
      return grid;
    }
  }
  return 1;
}

absl::Status CheckExactSizes(const ExactPlan& plan, uint64_t largest) {
  const uint64_t smallest = std::max(plan.parts, 2);
  if (plan.group_size < smallest || plan.group_size > largest) {
    return Invalid("for these parts and vertices, exact takes a --sample-size of ", smallest,
                   " to ", largest, ", not ", plan.group_size);
  }
  if (plan.grid < 1) return Invalid("--grid must be at least 1, but is ", plan.grid);
  if (CombinationCount(plan) > kMostCandidates) {
    return Invalid("exact scores at most ", Commas(kMostCandidates), " templates, and ", plan.parts,
                   " parts on a grid of ", plan.grid, " make more; lower -k or --grid");
  }
  if (WorkOfOneGroup(plan) > kMostExactWork) {
    return Invalid("exact would take too long; lower -k, --grid or --sample-size");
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
  const uint64_t largest =
      std::min(vertices, ExactLoss::MaxVertices(plan.parts, plan.gamma.has_value()));
  const uint64_t usual_size = plan.parts * std::min(4, 9 / plan.parts);
  plan.group_size = options.exact.sample_size.value_or(std::min(largest, usual_size));
  plan.grid = options.exact.grid.value_or(UsualGrid(plan));
  REGULA_RETURN_IF_ERROR(CheckExactSizes(plan, largest));

  const auto groups_within = [&](double work, uint64_t limit) {
    const double affordable = std::clamp<double>(work / WorkOfOneGroup(plan), 1, limit);
    return std::min(vertices / plan.group_size, static_cast<uint64_t>(affordable));
  };
  plan.groups = options.exact.samples.value_or(groups_within(kUsualExactWork, kUsualExactGroups));
  const uint64_t most = groups_within(kMostExactWork, kMostExactGroups);
  if (plan.groups < 1 || plan.groups > most) {
    return Invalid("at these sizes exact takes 1 to ", Commas(most), " --samples, not ",
                   Commas(plan.groups));
  }
  const Rational rate(plan.groups * plan.group_size, vertices);
  REGULA_ASSIGN_OR_RETURN(plan.epsilon0, EpsilonBeforeSampling(options.epsilon, rate));
  return plan;
}

absl::StatusOr<ScoredCandidates> ScoreCandidates(const GraphRef& graph, const ExactPlan& plan,
                                                 std::span<const Vertex> sample,
                                                 const Progress& progress) {
  REGULA_ASSIGN_OR_RETURN(const ExactLoss exact,
                          ExactLoss::Create(plan.group_size, plan.parts, plan.gamma));
  const std::vector<std::vector<CellDemand>> choices = ListChoices(plan);
  const auto losses_of = [&](const BitMatrix& group) {
    return exact.Profile(group).Losses(choices);
  };
  // The empty graph decides who is a candidate, so that the data cannot.
  const std::vector<int> on_empty = losses_of(BitMatrix(plan.group_size, plan.group_size));

  std::vector<int64_t> sums(on_empty.size());
  std::mutex mutex;
  const auto add_group = [&](size_t group) -> absl::Status {
    REGULA_ASSIGN_OR_RETURN(
        const BitMatrix adjacency,
        graph.Induced(sample.subspan(group * plan.group_size, plan.group_size)));
    const std::vector<int> losses = losses_of(adjacency);
    const std::lock_guard lock(mutex);
    for (size_t number = 0; number < sums.size(); ++number) sums[number] += losses[number];
    return absl::OkStatus();
  };
  REGULA_RETURN_IF_ERROR(TryParallelFor(plan.groups, add_group, progress));

  ScoredCandidates scored;
  const size_t most_irregular = MostIrregularPairs(plan);
  for (size_t number = 0; number < sums.size(); ++number) {
    if (on_empty[number] == LossProfile::kUnsatisfiable) continue;
    if (IrregularCount(choices, number) > most_irregular) continue;
    scored.numbers.push_back(number);
    scored.losses.emplace_back(sums[number]);
  }
  return scored;
}

Template CandidateTemplate(const ExactPlan& plan, size_t number) {
  const std::vector<std::vector<CellDemand>> choices = ListChoices(plan);
  Template shape{.vertices = plan.vertices, .gamma = plan.gamma};
  shape.density.assign(plan.parts, std::vector<Rational>(plan.parts));
  for (int i = plan.parts - 1; i >= 0; --i) {
    for (int j = plan.parts - 1; j >= i; --j) {
      const std::vector<CellDemand>& cell = choices[CellIndex(i, j, plan.parts)];
      const CellDemand& demand = cell[number % cell.size()];
      number /= cell.size();
      shape.density[i][j] = shape.density[j][i] = demand.density;
      if (!demand.regular) shape.irregular.emplace(shape.irregular.begin(), i, j);
    }
  }
  return shape;
}

absl::StatusOr<Template> ReleaseExactly(const GraphRef& graph, const ExactPlan& plan,
                                        std::span<const Vertex> sample, RandomStream& random,
                                        const Progress& progress) {
  REGULA_ASSIGN_OR_RETURN(const ScoredCandidates scored,
                          ScoreCandidates(graph, plan, sample, progress));
  REGULA_ASSIGN_OR_RETURN(
      const size_t drawn,
      ExponentialMechanism(scored.losses, plan.Sensitivity(), plan.epsilon0, random));
  return CandidateTemplate(plan, scored.numbers[drawn]);
}

}  // namespace regula::internal
