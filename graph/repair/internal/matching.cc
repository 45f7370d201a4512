#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include <regula/core/internal/parallel.h>
#include <regula/graph/fit/internal/refiner.h>
#include <regula/graph/fit/internal/search.h>
#include <regula/graph/repair/internal/matching.h>
#include <regula/graph/repair/internal/resize.h>

namespace regula::internal {
namespace {

std::vector<double> DensityTable(const Template& shape) {
  std::vector<double> table;
  for (const std::vector<Rational>& row : shape.density) {
    for (const Rational& density : row) table.push_back(density.ToDouble());
  }
  return table;
}

// Renumbers the parts so that their densities are nearest the template's, by swapping two numbers
// at a time from several starts.
Partition Renumbered(const Graph& graph, Partition partition, std::span<const double> wanted,
                     FastRandom& random) {
  const int k = partition.parts;
  const std::vector<double> have = BlockCounts(graph, partition).Densities();
  std::vector<int> row(k);  // Of the template, for each part.
  std::iota(row.begin(), row.end(), 0);
  const auto gap = [&](int i, int j) {
    return std::abs(have[i * k + j] - wanted[row[i] * k + row[j]]);
  };
  const auto gaps_of = [&](int a, int b) {
    double sum = -gap(a, a) - gap(b, b) - 2 * gap(a, b);
    for (int j = 0; j < k; ++j) sum += 2 * (gap(a, j) + gap(b, j));
    return sum;
  };
  const auto swap_pays = [&](int a, int b) {
    const double before = gaps_of(a, b);
    std::swap(row[a], row[b]);
    if (gaps_of(a, b) < before - 1e-12) return true;
    std::swap(row[a], row[b]);
    return false;
  };
  std::pair<double, std::vector<int>> best = {std::numeric_limits<double>::infinity(), {}};
  for (int start = 0; start < std::clamp(20'000'000 / (k * k * k), 1, 200); ++start) {
    for (bool improved = true; std::exchange(improved, false);) {
      for (int pair = 0; pair < k * k; ++pair) {
        improved |= pair / k < pair % k && swap_pays(pair / k, pair % k);
      }
    }
    double total = 0;
    for (int pair = 0; pair < k * k; ++pair) total += gap(pair / k, pair % k);
    if (total < best.first) best = {total, row};
    Shuffle(row, random);
  }
  for (int& part : partition.part_of) part = best.second[part];
  return partition;
}

// Swaps random pairs of vertices whenever that lowers the sum over cells of cost(surplus edges).
template <typename Cost>
void SwapTowards(const BlockCounts& wanted, const Cost& cost, Placement& placement,
                 FastRandom& random) {
  constexpr int kMaxSweeps = 50;
  constexpr uint64_t kLeastProposals = 20'000;
  constexpr double kWorthwhile = 1e-3;
  const uint64_t n = placement.graph().vertex_count();
  const std::vector<int>& part_of = placement.partition().part_of;
  uint64_t mismatch = CountMismatch(placement.counts(), wanted);
  for (int sweep = 0; sweep < kMaxSweeps && mismatch > 0; ++sweep) {
    for (uint64_t proposal = 0; proposal < std::max(n, kLeastProposals); ++proposal) {
      const uint32_t u = random.Below(n);
      const uint32_t v = random.Below(n);
      const int a = part_of[u];
      const int b = part_of[v];
      if (a == b) continue;
      double rise = 0;
      ForEachSwapChange(placement.links(u), placement.links(v), a, b,
                        placement.graph().HasEdge(u, v), 0, [&](int i, int j, int64_t change) {
                          const int64_t surplus =
                              placement.counts().edges(i, j) - wanted.edges(i, j);
                          rise += cost(surplus + change) - cost(surplus);
                        });
      if (rise > 0) continue;
      placement.Move(u, b);
      placement.Move(v, a);
    }
    const uint64_t before = std::exchange(mismatch, CountMismatch(placement.counts(), wanted));
    if (mismatch >= before * (1 - kWorthwhile)) break;
  }
}

Partition ChaseCounts(const Graph& graph, const Template& shape, Partition start,
                      FastRandom random) {
  Placement placement(graph, std::move(start));
  const BlockCounts wanted = WantedCounts(shape, placement.counts().sizes());
  // Squares spread a surplus over the cells, from where the true cost can be lowered further.
  SwapTowards(
      wanted, [](double surplus) { return surplus * surplus; }, placement, random);
  SwapTowards(
      wanted, [](double surplus) { return std::abs(surplus); }, placement, random);
  return placement.partition();
}

}  // namespace

BlockCounts WantedCounts(const Template& shape, const std::vector<uint64_t>& sizes) {
  BlockCounts wanted(sizes);
  for (int i = 0; i < shape.parts(); ++i) {
    for (int j = i; j < shape.parts(); ++j) {
      wanted.AddEdges(i, j, EdgesAt(shape.density[i][j], wanted.capacity(i, j)));
    }
  }
  return wanted;
}

uint64_t CountMismatch(const BlockCounts& counts, const BlockCounts& wanted) {
  uint64_t edits = 0;
  for (int i = 0; i < counts.parts(); ++i) {
    for (int j = i; j < counts.parts(); ++j)
      edits += std::abs(counts.edges(i, j) - wanted.edges(i, j));
  }
  return edits;
}

Partition MatchingPartition(const Graph& graph, const Template& shape, uint64_t seed) {
  FastRandom random(seed);
  const Partition best = SearchEquipartition(graph, shape.parts(), /*effort=*/1, random.Next());
  const Partition matched = Renumbered(graph, best, DensityTable(shape), random);
  return shape.sizes.empty() ? matched
                             : Resize(graph, matched, PartSizes(shape, graph.vertex_count()));
}

std::vector<Partition> CandidatePartitions(const Graph& graph, const Template& shape,
                                           uint64_t seed) {
  constexpr int kFollowRounds = 30;
  FastRandom random(seed);
  const Partition fitted = MatchingPartition(graph, shape, random.Next());
  Partition scrambled = fitted;
  Shuffle(scrambled.part_of, random);

  std::vector<Partition> candidates = {fitted, fitted, scrambled, {}, {}, {}};
  ParallelFor(2, [&](size_t i) {
    Refiner refiner(graph, candidates[1 + i], FastRandom(seed, 1 + i));
    refiner.Follow(DensityTable(shape), kFollowRounds);
    candidates[1 + i] = refiner.current();
  });
  const std::array<const Partition*, 3> starts = {&candidates[1], &candidates[2], &scrambled};
  ParallelFor(starts.size(), [&](size_t i) {
    candidates[3 + i] = ChaseCounts(graph, shape, *starts[i], FastRandom(seed, 3 + i));
  });
  return candidates;
}

}  // namespace regula::internal
