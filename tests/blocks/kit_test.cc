#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/graph/blocks/internal/balancer.h>
#include <regula/graph/blocks/internal/descent.h>
#include <regula/tests/graph/known_graphs.h>
#include <regula/tests/support/run.h>

namespace regula::test {
namespace {

using internal::BlockCounts;
using internal::FastRandom;
using internal::Links;
using internal::MovablePartition;

Partition Scattered(uint32_t n, int parts, FastRandom& random) {
  Partition partition = RoundRobin(n, parts);
  Shuffle(partition.part_of, random);
  return partition;
}

BitMatrix AdjacencyOf(const Graph& graph) {
  std::vector<Vertex> everyone(graph.vertex_count());
  std::iota(everyone.begin(), everyone.end(), 0);
  return graph.Induced(everyone);
}

// Against a count of the pairs, one by one.
void ExpectCounts(const BlockCounts& counts, const Graph& graph, const Partition& partition) {
  std::vector<int64_t> edges(counts.parts() * counts.parts());
  for (uint32_t u = 0; u < graph.vertex_count(); ++u) {
    for (const uint32_t v : graph.neighbors(u)) {
      const int i = partition.part_of[u];
      const int j = partition.part_of[v];
      if (i != j || u < v) ++edges[i * counts.parts() + j];
    }
  }
  for (int cell = 0; cell < std::ssize(edges); ++cell) {
    EXPECT_EQ(counts.edges(cell / counts.parts(), cell % counts.parts()), edges[cell]);
  }
  EXPECT_EQ(counts.sizes(), internal::PartSizes(partition));
}

TEST(MovablePartition, KeepsItsCountsThroughMovesOnListsTablesAndBits) {
  FastRandom random(1);
  for (const double density : {0.05, 0.7}) {
    const Graph graph = CoinFlipGraph(90, density, 1);
    const BitMatrix adjacency = AdjacencyOf(graph);
    const Partition start = Scattered(90, 5, random);
    for (MovablePartition moved : {MovablePartition(graph, start), {adjacency, start}}) {
      ExpectCounts(moved.counts(), graph, start);
      for (int i = 0; i < 300; ++i) moved.Move(random.Below(90), static_cast<int>(random.Below(4)));
      ExpectCounts(moved.counts(), graph, moved.partition());
    }
  }
}

TEST(MovablePartition, AMoveOfAClusterCountsAsTheMovesOfItsVertices) {
  FastRandom random(2);
  const Graph graph = CoinFlipGraph(120, 0.1, 2);
  const Partition pairs = Scattered(120, 50, random);
  const Partition clusters = Scattered(50, 17, random);
  MovablePartition coarse(internal::WeightedGraph(graph).Contract(pairs).Contract(clusters),
                          RoundRobin(17, 3));
  for (int i = 0; i < 40; ++i) coarse.Move(random.Below(17), static_cast<int>(random.Below(3)));
  Partition fine{3, {}};
  for (const int pair : pairs.part_of)
    fine.part_of.push_back(coarse.part_of(clusters.part_of[pair]));
  ExpectCounts(coarse.counts(), graph, fine);
}

TEST(Slopes, ScoreEveryPartAndChooseTheBestOther) {
  FastRandom random(3);
  for (const int k : {2, 8, 13, 127}) {
    std::vector<double> table(k * k);
    for (double& entry : table) entry = static_cast<double>(random.Below(1000)) - 1000;
    Links links(k);
    links.size = 1;
    links.Add(0, 3);
    links.Add(k - 1, 2);
    const internal::Slopes slopes(k, table);
    std::vector<float> scores(k);
    slopes.Score(links, scores);
    for (int i = 0; i < k; ++i) EXPECT_EQ(scores[i], 3 * table[i] + 2 * table[(k - 1) * k + i]);
    const auto from = static_cast<int>(std::ranges::max_element(scores) - scores.begin());
    const float own = std::exchange(scores[from], -INFINITY);
    const auto [part, gain] = slopes.BestOther(links, from);
    EXPECT_EQ(scores[part], std::ranges::max(scores));
    EXPECT_EQ(gain, scores[part] - own);
  }
}

TEST(Balancer, ReachesTheBestEquipartitionForFixedScores) {
  constexpr size_t kParts = 3;
  FastRandom random(4);
  for (int trial = 0; trial < 10; ++trial) {
    std::vector<float> scores(9 * kParts);
    for (float& score : scores) score = static_cast<float>(random.Below(1000));
    const auto total = [&](const Partition& partition) {
      float sum = 0;
      for (size_t v = 0; v < 9; ++v) sum += scores[v * kParts + partition.part_of[v]];
      return sum;
    };
    Partition partition = RoundRobin(9, kParts);
    internal::Balancer balancer(kParts);
    for (int round = 0; round < 20; ++round) {
      for (uint32_t v = 0; v < 9; ++v) {
        balancer.Offer(v, partition.part_of[v], std::span(scores).subspan(v * kParts, kParts));
      }
      for (const auto& [vertex, to] : balancer.Settle()) partition.part_of[vertex] = to;
    }
    Partition other{kParts, {0, 0, 0, 1, 1, 1, 2, 2, 2}};
    float best = total(other);
    while (std::ranges::next_permutation(other.part_of).found) best = std::max(best, total(other));
    EXPECT_EQ(total(partition), best);
  }
}

TEST(Balancer, ResizesByTheFewestMovesOfTheVerticesThatFitBest) {
  const Graph cliques = GraphWhere(30, [](uint32_t u, uint32_t v) { return u % 3 == v % 3; });
  Partition uneven = RoundRobin(30, 3);
  uneven.part_of[1] = uneven.part_of[2] = uneven.part_of[5] = 0;
  MovablePartition partition(cliques, uneven);
  Resize(partition, internal::EqualSizes(30, 3),
         internal::Slopes::OfSquaredError(partition.counts()));
  EXPECT_EQ(partition.partition(), RoundRobin(30, 3));
}

TEST(Sweep, GainsWhatARecountShowsAndKeepsTheBounds) {
  const auto cost = [](int i, int j, double edges, double pairs) {
    return std::abs(edges - (i == j ? 0.6 : 0.1) * pairs);
  };
  const auto total = [&](const BlockCounts& counts) {
    double sum = 0;
    for (int i = 0; i < counts.parts(); ++i) {
      for (int j = 0; j <= i; ++j) sum += cost(i, j, counts.edges(i, j), counts.capacity(i, j));
    }
    return sum;
  };
  FastRandom random(5);
  const Graph graph = CoinFlipGraph(120, 0.3, 5);
  const internal::WeightedGraph coarse =
      internal::WeightedGraph(graph).Contract(Scattered(120, 48, random));
  for (const internal::WeightedGraph& level : {internal::WeightedGraph(graph), coarse}) {
    for (const int k : {3, 12}) {
      MovablePartition partition(level, RoundRobin(level.vertex_count(), k));
      const std::vector<uint64_t> fewest = partition.counts().sizes();
      std::vector<uint64_t> most = fewest;
      internal::CellObjective objective(cost);
      const double before = total(partition.counts());
      const double gain =
          Sweep(partition, objective,
                {.fewest = fewest, .most = most, .partners = 4, .swap_after_loss = true}, random);
      const BlockCounts after(level, partition.partition());
      EXPECT_GT(gain, 0);
      EXPECT_NEAR(gain, before - total(after), 1e-6);
      EXPECT_EQ(after.sizes(), fewest);
      const double free_gain = Sweep(partition, objective, {}, random);
      EXPECT_NEAR(free_gain, total(after) - total({level, partition.partition()}), 1e-6);
    }
  }
}

}  // namespace
}  // namespace regula::test
