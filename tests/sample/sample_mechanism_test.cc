#include <cmath>
#include <map>
#include <mutex>
#include <set>

#include <absl/strings/str_cat.h>

#include <regula/core/internal/fast_random.h>
#include <regula/datasets/planted_graph.h>
#include <regula/graph/internal/block_fit.h>
#include <regula/graph/io/read.h>
#include <regula/graph/predicate_graph.h>
#include <regula/privacy/internal/estimation/ballot.h>
#include <regula/privacy/internal/sample_method.h>
#include <regula/tests/privacy/curators.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/shapes.h>
#include <regula/tests/support/statistics.h>
#include <regula/tests/support/status.h>

namespace regula::internal {
namespace {

using test::Ok;

SampleRelease SeededRelease(const GraphRef& graph, int parts, const Rational& epsilon,
                            bool regularity = false, uint64_t seed = 1) {
  Curator curator(epsilon, 0, RandomStream::Seeded(seed));
  return Ok(ReleaseBySampling(GraphSource::FromOracle(graph).access(),
                              Ok(PlanSample({graph.vertex_count(), parts, epsilon, regularity})),
                              curator));
}

using NamedEdges = std::vector<std::pair<int, int>>;

// The ballots of the subsamples whose members are "p<number>" for the numbers in `sample`, in the
// graph read from a file of `edges`.
std::vector<Ballot> BallotsOfFile(const NamedEdges& edges, const SampleDesign& plan,
                                  Subsamples sample) {
  std::string text;
  for (const auto& [u, v] : edges) absl::StrAppend(&text, "p", u, " p", v, "\n");
  const test::TempDir folder;
  const NamedGraph named =
      Ok(ReadGraph(folder.Write("edges.txt", text), {.vertex_count = plan.request.vertices}));
  std::map<std::string, Vertex> index;
  std::vector<Vertex> unnamed;
  for (Vertex v = 0; v < plan.request.vertices; ++v) {
    index[named.names[v]] = v;
    if (named.graph.degree(v) == 0) unnamed.push_back(v);
  }
  for (Vertex& v : sample.vertices) {
    const auto found = index.find(absl::StrCat("p", v));
    v = found != index.end() ? found->second : unnamed.back();
    if (found == index.end()) unnamed.pop_back();
  }
  const auto vote = [&](size_t i, const BitMatrix& subgraph) {
    return FormOpinion(subgraph, plan, /*seed=*/1, i).ballot(0);
  };
  return Ok(GraphSource(named).access().MapMatrices(sample, plan.ballot_size(), vote));
}

TEST(SampleMechanism, RewiringOneVertexOfAFileChangesAtMostOneSubsample) {
  constexpr int kVertices = 400;
  const SampleDesign plan = Ok(PlanSample({kVertices, 3, 20}));
  Curator curator = test::SeededCurator(1);
  const Subsamples sample =
      SecretSample(kVertices, plan.subsamples, plan.subsample_size, curator).subsamples();
  // The last hundred vertices have no edges, so the file does not name them.
  NamedEdges edges;
  FastRandom coin(1);
  for (int i = 0; i < 15000; ++i) edges.emplace_back(coin.Below(300), coin.Below(300));
  const std::vector<Ballot> before = BallotsOfFile(edges, plan, sample);

  for (const size_t position : {0, 77, 200}) {
    // The vertex becomes a hub, at the top of the file, which renumbers nearly everybody.
    const auto hub = static_cast<int>(sample.vertices[position]);
    NamedEdges rewired;
    for (int v = kVertices - 1; v >= 0; --v) rewired.emplace_back(hub, v);
    std::ranges::copy(edges, std::back_inserter(rewired));
    const std::vector<Ballot> after = BallotsOfFile(rewired, plan, sample);
    for (size_t subsample = 0; subsample < before.size(); ++subsample) {
      EXPECT_EQ(before[subsample] != after[subsample], subsample == position / plan.subsample_size)
          << subsample;
    }
  }
}

// Records the lists that it is asked about.
struct SpyOracle {
  static uint64_t vertex_count() { return 5000; }
  BitMatrix Induced(std::span<const Vertex> vertices) const {
    const std::scoped_lock lock(mutex);
    asked.emplace_back(vertices.begin(), vertices.end());
    return {vertices.size(), vertices.size()};
  }

