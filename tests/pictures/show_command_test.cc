#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/status.h>

namespace regula::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class ShowCommand : public testing::Test {
 protected:
  TempDir dir_;
  const std::string fit_ = dir_.Write("fit.json", R"({"density": [[0.5]], "explained": 0.25})");
  const std::string release_ = dir_.Write(
      "release.json", R"({"density": [[0.01]], "noise": {"size": 0.02, "measure": "scale"},
                          "privacy": {"epsilon": 1, "method": "degree"}})");
};

TEST_F(ShowCommand, DrawsAFitBesideItsRelease) {
  EXPECT_THAT(RunRegula({"show", fit_, release_}).out,
              AllOf(HasSubstr("fit.json"), HasSubstr("node-private at epsilon 1"),
                    HasSubstr("0.010?"), Not(HasSubstr(fit_))));
  const std::string svg = dir_.Path("both.svg");
  const Outcome outcome =
      RunRegula({"show", "-", release_, "--right", "Private", "-o", svg, "--json"}, ReadFile(fit_));
  EXPECT_EQ(outcome.json()["templates"][0]["explained"], 0.25);
  EXPECT_THAT(ReadFile(svg),
              AllOf(HasSubstr(">Private<"), HasSubstr(">0.500<"), HasSubstr(">0.010<")));
  EXPECT_EQ(RunRegula({"show", fit_, "--json"}).json()["explained"], 0.25);
}

TEST_F(ShowCommand, FlagsThatDoNotGoTogetherAreNamed) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> faults = {
      {{"show", fit_, "--color-scale", "sqrt"}, "must be auto, linear or log"},
      {{"show", fit_, "--order", "size"}, "must be auto, given or related"},
      {{"show", fit_, "--left", "Fit"}, "need two templates"},
      {{"show", fit_, release_, "--graph", fit_}, "--graph goes with one template"},
      {{"show", "-", "-"}, "only one of the templates"},
  };
  for (const auto& [arguments, message] : faults) {
    const Outcome outcome = RunRegula(arguments);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace regula::test
