#include <set>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/adjacency_matrix.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/graph_concepts.hpp>
#include <boost/graph/grid_graph.hpp>
#include <boost/graph/reverse_graph.hpp>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/boost_graph.h>
#include <regula/graph/predicate_graph.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::HasSubstr;

BOOST_CONCEPT_ASSERT((boost::VertexListGraphConcept<Graph>));
BOOST_CONCEPT_ASSERT((boost::EdgeListGraphConcept<Graph>));
BOOST_CONCEPT_ASSERT((boost::BidirectionalGraphConcept<Graph>));
BOOST_CONCEPT_ASSERT((boost::AdjacencyGraphConcept<Graph>));
BOOST_CONCEPT_ASSERT((boost::AdjacencyMatrixConcept<Graph>));

constexpr size_t kSize = 40;
using Arcs = std::vector<std::pair<size_t, size_t>>;
using ListGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;

// With loops, repeats and reversed pairs.
Arcs RandomArcs(int count) {
  internal::FastRandom random(1);
  Arcs arcs(count);
  for (auto& arc : arcs) arc = {random.Below(kSize), random.Below(kSize)};
  return arcs;
}

// Asks for a subgraph, and for a block whose two lists overlap.
void ExpectGraphOf(const Arcs& arcs, const GraphRef& graph, size_t size = kSize) {
  ASSERT_EQ(graph.vertex_count(), size);
  BitMatrix truth(kSize, kSize);
  for (const auto& [u, v] : arcs) truth.SetPair(u, v, u != v);
  const std::vector<Vertex> rows = {7, 0, 29, 3, 18, 11, 25, 4, 12, 13, 1};
  const std::vector<Vertex> columns = {3, 20, 21, 7};
  const BitMatrix induced = Ok(graph.Induced(rows));
  const BitMatrix between = Ok(graph.Between(rows, columns));
  for (size_t i = 0; i < rows.size(); ++i) {
    for (size_t j = 0; j < rows.size(); ++j)
      EXPECT_EQ(induced.Get(i, j), truth.Get(rows[i], rows[j]));
    for (size_t j = 0; j < columns.size(); ++j) {
      EXPECT_EQ(between.Get(i, j), truth.Get(rows[i], columns[j]));
    }
  }
}

// As an edge oracle, as a neighbour oracle, and copied.
template <typename G>
void ExpectEveryReadingOf(const Arcs& arcs, const G& graph, size_t size = kSize) {
  ExpectGraphOf(arcs, graph, size);
  std::vector<std::set<Vertex>> truth(size);
  for (const auto& [u, v] : arcs) {
    if (u == v || std::max(u, v) >= size) continue;
    truth[u].insert(v);
    truth[v].insert(u);
  }
  const Graph copy = Ok(ToGraph(graph));
  ASSERT_EQ(copy.vertex_count(), size);
  for (const NeighborRef& lists : {NeighborRef(graph), NeighborRef(copy)}) {
    for (Vertex v = 0; v < size; ++v) {
      EXPECT_EQ(Ok(lists.List(v)), std::vector(truth[v].begin(), truth[v].end()));
    }
  }
}

struct BelowThirty {
  bool operator()(size_t v) const { return v < 30; }
};

TEST(EdgeOracle, EveryKindOfBoostGraphIsTheSameSimpleGraph) {
  using boost::adjacency_list, boost::listS;
  const Arcs arcs = RandomArcs(400);
  const auto first = arcs.begin();
  const auto last = arcs.end();
  const ListGraph list(first, last, kSize);
  ExpectEveryReadingOf(arcs, list);
  ExpectGraphOf(arcs, Ok(BoostOracle(list).Store()));
  ExpectEveryReadingOf(arcs, make_filtered_graph(list, boost::keep_all(), BelowThirty()), 30);
  ExpectEveryReadingOf(arcs, adjacency_list<boost::setS, listS>(first, last, kSize));
  const adjacency_list<listS, listS, boost::bidirectionalS> two_way(first, last, kSize);
  ExpectEveryReadingOf(arcs, boost::make_reverse_graph(two_way));
  ExpectEveryReadingOf(arcs, boost::adjacency_matrix<boost::directedS>(first, last, kSize));
  ExpectEveryReadingOf(arcs, boost::compressed_sparse_row_graph<>(
                                 boost::edges_are_unsorted_multi_pass, first, last, kSize));
}

// A grid calls itself an adjacency matrix. Asking it for all 8 billion pairs would never finish.
TEST(StoredGraph, AGridIsCopiedByItsEdges) {
  const boost::grid_graph<2> grid(boost::array<size_t, 2>{300, 300});
  const Graph copy = Ok(ToGraph(grid));
  EXPECT_EQ(copy.edge_count(), 2 * 300 * 299);
  EXPECT_THAT(Ok(NeighborRef(grid).List(301)), testing::ElementsAre(1, 300, 302, 601));
}

TEST(EdgeOracle, APredicateIsAskedOnlyWithTheLowerVertexFirst) {
  const Arcs arcs = RandomArcs(400);
  ExpectGraphOf(arcs, PredicateGraph(kSize, [&](auto u, auto v) {
                  EXPECT_LT(u, v);
                  return std::ranges::count(arcs, Arcs::value_type(u, v)) +
                             std::ranges::count(arcs, Arcs::value_type(v, u)) >
                         0;
                }));
}

struct WrongShape {
  static uint64_t vertex_count() { return 5; }
  static BitMatrix Induced(std::span<const Vertex> /*vertices*/) { return {1, 1}; }
};

TEST(EdgeOracle, ABadQuestionOrABadAnswerIsAnError) {
  const WrongShape oracle;
  EXPECT_THAT(ErrorOf(GraphRef(oracle).Induced(std::vector<Vertex>{5})), HasSubstr("no vertex 5"));
  EXPECT_THAT(ErrorOf(GraphRef(oracle).Induced(std::vector<Vertex>{0, 1})), HasSubstr("2 x 2"));
}

TEST(StoredGraph, BoostAlgorithmsGiveWhatTheyGiveOnAnAdjacencyList) {
  const Arcs arcs = RandomArcs(25);
  const ListGraph list(arcs.begin(), arcs.end(), kSize);
  const Graph stored = Ok(BoostOracle(list).Store());
  std::vector<int> expected(kSize);
  std::vector<int> found(kSize);
  EXPECT_GT(boost::connected_components(list, expected.data()), 1);
  boost::connected_components(stored, found.data());
  EXPECT_EQ(found, expected);

  size_t listed = 0;
  for (const auto arc : boost::make_iterator_range(boost::edges(stored))) {
    EXPECT_TRUE(boost::edge(source(arc, stored), target(arc, stored), list).second);
    ++listed;
  }
  EXPECT_EQ(listed, boost::num_edges(stored));
}

}  // namespace
}  // namespace regula
