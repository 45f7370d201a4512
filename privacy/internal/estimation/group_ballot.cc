// Densities counted on the pairs that chose a partition show blocks even in a random graph. So the
// partition, and the order of its parts, come from most of the pairs, and the densities from the
// rest. A small group has few pairs to spare, and lets each fold of them take a turn.
#include <algorithm>
#include <cmath>
#include <numbers>

#include <regula/graph/internal/block_fit.h>
#include <regula/graph/internal/four_cycles.h>
#include <regula/privacy/internal/estimation/group_ballot.h>
#include <regula/privacy/internal/estimation/part_order.h>

namespace regula::internal {
namespace {

constexpr int kFolds = 8;
// Folds take turns until a cell has been measured on about this many pairs.
constexpr int kAmplePairs = 200;
constexpr int kPerturbations = 8;

// The fit to one fold.
struct FoldFit {
  std::vector<int> part_of;
  // On the pairs that the fit saw, and how far each density might be from another group's.
  DensityTable density;
  DensityTable standard_error;
  // On the pairs held out.
  DensityTable edges;
  DensityTable pairs;
  // Filled only if the plan asks for regularity.
  DensityTable four_cycles;
};

// A cell's density is a mean over the members of either part, so each side adds the variance of
// such a mean.
DensityTable StandardErrors(const BlockTable& table, std::span<const int> part_of) {
  const int k = table.parts();
  DensityTable variance(k * k);
  for (size_t v = 0; v < part_of.size(); ++v) {
    const int a = part_of[v];
    for (int b = 0; b < k; ++b) {
      const double excess = table.edges_to(b)[v] - table.pairs_to(b)[v] * table.density(a, b);
      const double share = excess / static_cast<double>(std::max<int64_t>(table.pairs(a, b), 1));
      variance[a * k + b] += share * share;
      variance[b * k + a] += share * share;
    }
  }
  for (double& cell : variance) cell = std::sqrt(cell);
  return variance;
}

FoldFit FitFold(const BitMatrix& subgraph, const SamplePlan& plan, int fold, uint64_t seed) {
  const int k = plan.request.parts;
  const HeldOutPairs held_out = {.folds = kFolds, .fold = fold};
  const BitMatrix seen_graph = held_out.RemovedFrom(subgraph);
  const PackedCounter seen_counter(seen_graph);
  FoldFit fit;
  fit.part_of = FitBlocks(seen_counter, {.parts = k, .seed = seed, .held_out = held_out});
  BlockTable seen(seen_counter, k, held_out);
  FreeMisfits(seen, fit.part_of);
  fit.standard_error = StandardErrors(seen, fit.part_of);

  const PackedCounter whole_counter(subgraph);
  BlockTable whole(whole_counter, k);
  whole.Assign(fit.part_of);
  fit.four_cycles.resize(k * k);
  for (int a = 0; a < k; ++a) {
    for (int b = 0; b < k; ++b) {
      fit.density.push_back(seen.density(a, b));
      fit.edges.push_back(static_cast<double>(whole.edges(a, b) - seen.edges(a, b)));
      fit.pairs.push_back(static_cast<double>(whole.pairs(a, b) - seen.pairs(a, b)));
      if (!plan.request.regularity || b <= a) continue;
      fit.four_cycles[a * k + b] = fit.four_cycles[b * k + a] =
          CentredFourCycles(subgraph, fit.part_of, a, b);
    }
  }
  return fit;
}

// Tables that another group of the same graph might have found.
std::vector<DensityTable> Perturb(const FoldFit& fit, int k, FastRandom& random) {
  std::vector<DensityTable> tables(kPerturbations, fit.density);
  for (DensityTable& table : tables) {
    for (int a = 0; a < k; ++a) {
      for (int b = 0; b <= a; ++b) {
        table[b * k + a] = table[a * k + b] += fit.standard_error[a * k + b] * BellCurve(random);
      }
    }
  }
  return tables;
}

uint16_t NearestPoint(double value, int grid) {
  const double angle = std::asin(std::sqrt(std::clamp(value, 0.0, 1.0)));
  return static_cast<uint16_t>(std::lround(angle * 2 / std::numbers::pi * grid));
}

// Pools the folds, each ordered by `rule`, and appends the vote.
void AppendVote(const std::vector<FoldFit>& fits, const OrderRule& rule, const SamplePlan& plan,
                Ballot& ballot) {
  const int k = plan.request.parts;
  DensityTable edges(k * k);
  DensityTable pairs(k * k);
  DensityTable four_cycles(k * k);
  for (const FoldFit& fit : fits) {
    const std::vector<int> order = rule.Order(fit.density);
    for (int cell = 0; cell < k * k; ++cell) {
      const int source = order[cell / k] * k + order[cell % k];
      edges[cell] += fit.edges[source];
      pairs[cell] += fit.pairs[source];
      four_cycles[cell] += fit.four_cycles[source] / static_cast<double>(fits.size());
    }
  }
  for (int a = 0; a < k; ++a) {
    for (int cell = a * k + a; cell < (a + 1) * k; ++cell) {
      ballot.push_back(NearestPoint(edges[cell] / std::max(pairs[cell], 1.0), plan.grid));
    }
  }
  for (int a = 0; plan.request.regularity && a < k; ++a) {
    for (int cell = a * k + a + 1; cell < (a + 1) * k; ++cell) {
      ballot.push_back(NearestPoint(std::pow(std::max(four_cycles[cell], 0.0), 0.125), plan.grid));
    }
  }
}

}  // namespace

Ballot CastBallot(const BitMatrix& subgraph, const SamplePlan& plan, uint64_t seed, int group) {
  const int k = plan.request.parts;
  FastRandom random(seed, 1 + group);
  const int part_size = plan.group_size / k;
  const int turns = std::min(kFolds, 1 + kAmplePairs * kFolds / std::max(part_size * part_size, 1));
  std::vector<FoldFit> fits;
  fits.reserve(turns);
  for (int fold = 0; fold < turns; ++fold)
    fits.push_back(FitFold(subgraph, plan, fold, random.Next()));
  const std::vector<DensityTable> perturbed = Perturb(fits.front(), k, random);

  FastRandom shared(seed);
  std::vector<double> unsteadiness;
  Ballot ballot;
  ballot.reserve(BallotSize(plan));
  for (int i = 0; i < plan.rules; ++i) {
    const OrderRule rule(k, shared);
    unsteadiness.push_back(rule.Unsteadiness(fits.front().density, perturbed));
    ballot.push_back(0);
    AppendVote(fits, rule, plan, ballot);
  }
  // Only differences between rules matter, so let them span the whole range.
  const auto [best, worst] = std::ranges::minmax(unsteadiness);
  for (int i = 0; i < plan.rules && best < worst; ++i) {
    ballot[i * (1 + plan.coordinates)] = static_cast<uint16_t>(
        std::lround(kMaxUnsteadiness * std::sqrt((unsteadiness[i] - best) / (worst - best))));
  }
  return ballot;
}

double GridValue(int point, int grid) {
  const double root = std::sin(std::numbers::pi / 2 * point / grid);
  return root * root;
}

}  // namespace regula::internal
