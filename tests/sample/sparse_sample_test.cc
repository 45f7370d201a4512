// `sample` on graphs so large and sparse that a subsample of 1,024 vertices shows no blocks.
#include <atomic>
#include <cmath>

#include <absl/strings/str_cat.h>

#include <regula/datasets/synthesize.h>
#include <regula/privacy/internal/planning/sample_plan.h>
#include <regula/privacy/release_template.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/statistics.h>
#include <regula/tests/support/status.h>

namespace regula::internal {
namespace {

using test::Ok;

// Two communities on 30,000 vertices: a mean degree of 66, and 2.3 in a first subsample.
const Template kFaintPair = {.density = {{0.004, 0.0004}, {0.0004, 0.004}}};
const ReleaseOptions kGenerous = {.parts = 2, .epsilon = 20, .method = Method::kSample, .seed = 1};

TEST(SparseSample, FindsCommunitiesFromAStreamAndFromTheStoredGraphAlike) {
  std::string text;
  ASSERT_OK(Synthesize(kFaintPair, {.vertices = 30'000, .seed = 1}, [&](Vertex u, Vertex v) {
    absl::StrAppend(&text, u, " ", v, "\n");
    return absl::OkStatus();
  }));
  const test::TempDir folder;
  GraphSource source =
      Ok(GraphSource::Open(folder.Write("edges.txt", text), {.vertex_count = 30'000}));
  const Template streamed = Ok(ReleaseTemplate(source, kGenerous)).value;
  for (const auto& [a, b] : {std::pair(0, 0), {0, 1}, {1, 1}}) {
    EXPECT_NEAR(streamed.density[a][b].ToDouble(), kFaintPair.density[a][b].ToDouble(), 6e-4);
  }
  EXPECT_EQ(Ok(ReleaseTemplate(Ok(source.Stored())->graph, kGenerous)).value, streamed);
}

TEST(SparseSample, AnEdgeOracleKeepsItsCostAndGivesTheRightDensity) {
  std::atomic<uint64_t> largest = 0;
  struct Rare {
    static uint64_t vertex_count() { return 1'000'000'000; }
    // 10 edges in 523,776 pairs.
    BitMatrix Induced(std::span<const Vertex> vertices) const {
      largest = std::max<uint64_t>(largest, vertices.size());
      BitMatrix bits(vertices.size(), vertices.size());
      for (size_t i = 1; i <= 10; ++i) bits.SetPair(0, i);
      return bits;
    }
    std::atomic<uint64_t>& largest;
  };
  const Template shape =
      Ok(ReleaseTemplate(Rare{largest}, {.parts = 2, .epsilon = 1, .seed = 1})).value;
  EXPECT_EQ(largest, 1024);
  EXPECT_NEAR(shape.density[0][1].ToDouble(), 10 / 523'776.0, 1e-6);
}

TEST(SparseSample, GrowsOnlyWhereThatShowsMoreAndWithinTheBudgetThatIsLeft) {
  const SampleDesign design = Ok(PlanSample({1'000'000, 4, 1, false, /*has_lists=*/true}));
  EXPECT_LT(DegreeForSampling(design), 2500);  // The first subsamples need 4,900.
  EXPECT_EQ(PlanGrowth(design, /*scale=*/3), std::nullopt);
  const SamplePlan grown = PlanGrowth(design, 9).value();
  EXPECT_GT(grown.subsample_size, 3000);
  EXPECT_LE(grown.subsamples * grown.subsample_size, 1'000'000);
  EXPECT_EQ(design.scale_epsilon + grown.epsilon, 1);
  EXPECT_EQ(PlanGrowth(Ok(PlanSample({1'000'000, 4, 1})), 9), std::nullopt);
}

// All three subsamples of all six vertices find the scale 0, so each other scale has loss 2. The
// second sample must be drawn afresh, and so differ from the first.
TEST(SparseSample, TheScaleIsDrawnAtItsEpsilonAndNoSharper) {
  const test::ScopedThreads one(1);
  GraphSource source(Ok(Graph::FromEdges(6, std::vector<Edge>{{0, 1}})));
  const SamplePlan plan = {.vertices = 6,
                           .subsamples = 3,
                           .subsample_size = 2,
                           .coordinates = 1,
                           .grid = 1,
                           .scale_epsilon = 2,
                           .epsilon = 1};
  std::atomic<int> edges_in_first = 0;
  std::atomic<int> edges_in_second = 0;
  const Opinion blank = {.ballot = [](uint16_t) { return Ballot(); }};
  const SampleVoter voter = {
      .on_matrix = [&](const BitMatrix& bits,
                       auto...) { return edges_in_first += bits.Get(0, 1) ? 1 : 0, blank; },
      .grown = [&](uint16_t) { return plan; },
      .on_lists = [&](const Graph& graph,
                      auto...) { return edges_in_second += graph.HasEdge(0, 1) ? 1 : 0, blank; }};
  std::vector<double> scales(2);
  std::vector<double> together(4);
  for (uint64_t seed = 0; seed < 1500; ++seed) {
    Curator curator(3, 0, RandomStream::Seeded(seed));
    edges_in_first = edges_in_second = 0;
    ++scales[Ok(SampleAndAggregate(source.access(), plan, voter, curator)).scale == 0 ? 0 : 1];
    ++together.at(2 * edges_in_first + edges_in_second);
    ASSERT_EQ(curator.remaining_epsilon(), 0);
  }
  EXPECT_TRUE(test::FitsLaw(scales, {1, kMaxScale * std::exp(-2)}));
  EXPECT_FALSE(test::FitsLaw(scales, {1, kMaxScale * std::exp(-4)}));
  EXPECT_TRUE(test::FitsLaw(together, {16, 4, 4, 1}));  // The edge is in a subsample 1 time in 5.
}

}  // namespace
}  // namespace regula::internal
