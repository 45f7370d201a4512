#include <filesystem>
#include <string>

#include <regula/graph/io/write.h>
#include <regula/privacy/benchmark.h>
#include <regula/tests/sparse/support.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/status.h>

namespace regula::test {
namespace {

using internal::Json;
using testing::HasSubstr;

class SparseCommands : public testing::Test {
 protected:
  std::string Source(const Template& shape) const {
    return "planted:" + dir_.Write("shape.json", ToJson(shape));
  }
  std::string Store(const Template& shape) const {
    const Graph graph = Ok(Planted(shape).Store());
    EXPECT_OK(
        WriteGraph(dir_.Path("g.rgx"), {graph, VertexNames::Numbered(graph.vertex_count(), 1)}));
    return dir_.Path("g.rgx");
  }
  const TempDir& dir() const { return dir_; }

 private:
  TempDir dir_;
};

TEST_F(SparseCommands, FitReadsItsShareOfAStoreAndWritesATemplateWithIntervals) {
  const std::string store = Store(Communities(40'000, 2, 100, 0.9));
  const Json fit = RunRegula({"fit", store, "-k", "2", "--read", "0.02", "--json", "--seed", "1",
                              "-o", dir().Path("fit.json")})
                       .json();
  EXPECT_LE(fit["read"].get<double>(), 0.02);
  EXPECT_LT(fit["pages"].get<double>(), 0.3);
  EXPECT_EQ(fit["shows_structure"], true);
  EXPECT_NEAR(fit["density"][0][0].get<double>(), 0.0045, 0.0006);
  EXPECT_TRUE(Ok(ReadTemplate(dir().Path("fit.json"))).interval.has_value());
  EXPECT_THAT(RunRegula({"fit", store, "-k", "2", "--read", "1.5"}).err, HasSubstr("--read"));
}

TEST_F(SparseCommands, FitSaysWhenItsSampleHoldsTooFewEdges) {
  const std::string graph = Source(Communities(1'000'000, 4, 20, 0.9));
  for (const auto& [flag, value] : {std::pair("--read", "0.001"), {"--sample", "2000"}}) {
    EXPECT_THAT(RunRegula({"fit", graph, "-k", "4", flag, value, "--seed", "1"}).out,
                HasSubstr("too few edges to tell"));
  }
}

TEST_F(SparseCommands, TheWarningAboutSparseGraphsNamesTheScaleThatTellsThemApart) {
  std::vector<std::string> words = {"test",
                                    Source(Communities(40'000, 2, 64, 0.9)),
                                    "--property",
                                    "quasirandom",
                                    "--proximity",
                                    "0.2",
                                    "--json",
                                    "--seed",
                                    "1"};
  const Outcome by_pairs = RunRegula(words);
  EXPECT_EQ(by_pairs.status, 0);
  EXPECT_THAT(by_pairs.err, HasSubstr("--scale edges"));
  words.insert(words.end(), {"--scale", "edges"});
  const Outcome by_edges = RunRegula(words);
  EXPECT_EQ(by_edges.status, 1);
  EXPECT_EQ(by_edges.json()["basis"], "calibrated");
  EXPECT_LT(by_edges.json()["read"].get<double>(), 0.25);
  words.insert(words.end(), {"--epsilon", "1"});
  EXPECT_THAT(RunRegula(words).err, HasSubstr("drop --epsilon"));
}

TEST_F(SparseCommands, APrivateVerdictShowsNothingElseOfTheEdges) {
  const auto report_on = [&](double degree) {
    Json report =
        RunRegula({"test", Source(Communities(40'000, 2, degree, 0.3)), "--property", "bipartite",
                   "--proximity", "0.2", "--scale", "edges", "--epsilon", "1", "--json"})
            .json();
    EXPECT_EQ(report.erase("verdict"), 1);
    return report;
  };
  EXPECT_EQ(report_on(1), report_on(90));
}

TEST_F(SparseCommands, BenchmarkWritesItsFilesAndCountsWhatAStoreReads) {
  const std::string store = Store(Communities(600, 2, 30, 0.9));
  const std::string folder = dir().Path("new/results");
  const Outcome run =
      RunRegula({"benchmark", store, "-k", "2", "--repeats", "1", "-o", folder, "--seed", "1"});
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr("not private"));
  for (const char* plot : {"/error.svg", "/entries.svg", "/bytes.svg", "/seconds.svg"}) {
    EXPECT_THAT(ReadFile(folder + plot), HasSubstr("fit --read"));
  }
  const Json report = Json::parse(ReadFile(folder + "/benchmark.json"));
  const std::string csv = ReadFile(folder + "/benchmark.csv");
  EXPECT_EQ(std::ranges::count(csv, '\n'), report["runs"].size() + 1);
  const Json& whole = report["runs"][0];
  EXPECT_NEAR(whole["bytes"].get<double>(), std::filesystem::file_size(store), 4096);
  for (const Json& row : report["runs"]) {
    if (row["task"] != "fit --read") continue;
    const double share = std::stod(row["setting"].get<std::string>());
    EXPECT_LE(row["entries"].get<double>(), share * whole["entries"].get<double>());
    if (share == 0.2) {
      EXPECT_LT(row["error"].get<double>(), 0.1);
    }
  }
  EXPECT_THAT(RunRegula({"benchmark", store, "-o", store}).err, HasSubstr("folder"));
}

}  // namespace
}  // namespace regula::test
