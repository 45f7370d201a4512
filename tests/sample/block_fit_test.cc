#include <numeric>
#include <set>

#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/sampling.h>
#include <regula/datasets/planted_graph.h>
#include <regula/graph/internal/block_fit.h>
#include <regula/graph/internal/four_cycles.h>
#include <regula/tests/support/shapes.h>
#include <regula/tests/support/status.h>

namespace regula::internal {
namespace {

using test::Ok;

BitMatrix WholePlanted(const Template& shape, uint64_t vertices, uint64_t seed = 0) {
  std::vector<Vertex> all(vertices);
  std::iota(all.begin(), all.end(), 0);
  return Ok(PlantedGraph::Create(shape, vertices, seed)).Induced(all);
}

TEST(BlockFit, PartsAreEqualAndDependOnTheSeedAlone) {
  for (const int parts : {1, 2, 3, 5}) {
    for (const uint64_t vertices : {7, 65, 301}) {
      const BitMatrix graph = WholePlanted(RandomShape(parts, vertices), vertices);
      const std::vector<int> part_of = FitBlocks(graph, {.parts = parts, .seed = 3}).part_of;
      EXPECT_EQ(part_of, FitBlocks(graph, {.parts = parts, .seed = 3}).part_of);
      for (int part = 0; part < parts; ++part) {
        EXPECT_NEAR(std::ranges::count(part_of, part), static_cast<double>(vertices) / parts, 0.99);
      }
    }
  }
}

TEST(BlockFit, TablesCountEveryPairThatIsNotHeldOut) {
  const BitMatrix graph = WholePlanted(RandomShape(3, 1), 50);
  FastRandom random(1);
  std::vector<int> part_of(50);
  for (int& part : part_of) part = static_cast<int>(random.Below(3));
  for (const HeldOutPairs held_out : {HeldOutPairs{}, HeldOutPairs{8, 0}, HeldOutPairs{5, 3}}) {
    const BitMatrix seen = held_out.RemovedFrom(graph);
    const SeenBlocks blocks(seen, {3, part_of}, held_out);
    std::vector<float> scores(3 * 50);
    blocks.Score(scores);
    std::vector<int64_t> edges(9);
    std::vector<int64_t> pairs(9);
    for (int u = 0; u < 50; ++u) {
      std::array<int, 3> edges_to = {};
      std::array<int, 3> pairs_to = {};
      std::array<double, 3> error = {};
      for (int v = 0; v < 50; ++v) {
        if (u == v || (held_out.folds > 0 && (u + v) % held_out.folds == held_out.fold)) continue;
        const int joined = graph.Get(u, v) ? 1 : 0;
        ++pairs_to[part_of[v]];
        edges_to[part_of[v]] += joined;
        for (int a = 0; a < 3; ++a) error[a] += std::pow(joined - blocks.density(a, part_of[v]), 2);
        if (part_of[u] == part_of[v] && u > v) continue;
        ++pairs[part_of[u] * 3 + part_of[v]];
        edges[part_of[u] * 3 + part_of[v]] += joined;
      }
      for (int a = 0; a < 3; ++a) {
        EXPECT_EQ(blocks.edges_to(u, a), edges_to[a]);
        EXPECT_EQ(blocks.pairs_to(u, a), pairs_to[a]);
        EXPECT_NEAR(scores[a * 50 + u] - scores[u], error[0] - error[a], 1e-4);
      }
    }
    for (int cell = 0; cell < 9; ++cell) {
      EXPECT_EQ(blocks.edges(cell / 3, cell % 3), edges[cell]);
      EXPECT_EQ(blocks.pairs(cell / 3, cell % 3), pairs[cell]);
    }
  }
}

TEST(BlockFit, FindsPlantedPartsOfUnevenSizeOnceMisfitsAreFreed) {
  Template shape = FourPartShapes().front().shape;
  shape.sizes = {110, 95, 105, 90};
  const BitMatrix graph = WholePlanted(shape, 400);
  SeenBlocks blocks(graph, FitBlocks(graph, {.parts = 4}), {});
  FreeMisfits(blocks);
  const std::vector<int>& part_of = blocks.partition().part_of;
  const PlantedGraph truth = Ok(PlantedGraph::Create(shape, 400));
  std::set<std::pair<int, int>> matches;
  for (Vertex v = 0; v < 400; ++v) matches.emplace(truth.PartOf(v), part_of[v]);
  EXPECT_EQ(matches.size(), 4);
}

TEST(FourCycles, AgreesWithSummingOverEveryCycle) {
  const BitMatrix graph = WholePlanted(RandomShape(4, 2), 15);
  std::vector<int> part_of(15);
  std::vector<int> rows;
  std::vector<int> columns;
  for (int v = 0; v < 15; ++v) {
    part_of[v] = v % 2;
    (v % 2 == 0 ? rows : columns).push_back(v);
  }
  double density = 0;
  for (const int u : rows) {
    for (const int v : columns) density += graph.Get(u, v) ? 1.0 / 56 : 0;
  }
  const auto centred = [&](int u, int v) { return (graph.Get(u, v) ? 1 : 0) - density; };
  double sum = 0;
  for (const int u : rows) {
    for (const int w : rows) {
      for (const int v : columns) {
        for (const int x : columns) {
          if (u != w && v != x)
            sum += centred(u, v) * centred(w, v) * centred(u, x) * centred(w, x);
        }
      }
    }
  }
  EXPECT_NEAR(CentredFourCycles(graph, part_of, 0, 1), sum / (8 * 7 * 7 * 6), 1e-12);
}

}  // namespace
}  // namespace regula::internal