  mutable std::mutex mutex;
  mutable std::vector<std::vector<Vertex>> asked;
};

TEST(SampleMechanism, AsksOnlyAboutDisjointShuffledSubsamplesOfThePlannedSize) {
  const SpyOracle spy;
  const SampleDesign plan = Ok(PlanSample({5000, 2, 1}));
  SeededRelease(spy, 2, 1);
  std::set<Vertex> seen;
  for (const std::vector<Vertex>& subsample : spy.asked) {
    EXPECT_EQ(subsample.size(), plan.subsample_size);
    EXPECT_FALSE(std::ranges::is_sorted(subsample));
    seen.insert(subsample.begin(), subsample.end());
  }
  EXPECT_EQ(spy.asked.size(), plan.subsamples);
  EXPECT_EQ(seen.size(), plan.subsamples * plan.subsample_size);
}

TEST(SampleMechanism, TheRuleAndThePointAreDrawnAtTheirPlannedEpsilons) {
  // One cell on the grid {0, 1}. Under rule 0, which is steady, all three subsamples vote for 0.
  // Under rule 1 they vote for 1, and claim more unsteadiness than a ballot is allowed.
  const SamplePlan plan = {.rules = 2, .coordinates = 1, .grid = 1, .rule_share = 0.4};
  const std::vector<Ballot> ballots(3, {0, 0, 9999, 1});
  RandomStream random = RandomStream::Seeded(1);
  std::vector<double> counts(2);
  for (int draw = 0; draw < 4000; ++draw) {
    ++counts.at(Ok(AggregateBallots(plan, ballots, 2, random)).front());
  }
  const auto law = [](double rule_epsilon, double box_epsilon) {
    const double other_rule = std::exp(-rule_epsilon * 3 / 2);
    const double other_point = std::exp(-box_epsilon * 2 / 2);
    return std::vector{1 + other_rule * other_point, other_point + other_rule};
  };
  EXPECT_TRUE(test::FitsLaw(counts, law(0.8, 1.2)));
  EXPECT_FALSE(test::FitsLaw(counts, law(1.6, 1.2)));
  EXPECT_FALSE(test::FitsLaw(counts, law(0.8, 2.4)));
}

TEST(SampleMechanism, ASeededRunGivesTheSameBytesOnOneThreadAndOnTwo) {
  const PlantedGraph graph = Ok(PlantedGraph::Create(RandomShape(3, 1), 8000));
  const auto bytes = [&](int threads, uint64_t seed) {
    const test::ScopedThreads scope(threads);
    return ToJson(SeededRelease(graph, 3, 1, false, seed).shape);
  };
  EXPECT_EQ(bytes(1, 7), bytes(2, 7));
  EXPECT_NE(bytes(2, 7), bytes(2, 8));
}

TEST(SampleMechanism, RecoversPlantedTemplatesOfEveryShape) {
  for (const NamedShape& named : FourPartShapes()) {
    const PlantedGraph graph = Ok(PlantedGraph::Create(named.shape, 20'000));
    EXPECT_LE(MeanCellError(SeededRelease(graph, 4, 1).shape, named.shape), 0.08) << named.name;
  }
  const Template ring = FourPartShapes()[7].shape;
  const PlantedGraph huge = Ok(PlantedGraph::Create(ring, 1'000'000'000));
  EXPECT_LE(MeanCellError(SeededRelease(huge, 4, 0.001).shape, ring), 0.015);
}

TEST(SampleMechanism, FindsNoStructureInARandomGraph) {
  const Template flat = {.density = std::vector(4, std::vector<Rational>(4, 0.3))};
  const PlantedGraph graph = Ok(PlantedGraph::Create(flat, 20'000));
  EXPECT_LE(MeanCellError(SeededRelease(graph, 4, 1).shape, flat), 0.015);
}

TEST(SampleMechanism, MeasuresAHiddenPatternBetweenPartsAsIrregular) {
  // Two dense halves. Between them, a fair coin, or a pattern that two parts cannot show.
  const PlantedGraph coin = Ok(PlantedGraph::Create({.density = {{0.5}}}, 60'000));
  const auto irregularity = [&](bool patterned) {
    const PredicateGraph graph(60'000, [&](Vertex u, Vertex v) {
      if (u % 2 == v % 2) return u % 2 == 0;
      return patterned ? u / 2 % 2 == v / 2 % 2 : coin.HasEdge(u, v);
    });
    return SeededRelease(graph, 2, 1, /*regularity=*/true).irregularity[0][1];
  };
  EXPECT_LT(irregularity(false), 0.25);
  EXPECT_NEAR(irregularity(true).ToDouble(), std::sqrt(0.5), 0.02);
}

TEST(SampleMechanism, KeepsWhatTheBestEquipartitionExplainsOfDrugInteractions) {
  const Graph graph = Ok(ReadGraph(test::SharedPath("data/graphs/ogbl-ddi.edge.csv.gz"))).graph;
  std::vector<Vertex> all(graph.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  const BitMatrix whole = graph.Induced(all);
  const BlockCounts best(whole, FitBlocks(whole, {.parts = 2, .descents = 30}));
  std::vector<double> kept;
  for (uint64_t seed = 0; seed < 9; ++seed) {
    kept.push_back(ShareExplained(SeededRelease(graph, 2, 1, false, seed).shape, best));
  }
  std::ranges::sort(kept);
  EXPECT_GE(kept[4], 0.95);
}

}  // namespace
}  // namespace regula::internal
