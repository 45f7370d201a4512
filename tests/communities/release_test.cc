#include <algorithm>
#include <array>
#include <cmath>

#include <regula/privacy/internal/communities_method.h>
#include <regula/privacy/release_template.h>
#include <regula/tests/communities/graphs.h>
#include <regula/tests/privacy/audit_graphs.h>
#include <regula/tests/support/run.h>

namespace regula {
namespace {

using test::ErrorOf;
using test::Ok;
using test::PlantCommunities;
using testing::HasSubstr;

double ModelParameter(const Template& shape, const std::string& name) {
  for (const auto& [key, value] : shape.model.value().parameters) {
    if (key == name) return value;
  }
  return NAN;
}

Template ReleasedAt(const Graph& graph, int parts, const Rational& epsilon, uint64_t seed = 1) {
  return Ok(ReleaseTemplate(
                graph,
                {.parts = parts, .epsilon = epsilon, .method = Method::kCommunities, .seed = seed}))
      .value;
}

TEST(Communities, PlantedOnesAndTwoSidesAreReleasedWithFewEdgesMisplaced) {
  for (const auto& [count, mixing] : {std::pair(2, 0.7), {4, 0.7}, {8, 0.8}, {2, -0.8}}) {
    const Graph graph = PlantCommunities({6000, 40, static_cast<uint32_t>(count), mixing});
    const Template shape = ReleasedAt(graph, count, 4);
    const double mean = 2.0 * static_cast<double>(graph.edge_count()) / 6000 / 6000;
    double error = 0;
    for (int a = 0; a < count; ++a) {
      for (int b = 0; b < count; ++b) {
        const double truth = mean * (1 - mixing + (a == b ? count * mixing : 0));
        error += std::abs(shape.density[a][b].ToDouble() - truth);
      }
    }
    EXPECT_LT(error / (mean * count * count), 0.15) << count << " communities at " << mixing;
    EXPECT_EQ(ModelParameter(shape, "communities"), count);
  }
}

TEST(Communities, ARandomGraphIsGivenNone) {
  for (uint64_t seed = 0; seed < 4; ++seed) {
    const Graph graph = PlantCommunities(
        {.vertices = 2000, .degree = 20, .skew = seed < 2 ? 1.0 : 1.5, .seed = seed});
    EXPECT_EQ(ModelParameter(ReleasedAt(graph, 4, 4, seed), "mixing"), 0) << seed;
  }
}

TEST(Communities, SpendsExactlyItsEpsilonAndNoDeltaWhetherOrNotItVotes) {
  for (const double degree : {0.5, 12.0}) {
    internal::Curator curator(2, 0, RandomStream::Seeded(1));
    const Template shape =
        Ok(internal::ReleaseCommunities({PlantCommunities({2000, degree, 4, 0.9})},
                                        internal::PlanCommunities(2000, 4, 2), curator));
    EXPECT_EQ(curator.remaining_epsilon(), 0);
    EXPECT_EQ(shape.noise.value().excludes.find("too few edges") != std::string::npos, degree < 1);
  }
}

TEST(Communities, ASeededReleaseIsTheSameOnAnyNumberOfThreadsAndSurvivesItsFile) {
  const Graph graph = PlantCommunities(
      {.vertices = 2000, .degree = 16, .communities = 5, .mixing = 0.9, .skew = 2});
  const auto release = [&](int threads) {
    const test::ScopedThreads scope(threads);
    return ReleasedAt(graph, 3, 3);
  };
  const Template shape = release(1);
  EXPECT_EQ(release(3), shape);
  EXPECT_EQ(Ok(ParseTemplate(ToJson(shape))), shape);
}

TEST(Communities, EveryKindOfGraphGivesAValidTemplate) {
  const std::array graphs = {
      test::GraphWhere(101, [](uint32_t /*u*/, uint32_t /*v*/) { return false; }),
      test::GraphWhere(101, [](uint32_t /*u*/, uint32_t /*v*/) { return true; }),
      test::GraphWhere(101, [](uint32_t u, uint32_t /*v*/) { return u == 0; }),
      test::GraphWhere(101, [](uint32_t u, uint32_t v) { return u < 20 && v >= 20; }),
      test::GraphWhere(101, [](uint32_t /*u*/, uint32_t v) { return v < 60; })};
  for (const Graph& graph : graphs) {
    for (const int parts : {1, 7}) {
      const Template shape = ReleasedAt(graph, parts, 1e9);
      EXPECT_OK(Validate(shape));
      const double degree = 2.0 * static_cast<double>(graph.edge_count()) / 101;
      EXPECT_NEAR(ModelParameter(shape, "mean_degree"), degree, 0.5 + 0.1 * degree);
    }
  }
}

TEST(Communities, AutoTakesItWhereSubsamplesCanVote) {
  const auto method = [](uint64_t vertices, const Rational& epsilon) {
    return Ok(PlanRelease(vertices, {.parts = 8, .epsilon = epsilon, .delta = 1e-6}))
        .privacy.method;
  };
  EXPECT_EQ(method(4039, 1), "communities");
  EXPECT_EQ(method(4039, 0.2), "degree");
}

TEST(Communities, AHopelessRequestIsRefusedWithWhatWouldWork) {
  ReleaseOptions options = {.parts = 4, .epsilon = 0.5, .method = Method::kCommunities};
  const std::string error = ErrorOf(PlanRelease(300, options));
  ASSERT_THAT(error, HasSubstr("300 vertices are too few"));
  options.epsilon = Ok(Rational::Parse(error.substr(error.rfind(' ') + 1)));
  EXPECT_OK(PlanRelease(300, options));
  options.parts = 33;
  EXPECT_THAT(ErrorOf(PlanRelease(100'000, options)), HasSubstr("at most 32 parts"));
}

}  // namespace
}  // namespace regula
