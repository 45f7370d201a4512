#include <algorithm>
#include <cstdint>
#include <numeric>
#include <set>
#include <vector>

#include <boost/graph/bipartite.hpp>

#include <regula/datasets/planted_graph.h>
#include <regula/graph/testers/canonical.h>
#include <regula/graph/testers/tester.h>
#include <regula/tests/support/status.h>
#include <regula/tests/testers/cases.h>
#include <regula/tests/testers/small_graphs.h>

namespace regula::test {
namespace {

using Pairs = std::vector<std::pair<Vertex, Vertex>>;

Pairs EdgesOf(const Graph& graph) {
  Pairs edges;
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.neighbors(u)) edges.emplace_back(u, v);
  }
  return edges;
}

bool HasColoring(size_t vertices, const Pairs& edges, int colors) {
  bool found = false;
  ForEachLabelling(vertices, colors, [&](const std::vector<int>& color) {
    found = found || std::ranges::none_of(edges, [&](const auto& edge) {
              return color[edge.first] == color[edge.second];
            });
  });
  return found;
}

bool HasCopy(const Graph& graph, const Graph& pattern) {
  std::vector<Vertex> image(graph.vertex_count());
  std::iota(image.begin(), image.end(), 0);
  const Pairs edges = EdgesOf(pattern);
  const auto kept = [&](const auto& edge) {
    return graph.HasEdge(image[edge.first], image[edge.second]);
  };
  do {
    if (std::ranges::all_of(edges, kept)) return true;
  } while (std::ranges::next_permutation(image).found);
  return false;
}

// Also checks that the verdict is proved, and that a witness is a subgraph.
Verdict WholeVerdict(const Graph& graph, const Property& property, uint64_t seed) {
  Verdict verdict = Ok(TestProperty(graph, property, {.proximity = 0.03, .seed = seed}));
  EXPECT_EQ(verdict.evidence.basis, Basis::kProved);
  EXPECT_NE(verdict.accepted, verdict.witness.has_value());
  const Witness witness = verdict.witness.value_or(Witness{});
  EXPECT_EQ(std::set(witness.vertices.begin(), witness.vertices.end()).size(),
            witness.vertices.size());
  for (const auto& [u, v] : witness.edges) EXPECT_TRUE(graph.HasEdge(u, v));
  return verdict;
}

TEST(Witnesses, ColoringAgreesWithBruteForce) {
  internal::FastRandom random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const Graph graph = RandomSmallGraph(8, random);
    const int colors = 1 + trial % 4;
    const Verdict verdict = WholeVerdict(graph, properties::Colorable{colors}, trial);
    EXPECT_EQ(verdict.accepted, HasColoring(8, EdgesOf(graph), colors));
    EXPECT_TRUE(verdict.accepted || !HasColoring(8, verdict.witness->edges, colors));
  }
}

TEST(Witnesses, PatternSearchAgreesWithBruteForce) {
  internal::FastRandom random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const Graph graph = RandomSmallGraph(7, random);
    const Graph pattern = RandomSmallGraph(3 + trial % 4, random);
    if (pattern.edge_count() == 0) continue;
    const Verdict verdict = WholeVerdict(graph, properties::FreeOf{pattern}, trial);
    ASSERT_EQ(verdict.accepted, !HasCopy(graph, pattern));
    if (verdict.accepted) continue;
    for (const auto& [u, v] : EdgesOf(pattern)) {
      EXPECT_TRUE(graph.HasEdge(verdict.witness->vertices[u], verdict.witness->vertices[v]));
    }
  }
}

TEST(Witnesses, ClusterAgreesWithTheDefinitionOnEveryGraphOfFiveVertices) {
  int accepted = 0;
  for (uint32_t code = 0; code < 1024; ++code) {
    int bit = 0;
    const Graph graph = GraphWhere(5, [&](uint32_t, uint32_t) { return (code >> bit++ & 1) != 0; });
    const Verdict verdict = WholeVerdict(graph, properties::Cluster{}, code);
    if (verdict.accepted) {
      ++accepted;
    } else {
      EXPECT_FALSE(graph.HasEdge(verdict.witness->vertices[0], verdict.witness->vertices[2]));
    }
  }
  EXPECT_EQ(accepted, 52);  // The partitions of a set of five.
}

