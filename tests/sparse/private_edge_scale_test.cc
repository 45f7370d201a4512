#include <cmath>

#include <regula/privacy/private_edge_scale.h>
#include <regula/tests/sparse/support.h>
#include <regula/tests/support/status.h>

namespace regula::test {
namespace {

using testing::HasSubstr;

// Vertex 0 and the edges between the even and the odd numbers, less those of 0 unless it is a hub.
Graph TwoSidesAndPerhapsAHub(uint32_t n, bool hub) {
  std::vector<Edge> edges;
  for (uint32_t v = 1; v < n; ++v) {
    if (hub) edges.push_back({0, v});
    for (uint32_t u = v + 1; u < n; u += 2) edges.push_back({u, v});
  }
  return Ok(Graph::FromEdges(n, edges));
}

// The hub is in every witness, so these neighbours attain the bound. A tester that followed edges
// would always find it, and half the noise would give 0.1 for the first figure.
TEST(PrivateEdgeScale, AHubChangesTheOddsOfRejectionByExactlyEpsilon) {
  constexpr int kRuns = 2000;
  for (const Property& property :
       {Property(properties::Bipartite{}), {properties::TriangleFree{}}}) {
    const auto share_rejected = [&](bool hub) {
      GraphSource source(TwoSidesAndPerhapsAHub(200, hub));
      double rejected = 0;
      for (uint64_t seed = 0; seed < kRuns; ++seed) {
        const TestOptions options = {.proximity = 0.9, .confidence = 0.6, .seed = seed};
        const auto release = Ok(TestPrivatelyAtEdgeScale(source, property, options, 0.5));
        rejected += release.value.verdict.accepted ? 0 : 1;
      }
      return rejected / kRuns;
    };
    // Each bound is four standard deviations.
    EXPECT_NEAR(share_rejected(false), 0.2, 0.036);
    EXPECT_NEAR(share_rejected(true), 0.2 * std::exp(0.5), 0.042);
  }
}

TEST(PrivateEdgeScale, IsRightOnGraphsThatMeetItsCondition) {
  int right = 0;
  for (uint64_t seed = 0; seed < 10; ++seed) {
    for (const double inside : {0.0, 0.25}) {
      GraphSource source = GraphSource::FromOracle(Planted(Communities(40'000, 2, 90, inside)));
      const PrivateEdgeScaleVerdict found =
          Ok(TestPrivatelyAtEdgeScale(source, properties::Bipartite{},
                                      {.proximity = 0.2, .seed = seed}, 1))
              .value;
      ASSERT_LT(found.least_mean_degree, 90);
      EXPECT_EQ(found.verdict.evidence.queries, 0);
      right += static_cast<int>(found.verdict.accepted == (inside == 0));
    }
  }
  EXPECT_GE(right, 17);  // The flip alone spoils more once in 700 times.
}

TEST(PrivateEdgeScale, RefusesWhatItCannotProveOrCannotAnswer) {
  GraphSource source(TwoSidesAndPerhapsAHub(200, false));
  EXPECT_THAT(
      ErrorOf(TestPrivatelyAtEdgeScale(source, properties::Quasirandom{}, {.proximity = 0.2}, 1)),
      HasSubstr("reach a hub"));
  EXPECT_THAT(
      ErrorOf(TestPrivatelyAtEdgeScale(source, properties::Bipartite{}, {.proximity = 0.2}, 1)),
      HasSubstr("too few"));
}

}  // namespace
}  // namespace regula::test
