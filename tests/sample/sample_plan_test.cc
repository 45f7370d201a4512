#include <cmath>
#include <sstream>

#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <regula/privacy/amplification.h>
#include <regula/privacy/internal/planning/sample_plan.h>
#include <regula/tests/support/status.h>

namespace regula::internal {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::HasSubstr;

TEST(SamplePlan, SpendsTheRequestedEpsilonAndStaysAboveTheCliff) {
  int served = 0;
  for (const double vertices : {500.0, 2e3, 2e4, 1e6, 1e9, 1e12}) {
    for (const double epsilon : {1e-6, 1e-3, 0.1, 1.0, 8.0}) {
      for (const int parts : {1, 2, 4, 9, 32}) {
        const absl::StatusOr<SampleDesign> plan =
            PlanSample({static_cast<uint64_t>(vertices), parts, epsilon, parts == 4});
        if (!plan.ok()) continue;
        ++served;
        const Rational rate = Rational(plan->subsamples) * plan->subsample_size / vertices;
        ASSERT_LE(rate, 1);
        EXPECT_EQ(plan->scale_epsilon + plan->epsilon, epsilon);
        Rational on_sample = Ok(EpsilonBeforeSampling(epsilon, rate));
        if (plan->scale_epsilon > 0)
          on_sample -= Ok(EpsilonBeforeSampling(plan->scale_epsilon, rate));
        const double base = BoxBase(on_sample * (1 - plan->rule_share)).ToDouble();
        EXPECT_LE(plan->coordinates * std::log(plan->grid + 1) +
                      std::ceil(plan->subsamples / 2.0) * std::log(base),
                  std::log(0.005));
      }
    }
  }
  EXPECT_GT(served, 60);
}

TEST(SamplePlan, ServesTwoThousandVerticesInTwoParts) { EXPECT_OK(PlanSample({2000, 2, 1})); }

// The request, changed as a phrase such as "parts = 2 with epsilon = 5" says.
SampleRequest Following(SampleRequest request, const std::string& advice) {
  std::istringstream words(absl::StrReplaceAll(advice, {{",", ""}, {"=", ""}}));
  for (std::string word; words >> word;) {
    if (word == "parts") words >> request.parts;
    if (word == "least") words >> request.vertices;
    if (double epsilon = 0; word == "epsilon" && words >> epsilon) request.epsilon = epsilon;
  }
  return request;
}

TEST(SamplePlan, ARefusalNamesOnlyWhatWouldWork) {
  for (const SampleRequest& request : {SampleRequest{300, 8, 0.1}, SampleRequest{3000, 4, 1}}) {
    const std::string error = ErrorOf(PlanSample(request));
    ASSERT_THAT(error, HasSubstr("vertices are too few for"));
    const std::vector<std::string> ways = absl::StrSplit(error.substr(error.find("; use")), ", or");
    EXPECT_GE(ways.size(), 2) << error;
    for (const std::string& way : ways) EXPECT_OK(PlanSample(Following(request, way))) << error;
  }
}

TEST(SamplePlan, RejectsWhatMakesNoSense) {
  EXPECT_THAT(ErrorOf(PlanSample({1000, 2, 0})), HasSubstr("epsilon must be above 0"));
  EXPECT_THAT(ErrorOf(PlanSample({1000, 2, NAN})), HasSubstr("epsilon must be above 0"));
  EXPECT_THAT(ErrorOf(PlanSample({1000, 0, 1})), HasSubstr("at least 1"));
  EXPECT_THAT(ErrorOf(PlanSample({3, 4, 1})), HasSubstr("only 3 vertices"));
  EXPECT_THAT(ErrorOf(PlanSample({1000, 33, 1})), HasSubstr("at most 32 parts"));
}

}  // namespace
}  // namespace regula::internal
