#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include <regula/core/internal/parallel.h>
#include <regula/core/interrupt.h>
#include <regula/graph/blocks/internal/balancer.h>
#include <regula/graph/blocks/internal/descent.h>
#include <regula/graph/fit/internal/search.h>
#include <regula/graph/internal/row_matching.h>
#include <regula/graph/repair/internal/matching.h>

namespace regula::internal {
namespace {

uint64_t Mismatch(const BlockCounts& counts, const BlockCounts& wanted) {
  uint64_t edits = 0;
  for (int i = 0; i < counts.parts(); ++i) {
    for (int j = i; j < counts.parts(); ++j) {
      edits += std::abs(counts.edges(i, j) - wanted.edges(i, j));
    }
  }
  return edits;
}

// The sum over cells of their surplus edges, squared or not. Swaps leave every capacity as it was,
// so a gain looks only at the cells that the two vertices have edges in.
class SurplusObjective final : public Objective {
 public:
  SurplusObjective(const BlockCounts& wanted, bool squared) : wanted_(wanted), squared_(squared) {}

  double Gain(const BlockCounts& counts, const Links& links, int from, int to) const override {
    double gain = 0.5;  // Costs are whole, so this lets a tie pass, and the search cross plateaus.
    links.ForEachChange(from, to, [&](int i, int j, int64_t change) {
      const auto before = static_cast<double>(counts.edges(i, j) - wanted_.edges(i, j));
      const double after = before + static_cast<double>(change);
      gain += squared_ ? (before - after) * (before + after) : std::abs(before) - std::abs(after);
    });
    return gain;
  }

