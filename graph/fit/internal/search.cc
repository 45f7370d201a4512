// Which regions of a graph deserve parts of their own is a global question that moves of single
// vertices rarely revisit. It is settled on a coarse graph of a few hundred clusters, where a whole
// annealing run takes milliseconds. The best answers are then refined vertex by vertex, in a
// tournament that spends most of its time on the leaders.

#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/core/internal/format.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/graph/fit/internal/clusters.h>
#include <regula/graph/fit/internal/coarse_search.h>
#include <regula/graph/fit/internal/refiner.h>
#include <regula/graph/fit/internal/search.h>

namespace regula::internal {
namespace {

struct Contender {
  Partition partition;
  double explained = 0;
};

template <typename Fit>
void KeepBest(std::vector<Fit>& fits, size_t count) {
  std::ranges::stable_sort(fits, std::greater(), &Fit::explained);
  const auto alike = [](const Fit& a, const Fit& b) { return a.explained == b.explained; };
  fits.erase(std::unique(fits.begin(), fits.end(), alike), fits.end());
  fits.resize(std::min(count, fits.size()));
}

// Shortens each point to the root of its length, so that hubs do not crowd out the other vertices.
void Compress(std::span<Point> points) {
  for (Point& point : points) {
    const float length = std::sqrt(Dot(point, point));
    if (length == 0) continue;
    for (float& coordinate : point) coordinate /= std::sqrt(length);
  }
}

// Ways to cluster the vertices, with a whole number of clusters for each part. No one way suits
// every graph. A small graph is left as it is.
std::vector<Partition> Clusterings(const Graph& graph, int parts, uint64_t seed) {
  constexpr int kClusters = 256;
  constexpr int kLeastPerPart = 4;
  constexpr int kPasses = 4;
  const int count = parts * std::max(kClusters / parts, kLeastPerPart);
  if (const uint64_t n = graph.vertex_count(); n <= 2 * static_cast<uint64_t>(count)) {
    Partition singles{static_cast<int>(n), std::vector<int>(n)};
    std::iota(singles.part_of.begin(), singles.part_of.end(), 0);
    return {singles};
  }
  std::vector<Point> points = RandomPoints(graph.vertex_count(), seed);
  Embed(graph, kPasses, points);
  Partition plain = EqualClusters(points, count);
  Embed(graph, kPasses, points);
  Compress(points);
  return {std::move(plain), EqualClusters(points, count)};
}

// Lines the vertices up by the part of their cluster and cuts the line evenly, which moves the few
// by which clusters differ in size.
Partition Expand(const Partition& clusters, const CoarseFit& fit, int parts) {
  Partition partition{parts, {}};
  for (const int cluster : clusters.part_of) partition.part_of.push_back(fit.part_of[cluster]);
  std::vector<uint64_t> room = EqualSizes(clusters.part_of.size(), parts);
  std::vector<uint32_t> spare;
  for (uint32_t v = 0; v < partition.part_of.size(); ++v) {
    if (uint64_t& left = room[partition.part_of[v]]; left > 0) {
      --left;
    } else {
      spare.push_back(v);
    }
  }
  for (int part = 0; part < parts; ++part) {
    for (; room[part] > 0; --room[part], spare.pop_back()) partition.part_of[spare.back()] = part;
  }
  return partition;
}

// The best `count` of `runs` annealing runs on the clusters.
std::vector<Contender> CoarseStarts(const Graph& graph, const Partition& clusters, int parts,
                                    size_t runs, size_t count, uint64_t seed) {
  constexpr int kSweeps = 200;
  const CoarseGraph coarse(BlockCounts(graph, clusters));
  std::vector<CoarseFit> fits(runs);
  ParallelFor(runs, [&](size_t run) {
    FastRandom random(seed, run);
    fits[run] = AnnealClusters(coarse, parts, kSweeps, random);
  });
  KeepBest(fits, count);
  std::vector<Contender> starts;
  starts.reserve(fits.size());
  for (const CoarseFit& fit : fits) starts.push_back({Expand(clusters, fit, parts)});
  return starts;
}

}  // namespace

absl::Status CheckSearchSize(uint64_t vertices, int parts) {
  if (parts < 1 || parts > kMaxSearchParts) {
    return Invalid("the number of parts must be from 1 to ", kMaxSearchParts, ", not ", parts);
  }
  if (vertices < static_cast<uint64_t>(parts)) {
    return Invalid(Counted(vertices, "vertex", "vertices"), " cannot fill ", parts,
                   parts == 1 ? " part" : " parts; use fewer parts");
  }
  return CheckPlacementSize(vertices, parts);
}

absl::StatusOr<int> PartLimit(uint64_t vertices, int max_parts) {
  if (vertices == 0) return Invalid("the graph has no vertices to partition");
  if (max_parts < 1 || max_parts > kMaxSearchParts) {
    return Invalid("the most parts must be from 1 to ", kMaxSearchParts, ", not ", max_parts);
  }
  REGULA_RETURN_IF_ERROR(CheckPlacementSize(vertices, 1));
  return static_cast<int>(
      std::min<uint64_t>({vertices, kMaxPlacementCounts / vertices, 1U * max_parts}));
}

Partition SearchEquipartition(const Graph& graph, int parts, int effort, uint64_t seed,
                              const Progress& progress) {
  constexpr int kCoarseRuns = 24;
  constexpr int kHeats = 6;
  constexpr int kHeatRounds = 12;
  constexpr int kFinalists = 2;
  constexpr int kFinalRounds = 40;
  if (parts == 1) return {1, std::vector<int>(graph.vertex_count())};
  const auto report = [&](double share) { progress ? progress(share) : void(); };
  FastRandom random(seed);

  std::vector<Contender> contenders;
  const std::vector<Partition> clusterings = Clusterings(graph, parts, random.Next());
  for (const Partition& clusters : clusterings) {
    std::ranges::move(
        CoarseStarts(graph, clusters, parts, kCoarseRuns * effort / clusterings.size(),
                     kHeats * effort / clusterings.size(), random.Next()),
        std::back_inserter(contenders));
  }
  report(0.3);

  const auto compete = [&](void (Refiner::*improve)(int), int rounds, size_t survivors) {
    const uint64_t stage_seed = random.Next();
    ParallelFor(contenders.size(), [&](size_t i) {
      Refiner refiner(graph, contenders[i].partition, FastRandom(stage_seed, i));
      (refiner.*improve)(rounds);
      contenders[i] = {refiner.best(), refiner.explained()};
    });
    KeepBest(contenders, survivors);
  };
  compete(&Refiner::Descend, kHeatRounds, kFinalists);
  report(0.6);
  compete(&Refiner::Anneal, kFinalRounds * effort, 1);
  report(1);
  return contenders.front().partition;
}

Partition InReadingOrder(const Graph& graph, Partition partition) {
  const BlockCounts counts(graph, partition);
  std::vector<int> order(partition.parts);
  std::iota(order.begin(), order.end(), 0);
  for (auto next = order.begin(); next != order.end(); ++next) {
    const auto cost = [&](int part) {
      double sum = 0;
      for (int j = 0; j < partition.parts; ++j) {
        const double density = counts.density(part, j);
        sum += counts.sizes()[j] *
               (next == order.begin() ? -density : std::abs(density - counts.density(next[-1], j)));
      }
      return sum;
    };
    std::iter_swap(next, std::ranges::min_element(next, order.end(), {}, cost));
  }
  std::vector<int> position(order.size());
  for (int i = 0; i < partition.parts; ++i) position[order[i]] = i;
  for (int& part : partition.part_of) part = position[part];
  return partition;
}

}  // namespace regula::internal
