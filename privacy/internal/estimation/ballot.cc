// Densities counted on the pairs that chose a partition show blocks even in a random graph. So the
// partition, and the order of its parts, come from most of the pairs, and the densities from the
// rest. A small subsample has few pairs to spare, and lets each fold of them take a turn.
#include <algorithm>
#include <cmath>
#include <numbers>

#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/fit/internal/search.h>
#include <regula/graph/internal/block_fit.h>
#include <regula/graph/internal/four_cycles.h>
#include <regula/privacy/internal/estimation/ballot.h>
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
  // On the pairs that the fit saw, and how far each density might be from another subsample's.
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
DensityTable StandardErrors(const SeenBlocks& table) {
  const std::vector<int>& part_of = table.partition().part_of;
  const int k = table.parts();
  DensityTable variance(k * k);
  for (size_t v = 0; v < part_of.size(); ++v) {
    const int a = part_of[v];
    for (int b = 0; b < k; ++b) {
      const double excess = table.edges_to(v, b) - table.pairs_to(v, b) * table.density(a, b);
      const int64_t ends = (a == b ? 2 : 1) * table.pairs(a, b);  // Of pairs, in part a.
      const double share = excess / static_cast<double>(std::max<int64_t>(ends, 1));
      variance[a * k + b] += share * share;
      variance[b * k + a] += share * share;
    }
  }
  for (double& cell : variance) cell = std::sqrt(cell);
  return variance;
}

FoldFit FitFold(const BitMatrix& subgraph, const SampleDesign& plan, int fold, uint64_t seed) {
  const int k = plan.request.parts;
  const HeldOutPairs held_out = {.folds = kFolds, .fold = fold};
  const BitMatrix seen_graph = held_out.RemovedFrom(subgraph);
  SeenBlocks seen(seen_graph,
                  FitBlocks(seen_graph, {.parts = k, .seed = seed, .held_out = held_out}),
                  held_out);
  FreeMisfits(seen);
  FoldFit fit;
  fit.part_of = seen.partition().part_of;
  fit.standard_error = StandardErrors(seen);

  const SeenBlocks whole(subgraph, seen.partition(), {});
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

// Tables that another subsample of the same graph might have found.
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

// Pools the folds, each ordered by `rule`, and appends the vote.
void AppendVote(const std::vector<FoldFit>& fits, const OrderRule& rule, const SampleDesign& plan,
                std::vector<double>& votes) {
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
      votes.push_back(edges[cell] / std::max(pairs[cell], 1.0));
    }
  }
  for (int a = 0; plan.request.regularity && a < k; ++a) {
    for (int cell = a * k + a + 1; cell < (a + 1) * k; ++cell) {
      votes.push_back(std::pow(std::max(four_cycles[cell], 0.0), 0.125));
    }
  }
}

int Turns(int subsample_size, int parts) {
  const double part_size = std::max(subsample_size / parts, 1);
  return std::min(kFolds, 1 + static_cast<int>(kAmplePairs * kFolds / (part_size * part_size)));
}

// One density for all cells, from all the pairs.
FoldFit FlatFit(uint64_t edges, double vertices, int k) {
  const double pairs = vertices * (vertices - 1) / 2;
  FoldFit fit;
  fit.density.assign(k * k, static_cast<double>(edges) / pairs);
  fit.edges.assign(k * k, static_cast<double>(edges));
  fit.pairs.assign(k * k, pairs);
  fit.standard_error = fit.four_cycles = DensityTable(k * k);
  return fit;
}

// FitFold on neighbour lists, with a random fold. Edges are few, so their counts are Poisson.
FoldFit FitLists(const Graph& subgraph, int k, FastRandom& random) {
  const uint64_t n = subgraph.vertex_count();
  FoldFit fit = FlatFit(subgraph.edge_count(), static_cast<double>(n), k);
  if (2 * subgraph.edge_count() < kFewestNeighboursToFit * n) return fit;
  std::vector<Edge> seen_edges;
  for (uint32_t u = 0; u < n; ++u) {
    for (const uint32_t v : subgraph.neighbors(u)) {
      if (v < u && random.Below(kFolds) != 0) seen_edges.push_back({u, v});
    }
  }
  const absl::StatusOr<Graph> seen_graph = Graph::FromEdges(n, seen_edges);
  if (!seen_graph.ok()) return fit;
  const Partition partition = SearchEquipartition(*seen_graph, k, /*effort=*/1, random.Next());
  const BlockCounts seen(*seen_graph, partition);
  const BlockCounts whole(subgraph, partition);
  for (int cell = 0; cell < k * k; ++cell) {
    const int a = cell / k;
    const int b = cell % k;
    const auto pairs = static_cast<double>(whole.capacity(a, b));
    fit.density[cell] = seen.density(a, b);
    fit.standard_error[cell] = std::sqrt(seen.edges(a, b)) / pairs;
    fit.edges[cell] = static_cast<double>(whole.edges(a, b) - seen.edges(a, b));
    fit.pairs[cell] = pairs / kFolds;
  }
  return fit;
}