 private:
  const BlockCounts& wanted_;
  bool squared_;
};

// Swaps vertices to bring the counts near the template's. It gives up once, at its present pace,
// it could not get its mismatch below `to_beat`.
Partition ChaseCounts(const Graph& graph, const Template& shape, Partition start, uint64_t to_beat,
                      FastRandom random) {
  // A round is a sweep, or on a small graph as many as offer this many vertices a swap. Rounds end
  // when one lowers the mismatch by less than a share kWorthwhile.
  constexpr uint64_t kLeastOffers = 2'000;
  constexpr double kWorthwhile = 1e-3;
  constexpr int kMostRounds = 40;
  // On social graphs, trying more parts for a vertex was slower, and trying fewer partners worse.
  constexpr int kTargets = 1;
  constexpr int kPartners = 4;
  MovablePartition partition(graph, std::move(start));
  const BlockCounts wanted = WantedCounts(shape, partition.counts().sizes());
  const SweepOptions swaps = {.fewest = wanted.sizes(),
                              .most = wanted.sizes(),
                              .targets = kTargets,
                              .partners = kPartners,
                              .swap_after_loss = true};
  uint64_t mismatch = Mismatch(partition.counts(), wanted);
  // Squares spread a surplus over the cells, from where the true cost can be lowered further.
  for (const bool squared : {true, false}) {
    SurplusObjective objective(wanted, squared);
    for (int left = kMostRounds - 1; left >= 0 && std::min(mismatch, to_beat) > 0; --left) {
      for (uint64_t offers = 0; offers < kLeastOffers; offers += partition.vertices()) {
        Sweep(partition, objective, swaps, random);
      }
      const double before = std::exchange(mismatch, Mismatch(partition.counts(), wanted));
      const double pace = before - mismatch;
      if (pace <= kWorthwhile * before || mismatch - pace * left > to_beat) break;
    }
  }
  return partition.partition();
}

// Lets each vertex seek the part whose row of the template is most like its own.
Partition FollowTable(const Graph& graph, const Slopes& table, Partition start, FastRandom random) {
  constexpr int kRounds = 30;
  MovablePartition partition(graph, std::move(start));
  Balancer balancer(partition.parts());
  for (int round = 0; round < kRounds; ++round) {
    CheckInterrupt();
    balancer.Exchange(partition, table, random);
  }
  return partition.partition();
}

}  // namespace

BlockCounts WantedCounts(const Template& shape, const std::vector<uint64_t>& sizes) {
  BlockCounts wanted(sizes);
  for (int i = 0; i < shape.parts(); ++i) {
    CheckInterrupt();
    for (int j = i; j < shape.parts(); ++j) {
      if (sgn(shape.density[i][j].mpq()) == 0) continue;  // As most are, among many parts.
      wanted.AddEdges(i, j, EdgesAt(shape.density[i][j], wanted.capacity(i, j)));
    }
  }
  return wanted;
}

uint64_t CountMismatch(const Graph& graph, const Partition& partition, const Template& shape) {
  const BlockCounts counts(graph, partition);
  return Mismatch(counts, WantedCounts(shape, counts.sizes()));
}

Partition WithSizes(const Graph& graph, Partition partition, const std::vector<uint64_t>& sizes) {
  if (PartSizes(partition) == sizes) return partition;
  MovablePartition movable(graph, std::move(partition));
  Resize(movable, sizes, Slopes::OfSquaredError(movable.counts()));
  return movable.partition();
}

Partition MatchingPartition(const Graph& graph, const Template& shape, uint64_t seed) {
  FastRandom random(seed);
  const int k = shape.parts();
  const SizedTable wanted = SizedTable::Of(shape);
  const auto adapt = [&](Partition partition) {
    partition.parts = k;  // A block model may have found fewer.
    const BlockCounts counts(graph, partition);
    const SizedTable found{{counts.sizes().begin(), counts.sizes().end()}, counts.Densities()};
    const std::vector<int> row = MatchRows(found, wanted, random);
    for (int& part : partition.part_of) part = row[part];
    if (shape.sizes.empty()) return partition;
    return WithSizes(graph, std::move(partition), PartSizes(shape, graph.vertex_count()));
  };
  if (shape.sizes.empty()) return adapt(SearchEquipartition(graph, k, /*effort=*/1, random.Next()));

  // Unequal parts may be communities, as those of a model are, or may set dense cores apart.
  Partition blocks = adapt(SearchBlockModel(graph, k, /*effort=*/1, random.Next()).partition);
  if (shape.model) return blocks;
  Partition cores = adapt(SearchFreeSizes(graph, k, /*effort=*/1, random.Next()));
  return CountMismatch(graph, blocks, shape) < CountMismatch(graph, cores, shape) ? blocks : cores;
}

std::vector<Partition> CandidatePartitions(const Graph& graph, const Template& shape,
                                           uint64_t seed) {
  // Following a table scores every vertex in every part. With more parts than this it takes long,
  // and from a random start it finds nothing.
  constexpr int kMostPartsToFollow = 256;
  FastRandom random(seed);
  const Partition fitted = MatchingPartition(graph, shape, random.Next());
  constexpr uint64_t kNoRival = std::numeric_limits<uint64_t>::max();
  if (shape.parts() > kMostPartsToFollow) {
    return {fitted, ChaseCounts(graph, shape, fitted, kNoRival, random)};
  }
  Partition scrambled = fitted;
  Shuffle(scrambled.part_of, random);

  std::vector<Partition> candidates = {fitted, fitted, scrambled, {}, {}, {}};
  const Slopes table(shape.parts(), SizedTable::Of(shape).density);
  ParallelFor(2, [&](size_t i) {
    candidates[1 + i] = FollowTable(graph, table, candidates[1 + i], FastRandom(seed, 1 + i));
  });
  candidates[3] = ChaseCounts(graph, shape, candidates[1], kNoRival, FastRandom(seed, 3));
  const uint64_t to_beat = CountMismatch(graph, candidates[3], shape);
  ParallelFor(2, [&](size_t i) {
    candidates[4 + i] = ChaseCounts(graph, shape, i == 0 ? candidates[2] : scrambled, to_beat,
                                    FastRandom(seed, 4 + i));
  });
  return candidates;
}

}  // namespace regula::internal
