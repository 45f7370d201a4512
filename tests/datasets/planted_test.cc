#include <set>

#include <regula/core/internal/sampling.h>
#include <regula/datasets/planted_graph.h>
#include <regula/datasets/synthesize.h>
#include <regula/graph/internal/four_cycles.h>
#include <regula/tests/support/statistics.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::HasSubstr;

const Template& ThreeBlocks() {
  static const Template shape = {.density = {{1, 0.3, 0}, {0.3, 0.5, 0.02}, {0, 0.02, 0.8}}};
  return shape;
}

TEST(PlantedGraph, EveryWayOfAskingAgreesAndFollowsTheTemplate) {
  const PlantedGraph graph = Ok(PlantedGraph::Create(ThreeBlocks(), 1'000'000'000'000));
  RandomStream random = RandomStream::Seeded(1);
  const std::vector<Vertex> sample = internal::SampleDistinct(graph.vertex_count(), 700, random);
  const BitMatrix induced = graph.Induced(sample);
  EXPECT_EQ(graph.Between(sample, sample), induced);
  std::vector<double> edges(9);
  std::vector<double> pairs(9);
  for (size_t i = 0; i < sample.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      ASSERT_EQ(induced.Get(i, j), graph.HasEdge(sample[i], sample[j]));
      const int cell = graph.PartOf(sample[i]) * 3 + graph.PartOf(sample[j]);
      edges[cell] += induced.Get(i, j) ? 1 : 0;
      ++pairs[cell];
    }
  }
  for (int cell = 0; cell < 9; ++cell) {
    const double p = ThreeBlocks().density[cell / 3][cell % 3].ToDouble();
    EXPECT_TRUE(test::FitsLaw({edges[cell], pairs[cell] - edges[cell]}, {p, 1 - p})) << cell;
  }
}

TEST(PlantedGraph, ConsecutiveVerticesHaveNoHiddenStructure) {
  std::vector<Vertex> all(2000);
  std::iota(all.begin(), all.end(), 0);
  std::vector<int> halves(2000, 0);
  std::fill_n(halves.begin(), 1000, 1);
  const BitMatrix graph = Ok(PlantedGraph::Create({.density = {{0.5}}}, 2000)).Induced(all);
  // With independent edges the deviation is 2 / (16 * 1000^2), so this allows five of them.
  EXPECT_NEAR(internal::CentredFourCycles(graph, halves, 0, 1), 0, 6.25e-7);
}

TEST(PlantedGraph, RefusesPastItsLimit) {
  EXPECT_THAT(ErrorOf(PlantedGraph::Create(ThreeBlocks(), 1'000'000'000'001)),
              HasSubstr("1,000,000,000,000"));
}

TEST(Synthesize, EveryPairHasItsCellsDensity) {
  constexpr int kDraws = 3000;
  const PlantedGraph parts = Ok(PlantedGraph::Create(ThreeBlocks(), 8));
  std::vector<double> counts(64);
  for (uint64_t seed = 0; seed < kDraws; ++seed) {
    ASSERT_OK(Synthesize(ThreeBlocks(), {.vertices = 8, .seed = seed}, [&](Vertex u, Vertex v) {
      ++counts.at(u * 8 + v);
      return absl::OkStatus();
    }));
  }
  for (Vertex u = 0; u < 8; ++u) {
    for (Vertex v = 0; v < 8; ++v) {
      const double p =
          u < v ? ThreeBlocks().density[parts.PartOf(u)][parts.PartOf(v)].ToDouble() : 0;
      EXPECT_TRUE(test::FitsLaw({counts[u * 8 + v], kDraws - counts[u * 8 + v]}, {p, 1 - p}));
    }
  }
}

TEST(Synthesize, DrawsASparseGraphOfATrillionVerticesWithoutVisitingItsPairs) {
  std::set<std::pair<Vertex, Vertex>> edges;
  std::vector<double> last_digits(16);
  ASSERT_OK(Synthesize({.density = {{2e-20}}, .vertices = 1'000'000'000'000}, {.seed = 1},
                       [&](Vertex u, Vertex v) {
                         edges.emplace(u, v);
                         ++last_digits[v % 16];
                         return absl::OkStatus();
                       }));
  EXPECT_NEAR(edges.size(), 10000, 500);  // Five deviations.
  EXPECT_TRUE(test::FitsLaw(last_digits, std::vector(16, 1.0)));
}

TEST(Synthesize, RefusesAtOnceWhatCouldNotBeWritten) {
  const auto never = [](Vertex, Vertex) { return absl::InternalError("an edge was drawn"); };
  EXPECT_THAT(ErrorOf(Synthesize(ThreeBlocks(), {.vertices = 1'000'000'000}, never)),
              HasSubstr("past the limit"));
  EXPECT_THAT(ErrorOf(Synthesize(ThreeBlocks(), {}, never)), HasSubstr("give vertices"));
}

}  // namespace
}  // namespace regula
