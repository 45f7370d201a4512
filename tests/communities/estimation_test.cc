#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include <regula/privacy/internal/estimation/community_parts.h>
#include <regula/privacy/internal/estimation/community_vote.h>
#include <regula/privacy/internal/trusted/communities_mechanism.h>
#include <regula/privacy/internal/trusted/degree_cap.h>
#include <regula/tests/communities/graphs.h>
#include <regula/tests/privacy/audit_graphs.h>

namespace regula::internal {
namespace {

using test::PlantCommunities;

CommunityVote VoteOnWhole(const Graph& graph, int most = 8) {
  std::vector<uint32_t> position(graph.vertex_count());
  std::iota(position.begin(), position.end(), 0);
  FastRandom random(1);
  Shuffle(position, random);
  std::vector<Edge> edges;
  for (uint32_t u = 0; u < position.size(); ++u) {
    for (const uint32_t v : graph.neighbors(u)) {
      if (v < u) edges.push_back({position[u], position[v]});
    }
  }
  return VoteOnCommunities(position.size(), edges, most, 1);
}

TEST(CommunityVote, FindsTheNumberAndTheMixingOfPlantedCommunities) {
  for (const uint32_t count : {2, 3, 5, 8, 20}) {
    const CommunityVote vote =
        VoteOnWhole(PlantCommunities({3600, 10, count, 0.7}), count > 8 ? 24 : 8);
    EXPECT_NEAR(vote.count, count, 0.06 * count);
    EXPECT_NEAR(vote.communities.mixing, 0.7, 0.05) << count;
  }
}

// At this degree many vertices cannot be placed, and hard labels would show about half the mixing.
TEST(CommunityVote, DoesNotUnderstateTheMixingOfAVerySparseGraph) {
  EXPECT_NEAR(VoteOnWhole(PlantCommunities({12000, 3, 4, 0.8})).communities.mixing, 0.8, 0.07);
}

TEST(CommunityVote, FindsTwoSides) {
  for (const double mixing : {-1.0, -0.6}) {
    EXPECT_NEAR(VoteOnWhole(PlantCommunities({3000, 10, 2, mixing})).sides.mixing, mixing, 0.06);
  }
}

TEST(CommunityVote, SeesNothingInARandomGraph) {
  for (uint64_t seed = 0; seed < 8; ++seed) {
    const CommunityVote vote =
        VoteOnWhole(PlantCommunities({.vertices = 1000,
                                      .degree = 4.0 + static_cast<double>(seed),
                                      .skew = seed % 2 == 0 ? 1 : 1.5,
                                      .seed = seed}));
    EXPECT_EQ(vote.communities.mixing, 0) << seed;
    EXPECT_EQ(vote.sides.mixing, 0) << seed;
  }
}

TEST(CommunityVote, IsFiniteOnEveryKindOfGraph) {
  for (uint32_t number = 0; number < test::GraphCount(5); number += 7) {
    EXPECT_EQ(VoteOnWhole(test::NumberedGraph(5, number)).communities.mixing, 0);
  }
  const std::vector<std::function<bool(uint32_t, uint32_t)>> kinds = {
      [](uint32_t /*u*/, uint32_t /*v*/) { return true; },
      [](uint32_t u, uint32_t /*v*/) { return u == 0; },
      [](uint32_t u, uint32_t v) { return u / 2 == v / 2; },
      [](uint32_t u, uint32_t v) { return u / 50 == v / 50; }};
  for (const auto& joined : kinds) {
    const CommunityVote vote = VoteOnWhole(test::GraphWhere(200, joined));
    EXPECT_TRUE(std::isfinite(vote.communities.mixing + vote.count + vote.sides.mixing +
                              vote.assortativity));
  }
}

DegreeProfile ProfileWithoutNoise(const Graph& graph, const std::vector<uint64_t>& knots) {
  const std::vector<uint64_t> totals = CappedDegreeTotals(graph, knots);
  return FitDegreeProfile({.vertices = graph.vertex_count(),
                           .knots = knots,
                           .totals = {totals.begin(), totals.end()},
                           .noise_scale = 20,
                           .index = static_cast<double>(CapIndex(Degrees({graph}), 8)),
                           .slope = 8,
                           .index_noise_scale = 1});
}

TEST(DegreeProfile, RecoversAHeavyTailFromItsTotals) {
  const Graph graph = PlantCommunities({.vertices = 5000, .degree = 20, .skew = 2});
  std::vector<uint32_t> degrees = Degrees({graph});
  std::ranges::sort(degrees, std::greater());
  const DegreeProfile profile = ProfileWithoutNoise(graph, {4, 8, 12, 18, 27, 40, 70, 130, 250});
  uint64_t rank = 0;
  for (const auto [vertices, degree] : profile) {
    if (const double truth = degrees[rank + vertices / 2]; rank >= 50 && rank < 4500) {
      EXPECT_NEAR(degree, truth, 0.15 * truth) << rank;
    }
    rank += vertices;
  }
  EXPECT_EQ(rank, 5000);
  EXPECT_FALSE(VariesByChanceAlone(profile));
}

TEST(CommunityModel, HasTheDegreesAndTheMixingThatItIsGiven) {
  DegreeProfile profile;
  for (uint64_t run = 1; run <= 100; ++run)
    profile.push_back({run, 300 / static_cast<double>(run + 1)});
  for (const CommunityShape shape : {CommunityShape{0.8, 8, 0.4}, {0.3, 3, -0.2}, {-0.9, 2, 0}}) {
    const CommunityModel model = BuildCommunityModel(profile, shape);
    double ends = 0;
    double inside = 0;
    for (size_t i = 0; i < model.classes.size(); ++i) {
      double degree = -model.chance[i][i];
      for (size_t j = 0; j < model.classes.size(); ++j) {
        const double links = model.chance[i][j] * static_cast<double>(model.classes[j].vertices);
        degree += links;
        if (model.classes[i].community != model.classes[j].community) continue;
        inside += links * static_cast<double>(model.classes[i].vertices);
      }
      EXPECT_NEAR(degree, model.classes[i].degree, 0.03 * degree);
      ends += degree * static_cast<double>(model.classes[i].vertices);
    }
    EXPECT_NEAR(inside / ends, shape.mixing + (1 - shape.mixing) / shape.communities, 0.02);
  }
}

TEST(CommunityModel, KeepsTheEdgesWhereHubsOutgrowTheirCommunities) {
  DegreeProfile profile;
  for (uint64_t run = 1; run <= 60; ++run)
    profile.push_back({run, 900 / static_cast<double>(run + 1)});
  const CommunityModel model = BuildCommunityModel(profile, {1, 8, 0.75});
  const double edges = ExpectedEdges(model, BestEqualParts(model, 1))[0][0];
  EXPECT_NEAR(edges, MeanDegree(profile) * 1830 / 2, 0.02 * edges);
}

TEST(CommunityModel, ItsBestPartsAreItsCommunitiesWhenDegreesAreAlike) {
  const CommunityModel model = BuildCommunityModel({{1203, 20}}, {0.6, 6, 0});
  const std::vector<std::vector<double>> edges = ExpectedEdges(model, BestEqualParts(model, 3));
  for (size_t a = 0; a < 3; ++a) {
    EXPECT_NEAR(edges[a][a], 12030.0 / 3 * (0.6 + 0.4 / 3), 40);
    EXPECT_NEAR(edges[a][(a + 1) % 3], 12030 * 0.4 * 2 / 9, 40);
  }
}

}  // namespace
}  // namespace regula::internal
