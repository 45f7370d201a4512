#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/datasets/planted_graph.h>
#include <regula/graph/graph.h>
#include <regula/graph/neighbor_oracle.h>
#include <regula/tests/sparse/support.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(NeighborOracle, EveryQueryIsCountedOnceInEachReferenceAboveIt) {
  const Graph star = Ok(Graph::FromEdges(4, std::vector<Edge>{{0, 3}, {0, 1}, {2, 0}}));
  const NeighborRef outer = star;
  EXPECT_EQ(Ok(outer.neighbor(3, 0)), 0);
  const NeighborRef inner = outer.WithOwnCount();
  EXPECT_THAT(Ok(inner.List(0)), ElementsAre(1, 2, 3));
  EXPECT_EQ(inner.queries(), (QueryCount{.degrees = 1, .entries = 3}));
  EXPECT_EQ(outer.queries(), (QueryCount{.degrees = 1, .entries = 4}));
  EXPECT_EQ(outer.edge_count(), 3);
  EXPECT_THAT(ErrorOf(outer.neighbor(3, 1)), HasSubstr("has no entry 1"));
  EXPECT_THAT(ErrorOf(outer.degree(4)), HasSubstr("there is no vertex 4"));
}

TEST(NeighborOracle, AnswersThatNoSimpleGraphCouldGiveAreErrors) {
  const NeighborGraph wrong(
      10, [](Vertex v) { return v == 0 ? -1 : 1; }, [](Vertex v, uint64_t) { return v * v; });
  const NeighborRef graph = wrong;
  EXPECT_THAT(ErrorOf(graph.List(0)), HasSubstr("out of range"));
  EXPECT_THAT(ErrorOf(graph.List(1)), HasSubstr("its own neighbour"));
  EXPECT_THAT(ErrorOf(graph.List(4)), HasSubstr("lists 16 at vertex 4"));
}

TEST(NeighborOracle, WholeListsLoseTheirLoopsAndRepeats) {
  const ListGraph lists(9, [](Vertex v) { return std::vector<Vertex>{7, v, 2, 7}; });
  EXPECT_THAT(Ok(NeighborRef(lists).List(5)), ElementsAre(2, 7));
}

TEST(SparsePlantedGraph, ListsAreSymmetricAndAgreeWithTheEdgeOracleOnATrillionVertices) {
  const PlantedGraph planted = Ok(PlantedGraph::Create(
      test::Communities(PlantedGraph::kMaxVertices, 3, 30, 0.7), PlantedGraph::kMaxVertices));
  const NeighborRef graph = planted;
  double entries = 0;
  double inside = 0;
  for (Vertex u = 12'345; u < graph.vertex_count(); u += 4'999'999'999) {
    std::vector<Vertex> list = Ok(graph.List(u));
    for (const Vertex v : list) {
      ASSERT_TRUE(std::ranges::binary_search(Ok(graph.List(v)), u));
      ASSERT_TRUE(planted.HasEdge(u, v) && !planted.HasEdge(u, v ^ 1));
      inside += planted.PartOf(u) == planted.PartOf(v) ? 1 : 0;
    }
    entries += static_cast<double>(list.size());
    list.push_back(u);
    ASSERT_EQ(planted.Induced(list).Count(), 2 * (list.size() - 1));
  }
  // Each bound is five standard deviations.
  EXPECT_NEAR(entries / 201, 30, 2);
  EXPECT_NEAR(inside / entries, 0.7, 0.03);
}

TEST(SparsePlantedGraph, HasItsTemplatesCellsAndTheTrianglesOfARandomGraph) {
  const std::vector<std::vector<double>> shares = {{1e-4}, {0.02, 0.13}, {0.1, 0.15, 0.5999}};
  const PlantedGraph planted =
      Ok(PlantedGraph::Create(test::ByEdgeShares({10, 990, 39'000}, 16, shares), 40'000));
  ASSERT_TRUE(planted.is_sparse());
  const Graph graph = Ok(planted.Store());
  std::vector counts(3, std::vector<double>(3));
  double triangles = 0;
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    if (u % 97 == 0) {
      ASSERT_TRUE(std::ranges::equal(graph.neighbors(u), Ok(NeighborRef(planted).List(u))));
    }
    for (const Vertex v : graph.neighbors(u)) {
      if (v > u) break;
      ++counts[planted.PartOf(u)][planted.PartOf(v)];
      if (planted.PartOf(v) < 2) continue;
      for (const Vertex w : graph.neighbors(v)) triangles += w > u && graph.HasEdge(u, w) ? 1 : 0;
    }
  }
  for (int a = 0; a < 3; ++a) {
    for (int b = 0; b <= a; ++b) {
      const double expected = shares[a][b] * 320'000;
      EXPECT_NEAR(counts[a][b], expected, 5 * std::sqrt(expected)) << a << " " << b;
    }
  }
  const double expected = std::pow(2 * counts[2][2] / 39'000, 3) / 6;
  EXPECT_NEAR(triangles, expected, 5 * std::sqrt(expected));
}

TEST(DensePlantedGraph, ListsItsRowsUpToALimit) {
  const Template shape = {.density = {{0.5, 0.1}, {0.1, 0.9}}};
  const PlantedGraph small = Ok(PlantedGraph::Create(shape, 101));
  const Graph stored = Ok(Graph::FromOracle(small));
  for (Vertex v = 0; v < 101; ++v) {
    EXPECT_TRUE(std::ranges::equal(stored.neighbors(v), Ok(NeighborRef(small).List(v))));
  }
  EXPECT_THAT(ErrorOf(Ok(PlantedGraph::Create(shape, 1'000'000'000)).degree(0)),
              HasSubstr("too dense to list"));
}

}  // namespace
}  // namespace regula
