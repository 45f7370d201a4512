#include <set>
#include <string>
#include <vector>

#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/status.h>

namespace regula::test {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class TestCommand : public ::testing::Test {
 protected:
  // Runs `regula test` on a billion vertices in two sides.
  Outcome OnSides(const std::vector<std::string>& flags) const {
    std::vector<std::string> words = {"test",       "planted:" + sides(), "--vertices",
                                      "1000000000", "--proximity",        "0.05"};
    words.insert(words.end(), flags.begin(), flags.end());
    return RunRegula(words);
  }

  std::string Sides(const std::string& density) const {
    return dir().Write(density + ".json",
                       R"({"density": [[0, )" + density + "], [" + density + ", 0]]}");
  }
  std::string sides() const { return Sides("0.5"); }
  const TempDir& dir() const { return dir_; }

 private:
  TempDir dir_;
};

TEST_F(TestCommand, ExitsWithTheVerdictAndStatesItsEvidence) {
  const Outcome accepted = OnSides({"--property", "bipartite", "--json"});
  EXPECT_EQ(accepted.status, 0);
  EXPECT_EQ(accepted.json()["verdict"], "accept");
  EXPECT_EQ(accepted.json()["queries"], 320 * 319 / 2);
  EXPECT_EQ(accepted.json()["basis"], "calibrated");
  EXPECT_EQ(accepted.err, "");

  const Outcome rejected = OnSides({"--property", "cluster"});
  EXPECT_EQ(rejected.status, 1);
  EXPECT_THAT(rejected.out, HasSubstr("100%, proved"));
}

TEST_F(TestCommand, TakesTemplatesSetsRangesAndATolerance) {
  const auto status = [&](std::vector<std::string> flags) {
    flags.insert(flags.end(), {"--seed", "1"});
    return OnSides(flags).status;
  };
  EXPECT_EQ(status({"--template", sides()}), 0);
  EXPECT_EQ(status({"--template", Sides("0.9")}), 1);
  EXPECT_EQ(status({"--template", Sides("0.9"), "--tolerance", "0.1"}), 0);
  EXPECT_EQ(status({"--template", Sides("0.9"), "--or", sides()}), 0);
  EXPECT_EQ(status({"--template", Sides("0.1"), "--up-to", Sides("0.9")}), 0);
  EXPECT_EQ(status({"--template", Sides("0.8"), "--up-to", Sides("0.9")}), 1);

  const Outcome estimate =
      OnSides({"--template", Sides("0.9"), "--estimate", "--json", "--seed", "1"});
  EXPECT_NEAR(estimate.json()["distance"]["estimate"].get<double>(), 0.1, 0.025);
}

TEST_F(TestCommand, AWitnessUsesTheFilesNames) {
  const std::string graph = dir().Write("g.txt", "ann bob\nbob cy\ncy di\ndi ann\ndi ed\n");
  const std::string square = dir().Write("square.txt", "0 1\n1 2\n2 3\n3 0\n");
  const Outcome run = RunRegula(
      {"test", graph, "--property", "free-of:" + square, "--proximity", "0.01", "--json"});
  EXPECT_EQ(run.json()["witness"]["vertices"].get<std::set<std::string>>(),
            (std::set<std::string>{"ann", "bob", "cy", "di"}));
}

TEST_F(TestCommand, WarnsThatASparseGraphIsCloseToEmpty) {
  const Outcome run = RunRegula(
      {"test", "-", "--vertices", "100", "--property", "quasirandom", "--proximity", "0.03"},
      "0 1\n1 2\n");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, HasSubstr("close to the empty graph"));
}

TEST_F(TestCommand, ASeedGivesTheSameBytesOnAnyNumberOfThreads) {
  const Outcome one = OnSides({"--template", sides(), "--json", "--seed", "7", "--threads", "1"});
  EXPECT_EQ(one.status, 0);
  EXPECT_EQ(one.out,
            OnSides({"--template", sides(), "--json", "--seed", "7", "--threads", "2"}).out);
}

