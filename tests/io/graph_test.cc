#include <algorithm>

#include <regula/graph/graph.h>
#include <regula/graph/predicate_graph.h>
#include <regula/tests/io/support.h>
#include <regula/tests/support/run.h>

namespace regula::test {
namespace {

using ::testing::HasSubstr;

void ExpectSameAsSorting(uint64_t vertices, const std::vector<Edge>& edges) {
  std::vector<uint64_t> expected;
  for (const Edge edge : edges) {
    if (edge.u == edge.v) continue;
    expected.insert(expected.end(),
                    {uint64_t{edge.u} << 32 | edge.v, uint64_t{edge.v} << 32 | edge.u});
  }
  std::ranges::sort(expected);
  expected.erase(std::unique(expected.begin(), expected.end()), expected.end());
  for (const int threads : {1, 3}) {
    const ScopedThreads scope(threads);
    const Graph graph = Ok(Graph::FromEdges(vertices, edges));
    std::vector<uint64_t> found;
    for (Vertex u = 0; u < vertices; ++u) {
      for (const Vertex v : graph.neighbors(u)) found.push_back(u << 32 | v);
    }
    EXPECT_TRUE(found == expected) << vertices << " vertices, " << threads << " threads";
    EXPECT_EQ(graph.edge_count(), expected.size() / 2);
  }
}

// The sizes reach both widths of key, both sorts, and two and three radix digits.
TEST(Graph, ListsEqualThoseOfAPlainSort) {
  for (const uint32_t vertices : {1, 2, 3, 64, 65, 5'000, 70'000, 5'000'000}) {
    for (const size_t count : {0, 1, 300, 100'000}) {
      ExpectSameAsSorting(vertices, RandomEdges(vertices, count, vertices + count));
    }
  }
}

TEST(Graph, AHubTooLargeForTheRadixSortIsSortedToo) {
  std::vector<Edge> star = RandomEdges(3'000, 1'100'000, 1);
  for (Edge& edge : star) edge.u = 7;
  ExpectSameAsSorting(3'000, star);
}

TEST(Graph, BlocksAgreeWithTheEdgesGiven) {
  const std::vector<Edge> edges = RandomEdges(200, 15'000, 2);
  const Graph graph = Ok(Graph::FromEdges(210, edges));
  const std::vector<Vertex> rows = {209, 5, 17, 5, 199, 0, 1'000'000'000'000};
  std::vector<Vertex> many(150);
  std::ranges::generate(many, [v = 0]() mutable { return v = (v + 37) % 210; });
  for (const std::vector<Vertex>& columns : {std::vector<Vertex>{17, 3, 3}, many}) {
    const BitMatrix bits = graph.Between(rows, columns);
    for (size_t i = 0; i < rows.size(); ++i) {
      for (size_t j = 0; j < columns.size(); ++j) {
        const auto joins = [&](Edge e) {
          return e.u != e.v &&
                 ((e.u == rows[i] && e.v == columns[j]) || (e.v == rows[i] && e.u == columns[j]));
        };
        ASSERT_EQ(bits.Get(i, j), std::ranges::any_of(edges, joins))
            << rows[i] << " " << columns[j];
      }
    }
  }
}

TEST(Graph, StoresAnOracleWholeUpToALimit) {
  const auto joined = [](Vertex u, Vertex v) { return (u + v) % 97 == 0; };
  const PredicateGraph oracle(1'500, joined);
  const Graph graph = Ok(Graph::FromOracle(oracle));
  for (Vertex u = 0; u < 1'500; ++u) {
    for (Vertex v = 0; v < 1'500; ++v) ASSERT_EQ(graph.HasEdge(u, v), u != v && joined(u, v));
  }
  EXPECT_THAT(ErrorOf(Graph::FromOracle(oracle, 1'000)), HasSubstr("limit of 1,000"));
}

TEST(Graph, RefusesEndsAndSizesOutOfRange) {
  EXPECT_THAT(ErrorOf(Graph::FromEdges(3, std::vector<Edge>{{0, 3}})), HasSubstr("vertex 3"));
  EXPECT_THAT(ErrorOf(Graph::FromEdges(Graph::kMaxVertices + 1, {})), HasSubstr("limit"));
  EXPECT_EQ(Ok(Graph::FromEdges(Graph::kMaxVertices, std::vector<Edge>{{0, 1}})).degree(99), 0);
}

}  // namespace
}  // namespace regula::test
