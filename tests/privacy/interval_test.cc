#include <regula/privacy/release_template.h>
#include <regula/tests/privacy/audit_graphs.h>
#include <regula/tests/support/run.h>

namespace regula {
namespace {

using test::Ok;
using testing::HasSubstr;

constexpr uint32_t kRingSize = 2000;

// Each vertex is joined to the ten before and the ten after it, and the groups alternate. So there
// are 5,000 edges inside each group, and 10,000 between them.
const Graph& TwoColouredRing() {
  static const Graph graph = test::GraphWhere(
      kRingSize, [](uint32_t u, uint32_t v) { return std::min(v - u, kRingSize - v + u) <= 10; });
  return graph;
}

ReleaseOptions ByParity(ReleaseOptions options) {
  for (uint32_t v = 0; v < kRingSize; ++v) options.labels.emplace_back(v % 2 == 0 ? "even" : "odd");
  return options;
}

// Over 1,800 cells, 93% and 97% are each four standard errors from 95%.
TEST(Intervals, HoldTheTrueCellNinetyFiveTimesInAHundredWhereTheBoundCutsNothing) {
  const test::ScopedThreads one(1);
  for (ReleaseOptions options : {ByParity({.epsilon = 2}), ByParity({.epsilon = 4, .delta = 1e-5}),
                                 ByParity({.epsilon = 1, .max_degree = 10})}) {
    int held = 0;
    for (options.seed = 0; *options.seed < 600; ++*options.seed) {
      const Template shape = Ok(ReleaseTemplate(TwoColouredRing(), options)).value;
      ASSERT_OK(Validate(shape));
      for (const auto& [a, b] : {std::pair(0, 0), {0, 1}, {1, 1}}) {
        const Rational truth =
            a == b ? Rational(5000, 1000 * 999 / 2) : Rational(10'000, 1000 * 1000);
        held +=
            shape.interval->lower[a][b] <= truth && truth <= shape.interval->upper[a][b] ? 1 : 0;
      }
    }
    EXPECT_NEAR(held / 1800.0, 0.95, 0.02);
  }
}

TEST(Intervals, SayWhatTheBoundMayHaveLeftOut) {
  const auto interval = [](const ReleaseOptions& options) {
    return Ok(ReleaseTemplate(TwoColouredRing(), ByParity(options))).value.interval.value();
  };
  EXPECT_EQ(interval({.epsilon = 1}).level, 0.95);
  EXPECT_EQ(interval({.epsilon = 1}).excludes, "");
  EXPECT_THAT(interval({.epsilon = 4, .delta = 1e-5, .seed = 1}).excludes,
              HasSubstr("vertices have more than"));
  EXPECT_THAT(interval({.epsilon = 1, .max_degree = 5}).excludes, HasSubstr("counted up to 5"));
}

TEST(Noise, IsPublishedByEveryOtherMethodAndFallsAsEpsilonGrows) {
  for (const Method method : {Method::kDegree, Method::kSample, Method::kExact}) {
    const auto noise = [&](double epsilon) {
      ReleaseOptions options = {.parts = 2, .epsilon = epsilon, .method = method, .seed = 1};
      if (method == Method::kExact) options.exact.samples = 20;
      const Template shape = Ok(ReleaseTemplate(TwoColouredRing(), options)).value;
      EXPECT_OK(Validate(shape));
      EXPECT_NE(shape.noise.value().excludes, "");
      return shape.noise->size ? *shape.noise->size : shape.noise->cells[0][0];
    };
    EXPECT_LT(noise(20), noise(2)) << MethodName(method);
  }
}

TEST(PlanRelease, RefusesWhatCouldGiveOnlyNoiseOnAnyGraph) {
  // The bound lets through 2,000 edges at most, and each of three cells gets noise of 2,000.
  EXPECT_THAT(test::ErrorOf(PlanRelease(kRingSize, ByParity({.epsilon = 0.001, .max_degree = 1}))),
              HasSubstr("epsilon = 0.05"));
  EXPECT_OK(PlanRelease(kRingSize, ByParity({.epsilon = 0.05, .max_degree = 1})));
  EXPECT_THAT(
      test::ErrorOf(PlanRelease(8, {.parts = 2, .epsilon = 0.001, .method = Method::kExact})),
      HasSubstr("almost uniformly"));
}

}  // namespace
}  // namespace regula