TEST(Witnesses, AnOddCycleIsNamedByTheGraphsOwnVertices) {
  const PlantedGraph graph = Ok(PlantedGraph::Create(Ring(7, 0.9, 0), 1'000'000'000));
  const Verdict verdict =
      Ok(TestProperty(graph, properties::Bipartite{}, {.proximity = 0.01, .seed = 1}));
  const std::vector<Vertex>& cycle = verdict.witness.value().vertices;
  EXPECT_EQ(cycle.size() % 2, 1);
  for (size_t i = 0; i < cycle.size(); ++i) {
    EXPECT_TRUE(graph.HasEdge(cycle[i], cycle[(i + 1) % cycle.size()]));
  }
}

// Calls `tester` on the subgraph of every set of its size, and counts the acceptances.
int AcceptedSamples(const Graph& graph, const properties::Canonical& tester) {
  int accepted = 0;
  ForEachLabelling(graph.vertex_count(), 2, [&](const std::vector<int>& chosen) {
    std::vector<Vertex> sample;
    for (Vertex v = 0; v < chosen.size(); ++v) {
      if (chosen[v] == 1) sample.push_back(v);
    }
    if (sample.size() == tester.sample && tester.accepts(graph.Induced(sample))) ++accepted;
  });
  return accepted;
}

// The tolerance of 0.03 is over four standard deviations: it fails by chance once in 10,000.
double AcceptanceRate(const Graph& graph, const properties::Canonical& tester, double confidence) {
  constexpr int kRuns = 4000;
  double accepted = 0;
  for (uint64_t seed = 0; seed < kRuns; ++seed) {
    if (Ok(TestProperty(graph, tester, {.confidence = confidence, .seed = seed})).accepted)
      ++accepted;
  }
  return accepted / kRuns;
}

TEST(CanonicalTesters, TheExactTemplateTesterAcceptsNineOfTheFifteenSamplesOfK33) {
  const Graph k33 = GraphWhere(6, [](uint32_t u, uint32_t v) { return u / 3 != v / 3; });
  const Template sides = WithGamma(Communities(2, 0, 1), 0.4);
  for (const int edits : {0, 1, 2}) {
    EXPECT_EQ(AcceptedSamples(k33, Ok(ExactTemplateTester(sides, 4, edits))), 9);
  }
  EXPECT_EQ(AcceptedSamples(k33, Ok(ExactTemplateTester(sides, 4, 3))), 15);
  EXPECT_NEAR(AcceptanceRate(k33, Ok(ExactTemplateTester(sides, 4, 1)), 0.6), 0.6, 0.03);
}

TEST(CanonicalTesters, BoostAlgorithmsServeAsPredicates) {
  properties::Canonical no_triangle = {
      .sample = 3,
      .accepts = OnBoostGraph([](const SampleGraph& g) { return boost::is_bipartite(g); })};
  EXPECT_EQ(AcceptedSamples(TwoTriangles(), no_triangle), 18);  // Of 20.
  EXPECT_NEAR(AcceptanceRate(TwoTriangles(), no_triangle, 0.6), 0.9, 0.03);

  // One rejection in five rounds decides: 0.9^5 is 0.59.
  no_triangle.one_sided = true;
  no_triangle.error = 0.9;
  EXPECT_NEAR(AcceptanceRate(TwoTriangles(), no_triangle, 0.4), 0.59, 0.03);
}

TEST(CanonicalTesters, AMajorityErrsAsTheBinomialLawSays) {
  // A pair is an edge with probability 1/3.
  const Graph cycle =
      GraphWhere(7, [](uint32_t u, uint32_t v) { return v - u == 1 || v - u == 6; });
  const properties::Canonical no_edge = {
      .sample = 2, .accepts = [](const BitMatrix& pair) { return !pair.Get(0, 1); }};
  const Evidence three = Ok(TestProperty(cycle, no_edge, {.confidence = 0.7})).evidence;
  EXPECT_NEAR(three.confidence, 1 - 7.0 / 27, 1e-12);
  const Evidence five = Ok(TestProperty(cycle, no_edge, {.confidence = 7.0 / 9})).evidence;
  EXPECT_NEAR(five.confidence, 1 - 17.0 / 81, 1e-12);
  EXPECT_EQ(five.vertices, 10);
  EXPECT_EQ(five.basis, Basis::kAssumed);
  EXPECT_NEAR(AcceptanceRate(cycle, no_edge, 7.0 / 9), 1 - 17.0 / 81, 0.03);
}

}  // namespace
}  // namespace regula::test
