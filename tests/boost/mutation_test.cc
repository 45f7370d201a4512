#include <boost/graph/adjacency_matrix.hpp>

#include <regula/datasets/boost_synthesize.h>
#include <regula/graph/boost_graph.h>
#include <regula/tests/boost/graphs.h>
#include <regula/tests/support/status.h>

namespace regula::test {
namespace {

using testing::HasSubstr;

Template TwoBlocks() { return {.density = {{0.4, 0.1}, {0.1, 0.2}}, .vertices = 60}; }

TEST(BoostRepair, DistanceAndRepairFindTheThreeChordsThatAHexagonLacks) {
  auto hexagon = WithPeople<LinkedGraph>(6, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {0, 5}});
  const Template complete_bipartite = {.density = {{0, 1}, {1, 0}}};
  EXPECT_EQ(Ok(DistanceToTemplate(hexagon, complete_bipartite)).upper, 3);

  const auto part = get(&Person::part, hexagon);
  const Repair repair = Ok(RepairGraph(hexagon, complete_bipartite, part));
  ASSERT_OK(ApplyRepair(repair, hexagon, Tie{7}));
  ASSERT_EQ(num_edges(hexagon), 9);
  for (const auto e : boost::make_iterator_range(edges(hexagon))) {
    const Person& u = hexagon[source(e, hexagon)];
    const Person& v = hexagon[target(e, hexagon)];
    EXPECT_NE(u.part, v.part);
    EXPECT_EQ(hexagon[e].weight, std::abs(u.id - v.id) == 3 ? 7 : 1);
  }
  EXPECT_EQ(Ok(Explained(hexagon, Ok(MatchPartition(hexagon, complete_bipartite, part)))), 1);

  put(part, *vertices(hexagon).first, 1 - get(part, *vertices(hexagon).first));
  ASSERT_OK(Equalize(hexagon, part, part));
  EXPECT_EQ(Ok(Explained(hexagon, part)), 1);
}

// The graph has loops, parallel edges and arcs in both directions.
template <typename G>
void ExpectRepairApplies() {
  constexpr int kPeople = 30;
  internal::FastRandom random(3);
  std::vector<std::pair<int, int>> arcs(300);
  for (auto& arc : arcs) arc = {random.Below(kPeople), random.Below(kPeople)};
  G graph(arcs.begin(), arcs.end(), kPeople);
  const Graph after = Stored(kPeople, ThreeCommunities(kPeople));
  const Graph before = Ok(ToGraph(graph));

  using Ends = std::pair<size_t, size_t>;
  const auto all = internal::ListVertices(graph);
  const auto list_arcs = [&] {
    std::multiset<Ends> listed;
    for (const auto e : boost::make_iterator_range(edges(graph))) {
      listed.insert(std::minmax<size_t>(std::ranges::find(all, source(e, graph)) - all.begin(),
                                        std::ranges::find(all, target(e, graph)) - all.begin()));
    }
    return listed;
  };
  std::multiset<Ends> expected = list_arcs();
  std::erase_if(expected,
                [&](Ends e) { return e.first != e.second && !after.HasEdge(e.first, e.second); });
  for (const auto& [u, v] : PairsOf(after)) {
    if (!before.HasEdge(u, v)) expected.emplace(u, v);
  }

  ASSERT_OK(ApplyRepair({.graph = after, .partition = {}}, graph));
  EXPECT_EQ(list_arcs(), expected);
  // Both ends of each edge must have let it go.
  EXPECT_EQ(PairsOf(Ok(ToGraph(graph))), PairsOf(after));
  const NeighborRef lists(graph);
  for (Vertex v = 0; v < kPeople; ++v) EXPECT_EQ(Ok(lists.degree(v)), after.degree(v));
}

TEST(BoostRepair, ItEditsEveryKindOfMutableGraphAndTouchesNothingElse) {
  using boost::adjacency_list, boost::vecS, boost::listS, boost::undirectedS;
  ExpectRepairApplies<adjacency_list<vecS, vecS, undirectedS>>();
  ExpectRepairApplies<adjacency_list<listS, listS, undirectedS, Person, Tie>>();
  ExpectRepairApplies<adjacency_list<boost::setS, vecS, undirectedS>>();
  ExpectRepairApplies<adjacency_list<vecS, vecS, boost::directedS>>();
  ExpectRepairApplies<adjacency_list<vecS, vecS, boost::bidirectionalS>>();
  ExpectRepairApplies<boost::adjacency_matrix<boost::directedS>>();
}

TEST(BoostRepair, ARepairOfAnotherGraphIsRefused) {
  auto graph = WithPeople<LinkedGraph>(3, {{0, 1}});
  EXPECT_THAT(ErrorOf(ApplyRepair({.graph = Stored(4, {}), .partition = {}}, graph)),
              HasSubstr("with 4 vertices, but this one has 3"));
  EXPECT_EQ(num_edges(graph), 1);
}

Pairs Drawn(const Template& shape, const SynthesisOptions& options) {
  Pairs pairs;
  EXPECT_OK(Synthesize(shape, options, [&](Vertex u, Vertex v) {
    pairs.emplace(u, v);
    return absl::OkStatus();
  }));
  return pairs;
}

TEST(BoostSynthesis, AnEmptyGraphGetsTheDrawAndItsParts) {
  Template shape = TwoBlocks();
  shape.sizes = {20, 40};
  LinkedGraph twin;
  ASSERT_OK(Synthesize(shape, twin, get(&Person::part, twin), {.seed = 5}));
  ASSERT_EQ(num_vertices(twin), 60);
  int id = 0;
  for (const auto v : boost::make_iterator_range(vertices(twin))) {
    EXPECT_EQ(twin[v].part, id < 20 ? 0 : 1);
    twin[v].id = id++;
  }
  EXPECT_EQ(PairsOfPeople(twin), Drawn(shape, {.seed = 5}));

  LinkedGraph edgeless;
  ASSERT_OK(Synthesize({.density = {{0}}, .vertices = 4}, edgeless));
  EXPECT_EQ(num_vertices(edgeless), 4);
}

TEST(BoostSynthesis, AGraphsOwnVerticesSetTheSize) {
  boost::adjacency_matrix<boost::undirectedS> matrix(25);
  ASSERT_OK(Synthesize(TwoBlocks(), matrix, {.seed = 5}));
  EXPECT_EQ(PairsOf(Ok(ToGraph(matrix))), Drawn(TwoBlocks(), {.vertices = 25, .seed = 5}));
}

TEST(BoostSynthesis, ARefusalLeavesTheGraphAsItWas) {
  auto joined = WithPeople<LinkedGraph>(3, {{0, 1}});
  EXPECT_THAT(ErrorOf(Synthesize(TwoBlocks(), joined)), HasSubstr("already has edges"));
  auto three = WithPeople<LinkedGraph>(3, {});
  EXPECT_THAT(ErrorOf(Synthesize(TwoBlocks(), three, {.vertices = 9})), HasSubstr("already has 3"));
  LinkedGraph empty;
  EXPECT_THAT(ErrorOf(Synthesize(TwoBlocks(), empty, {.vertices = 1'000'000'000})),
              HasSubstr("edges"));
  EXPECT_EQ(num_vertices(empty), 0);
}

}  // namespace
}  // namespace regula::test