TEST_F(TestCommand, APrivateRunSaysNothingOfTheEdgesButItsVerdict) {
  const auto run = [&](const std::string& edges) {
    return RunRegula({"test", dir().Write("g.txt", edges), "--vertices", "50", "--property",
                      "triangle-free", "--proximity", "0.03", "--epsilon", "40", "--json"});
  };
  const Outcome path = run("0 1\n1 2\n");
  const Outcome triangle = run("0 1\n1 2\n2 0\n2 2\n1 0\n");
  EXPECT_EQ(path.status, 0);
  EXPECT_EQ(triangle.status, 1);
  internal::Json but_verdict = triangle.json();
  but_verdict["verdict"] = "accept";
  EXPECT_EQ(but_verdict, path.json());
  EXPECT_EQ(triangle.err, path.err);
  EXPECT_THAT(triangle.out, Not(HasSubstr("witness")));
}

TEST_F(TestCommand, ChargesTheLedgerOnlyForAnAnswer) {
  const std::string ledger = dir().Path("ledger");
  ASSERT_EQ(RunRegula({"ledger", ledger, "--epsilon", "0.02"}).status, 0);
  const auto run = [&](const std::string& epsilon) {
    return OnSides({"--property", "bipartite", "--epsilon", epsilon, "--ledger", ledger});
  };
  EXPECT_THAT(run("1e-9").err, HasSubstr("too few"));
  EXPECT_LT(run("0.01").status, 2);
  EXPECT_LT(run("0.01").status, 2);
  const Outcome overdrawn = run("0.01");
  EXPECT_EQ(overdrawn.status, 2);
  EXPECT_EQ(overdrawn.out, "");
}

TEST_F(TestCommand, ExplainsBadInput) {
  const auto error = [](const Outcome& run) { return run.status == 2 ? run.err : ""; };
  EXPECT_THAT(error(OnSides({"--property", "planar"})), HasSubstr("bipartite, colorable:K"));
  EXPECT_THAT(error(OnSides({"--property", "colorable"})), HasSubstr("colorable:3"));
  EXPECT_THAT(error(OnSides({"--property", "colorable:2.5"})), HasSubstr("whole number"));
  EXPECT_THAT(error(OnSides({"--property", "max-cut:0.6"})), HasSubstr("at most 1/4"));
  EXPECT_THAT(error(OnSides({"--property", "clique:30"})), HasSubstr("R n vertices"));
  EXPECT_THAT(error(OnSides({"--property", "free-of:absent.txt"})), HasSubstr("absent.txt"));
  EXPECT_THAT(error(OnSides({})), HasSubstr("one of --template and --property"));
  EXPECT_THAT(error(OnSides({"--property", "cluster", "--estimate", "--epsilon", "1"})),
              HasSubstr("not private"));
  const std::string graph = dir().Write("g.txt", "0 1\n");
  EXPECT_THAT(error(RunRegula({"test", graph, "--property", "cluster", "--proximity", "0.5"})),
              HasSubstr("below 1/2"));
  EXPECT_THAT(error(RunRegula({"test", graph, "--property", "cluster", "--proximity", "0.1",
                               "--epsilon", "5"})),
              HasSubstr("--vertices"));
}

TEST_F(TestCommand, TellsARandomBenchmarkGraphFromOneWithUnevenDegrees) {
  const auto status = [](const std::string& name) {
    return RunRegula({"test", SharedPath("data/graphs/" + name), "--property", "quasirandom",
                      "--proximity", "0.03", "--seed", "1"})
        .status;
  };
  EXPECT_EQ(status("DSJC1000.5.col.gz"), 0);
  EXPECT_EQ(status("p_hat700-2.clq.gz"), 1);
}

}  // namespace
}  // namespace regula::test