Opinion OpinionFrom(const std::vector<FoldFit>& fits, uint16_t scale_found,
                    const SampleDesign& design, uint64_t seed, FastRandom& random) {
  const int k = design.request.parts;
  const std::vector<DensityTable> perturbed = Perturb(fits.front(), k, random);

  FastRandom shared(seed);
  std::vector<double> instability;
  std::vector<double> votes;
  for (int i = 0; i < design.rules; ++i) {
    const OrderRule rule(k, shared);
    instability.push_back(rule.Instability(fits.front().density, perturbed));
    AppendVote(fits, rule, design, votes);
  }
  const auto ballot = [instability, votes, k, points = design.grid](uint16_t scale) {
    const Grid grid = Grid::OnScale(points, scale, k);
    // Only differences between rules matter, so let them span the whole range.
    const auto [best, worst] = std::ranges::minmax(instability);
    const size_t coordinates = votes.size() / instability.size();
    Ballot words;
    for (size_t i = 0; i < votes.size(); ++i) {
      if (i % coordinates == 0) {
        const double share =
            best < worst ? (instability[i / coordinates] - best) / (worst - best) : 0;
        words.push_back(static_cast<uint16_t>(std::lround(kMaxInstability * std::sqrt(share))));
      }
      words.push_back(grid.Nearest(votes[i]));
    }
    return words;
  };
  return {.scale = scale_found, .ballot = ballot};
}

}  // namespace

// The factor of 2 is for a scale that came out one too fine.
Grid Grid::OnScale(int points, int scale, int parts) {
  return {points, std::min(1.0, std::ldexp(2.0 * parts * parts, -scale))};
}

double Grid::Value(int point) const {
  return top * std::pow(std::sin(std::numbers::pi / 2 * point / points), 2);
}

uint16_t Grid::Nearest(double value) const {
  const double angle = std::asin(std::sqrt(std::clamp(value / top, 0.0, 1.0)));
  return static_cast<uint16_t>(std::lround(angle * 2 / std::numbers::pi * points));
}

double Grid::Step(int point) const {
  return (std::abs(Value(point + 1) - Value(point)) + std::abs(Value(point) - Value(point - 1))) /
         2;
}

double MeasuredPairs(int subsample_size, int parts) {
  return std::pow(static_cast<double>(subsample_size) / parts, 2) * Turns(subsample_size, parts) /
         kFolds;
}

Opinion FormOpinion(const BitMatrix& subgraph, const SampleDesign& design, uint64_t seed,
                    size_t subsample) {
  const int k = design.request.parts;
  const double size = design.subsample_size;
  const uint64_t edges = subgraph.Count() / 2;
  FastRandom random(seed, 1 + subsample);
  std::vector<FoldFit> fits = {FlatFit(edges, size, k)};
  if (design.scale_epsilon == 0 || 2 * edges >= kFewestNeighboursToFit * size) {
    fits.resize(Turns(design.subsample_size, k));
    for (int fold = 0; fold < std::ssize(fits); ++fold) {
      fits[fold] = FitFold(subgraph, design, fold, random.Next());
    }
  }
  const int scale = std::ilogb(size * size / 2 / static_cast<double>(edges + 1));
  return OpinionFrom(fits, static_cast<uint16_t>(std::max(scale, 0)), design, seed, random);
}

Opinion FormOpinion(const Graph& subgraph, const SampleDesign& design, uint64_t seed,
                    size_t subsample) {
  FastRandom random(seed, 1 + subsample);
  return OpinionFrom({FitLists(subgraph, design.request.parts, random)}, 0, design, seed, random);
}

}  // namespace regula::internal
