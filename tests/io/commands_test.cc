#include <filesystem>

#include <regula/core/internal/text/table.h>
#include <regula/tests/io/support.h>
#include <regula/tests/support/run.h>

namespace regula::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(Info, CountsStandardInputAndSaysWhatItDropped) {
  const std::string edges = "# Directed\n1 2 0.5\n2 1 0.5\n2 3 1\n3 3 1\n";
  const internal::Json json = RunRegula({"info", "-", "--json", "--vertices", "5"}, edges).json();
  EXPECT_EQ(json["vertices"], 5);
  EXPECT_EQ(json["edges"], 2);
  EXPECT_EQ(json["max_degree"], 2);
  EXPECT_EQ(json["isolated"], 2);
  const std::string text = RunRegula({"info", "-"}, edges).out;
  EXPECT_THAT(text, HasSubstr("1 loop, 1 repeat"));
  EXPECT_THAT(text, HasSubstr("directions, and weights"));
}

TEST(Info, BadInputGetsStatusTwoAndItsPlace) {
  const Outcome outcome = RunRegula({"info", "-", "--json"}, "1 2\n3\n");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("standard input:2: expected two vertices"));
  for (const std::string flag :
       {"--vertices", "--format", "--separator", "--names", "--columns", "--encoding"}) {
    EXPECT_EQ(RunRegula({"info", "-", flag, "bogus"}, "1 2\n").status, 2) << flag;
  }
}

TEST(Info, CountsAPlantedGraph) {
  const TempDir dir;
  const std::string planted = "planted:" + dir.Write("t.json", R"({"density": [[0, 1], [1, 0]]})");
  EXPECT_EQ(RunRegula({"info", planted, "--vertices", "10", "--json"}).json()["edges"], 25);
  EXPECT_THAT(RunRegula({"info", planted}).err, HasSubstr("--vertices N"));
  EXPECT_THAT(RunRegula({"info", planted, "--vertices", "1e9"}).err, HasSubstr("limit"));
}

TEST(Convert, JoinsFilesAndSaysWhatAFormatLoses) {
  const TempDir dir;
  const std::string first = dir.Write("a.txt", "b a\n");
  const std::string second = dir.Write("b.csv", "from,to\nc,b\n");
  EXPECT_EQ(RunRegula({"convert", first, second, "-o", dir.Path("all.csv")}).status, 0);
  EXPECT_EQ(ReadFile(dir.Path("all.csv")), "source,target\na,b\nb,c\n");
  EXPECT_THAT(RunRegula({"convert", first, "-o", dir.Path("a.mtx")}).err, HasSubstr("no names"));
  EXPECT_EQ(RunRegula({"convert", first, "--to", "metis", "-o", "-"}).out, "2 1\n2\n1\n");
}

TEST(Convert, LeavesNothingBehindOnAnError) {
  const TempDir dir;
  EXPECT_EQ(RunRegula({"convert", dir.Write("bad", "1 2\n3\n"), "-o", dir.Path("out.rgx")}).status,
            2);
  EXPECT_THAT(dir.List(), ElementsAre("bad"));
}

TEST(StreamingRelease, HasTheSeededBytesOfTheStoredGraphAndNoCounts) {
  const TempDir dir;
  std::string text;
  for (const Edge edge : RandomEdges(2'000, 300'000, 6))
    text += internal::Cat(edge.u, " ", edge.v, "\n");
  const std::string store = dir.Path("graph.rgx");
  ASSERT_EQ(RunRegula({"convert", "-", "--vertices", "2100", "-o", store}, text).status, 0);
  const auto release = [&](const std::string& graph, const std::string& threads) {
    return RunRegula({"release", graph, "--vertices", "2100", "-k", "2", "--epsilon", "1",
                      "--method", "sample", "--seed", "3", "--json", "--threads", threads},
                     graph == "-" ? text : "");
  };
  const Outcome streamed = release("-", "1");
  ASSERT_EQ(streamed.status, 0) << streamed.err;
  EXPECT_EQ(streamed.out, release("-", "2").out);
  EXPECT_EQ(streamed.out, release(store, "2").out);
  EXPECT_THAT(streamed.out + streamed.err, ::testing::Not(::testing::ContainsRegex("loop|repeat")));
}

TEST(Catalogue, KeepsADownloadOnlyIfItVerifies) {
  if (!std::filesystem::exists("/usr/bin/python3")) GTEST_SKIP() << "needs Python";
  const TempDir source;
  const TempDir target;
  // The hash is the start of the SHA-256 of "1 1 2".
  const std::string catalogue = source.Write(
      "catalogue",
      internal::Cat("name\tvertices\tedges\tmax_degree\tdegree_hash\tfile\tcredit\turl\n",
                    "path\t3\t2\t2\tbe417fad9f739c95\tpath.txt\tus\tfile://", source.Path("graph"),
                    "\n"));
  const auto fetch = [&] {
    return RunProcess({"/usr/bin/python3", SourcePath("datasets/fetch.py"), "path", "--catalogue",
                       catalogue, "--folder", target.Path(""), "--regula", ProgramPath("regula")});
  };
  source.Write("graph", "1 2\n");
  EXPECT_THAT(fetch().err, HasSubstr("vertices is 2, and the catalogue says 3"));
  EXPECT_THAT(target.List(), ElementsAre());
  source.Write("graph", "1 2\n2 3\n");
  EXPECT_EQ(fetch().status, 0);
  EXPECT_THAT(target.List(), ElementsAre("path.txt"));
}

// Each row of `index` has a file, its vertices and its edges, or "error" and the place.
void ExpectListedResults(const std::string& folder, const std::string& index) {
  const auto table =
      Ok(internal::Table::Read(SharedPath(folder + index), {.separator = '\t', .header = true}));
  const bool has_degree = table.first_row()[3] == "max_degree";
  int checked = 0;
  EXPECT_OK(table.ForEachRow([&](const internal::Row& row) {
    const std::vector<std::string> cells(row.fields.begin(), row.fields.end());
    if (cells[1].empty()) return absl::OkStatus();
    SCOPED_TRACE(cells[0]);
    ++checked;
    const Outcome outcome = RunRegula({"info", "--json", SharedPath(folder + cells[0])});
    if (cells[1] == "error") {
      EXPECT_EQ(outcome.status, 2);
      EXPECT_THAT(outcome.err,
                  HasSubstr(cells[0] + ":" + (cells[2].empty() ? "" : cells[2].substr(5) + ":")));
      return absl::OkStatus();
    }
    const internal::Json json = outcome.json();
    EXPECT_EQ(json["vertices"].dump(), cells[1]);
    EXPECT_EQ(json["edges"].dump(), cells[2]);
    EXPECT_TRUE(!has_degree || json["max_degree"].dump() == cells[3]);
    return absl::OkStatus();
  }));
  EXPECT_GT(checked, 20);
}

TEST(RealFiles, GiveTheirKnownCounts) {
  ExpectListedResults("data/", "index.tsv");
  ExpectListedResults("inputs/", "expected.tsv");
}

}  // namespace
}  // namespace regula::test
