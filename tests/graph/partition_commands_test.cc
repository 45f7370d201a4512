#include <set>
#include <sstream>

#include <absl/strings/str_cat.h>

#include <regula/graph/internal/template_json.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/status.h>

namespace regula::test {
namespace {

using internal::Json;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

class PartitionCommands : public ::testing::Test {
 protected:
  // The two words of each line.
  static std::set<std::set<std::string>> Lines(const std::string& path) {
    std::set<std::set<std::string>> lines;
    std::istringstream text(ReadFile(path));
    for (std::string first, second; text >> first >> second;) lines.insert({first, second});
    return lines;
  }

  static void ExpectError(const std::vector<std::string>& arguments, const std::string& message) {
    const Outcome outcome = RunRegula(arguments);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }

  TempDir dir_;
  const std::string hexagon_ = dir_.Write("hexagon.txt", "a b\nb c\nc d\nd e\ne f\nf a\n");
  const std::string bipartite_ =
      dir_.Write("bipartite.json", R"({"density": [[0, 1], [1, 0]], "gamma": 0.4})");
  const std::string blocks_ =
      "planted:" + dir_.Write("blocks.json", R"({"density": [[0.7, 0.1], [0.1, 0.3]]})");
};

TEST_F(PartitionCommands, AFittedTemplateIsAtDistanceZeroFromItsGraph) {
  const std::string shape = dir_.Path("fit.json");
  const std::string parts = dir_.Path("parts.txt");
  for (const auto& [flag, value] :
       {std::pair("-k", "3"), {"--cut-error", "0.02"}, {"--gamma", "0.35"}, {"--anchors", "2"}}) {
    const Json fit = RunRegula({"fit", blocks_, "--vertices", "301", flag, value, "--json",
                                "--seed", "1", "-o", shape, "--partition", parts})
                         .json();
    EXPECT_GT(fit["explained"], 0);
    EXPECT_LE(fit["cut_error"]["lower"], fit["cut_error"]["upper"]);
    EXPECT_TRUE(fit["density"][0][1].is_number());
    const Json distance = RunRegula({"distance", blocks_, "--vertices", "301", "--template", shape,
                                     "--partition", parts, "--json", "--seed", "1"})
                              .json();
    EXPECT_EQ(distance["edits"], Json({{"lower", 0}, {"upper", 0}})) << flag;
  }
}

TEST_F(PartitionCommands, EveryCommandTakesAFitWithUnequalParts) {
  const std::string graph = dir_.Path("graph.txt");
  const std::string shape = dir_.Path("fit.json");
  const std::string parts = dir_.Path("parts.txt");
  const std::string truth =
      dir_.Write("truth.json", R"({"density": [[0.1, 0.7], [0.7, 0.05]], "sizes": [60, 240]})");
  ASSERT_EQ(RunRegula({"synth", truth, "-o", graph, "--seed", "1"}).status, 0);
  for (const std::string k : {"auto", "2"}) {
    const Json fit = RunRegula({"fit", graph, "-k", k, "--sizes", "free", "--json", "--seed", "1",
                                "-o", shape, "--partition", parts})
                         .json();
    EXPECT_EQ(fit["sizes"], Json({60, 240}));
    EXPECT_EQ(fit.contains("description_length"), k == "auto");
    const Json distance =
        RunRegula({"distance", graph, "--template", shape, "--json", "--seed", "1"}).json();
    EXPECT_EQ(distance["edits"]["upper"], 0);
    for (const std::vector<std::string>& command : std::vector<std::vector<std::string>>{
             {"show", shape, "--graph", graph, "--partition", parts, "-o", dir_.Path("fit.svg")},
             {"repair", graph, "--template", shape, "-o", dir_.Path("repaired.txt")},
             {"test", graph, "--template", shape, "--proximity", "0.05", "--seed", "1"},
             {"synth", shape, "-o", dir_.Path("drawn.txt")}}) {
      const Outcome outcome = RunRegula(command);
      EXPECT_EQ(outcome.status, 0) << command[0] << ": " << outcome.err;
    }
  }
  ExpectError({"fit", graph, "-k", "some"}, "or auto");
  ExpectError({"fit", graph, "-k", "2", "--sizes", "any"}, "equal or free");
  ExpectError({"fit", graph, "-k", "auto", "--sizes", "equal"}, "give their number");
  ExpectError({"fit", graph, "-k", "auto", "--sample", "100"}, "need the whole graph");
  ExpectError({"fit", graph, "--gamma", "0.3", "--sizes", "free"}, "--sizes goes with -k");
}

TEST_F(PartitionCommands, FitShowsSignificantDigitsAndSharesOfTheEdgesForASparseGraph) {
  std::string matching;
  for (int v = 0; v < 4000; v += 2) matching += absl::StrCat(v, " ", v + 1, "\n");
  const std::string text =
      RunRegula({"fit", dir_.Write("pairs.txt", matching), "-k", "2", "--seed", "1"}).out;
  EXPECT_THAT(text, HasSubstr("explained  0.0002503\n"));  // 2,000 / (1,999 x 3,998).
  EXPECT_THAT(text, ::testing::ContainsRegex("or 0\\.2[0-9]* to 0\\.99[0-9]* of the edges"));
}

TEST_F(PartitionCommands, FitSamplesAComputedGraphThatIsTooLargeToStore) {
  const Json fit =
      RunRegula({"fit", blocks_, "--vertices", "1e9", "-k", "2", "--json", "--seed", "1"}).json();
  EXPECT_EQ(fit["vertices"], 1'000'000'000);
  EXPECT_EQ(fit["sample"], 2000);
  EXPECT_NEAR(fit["density"][0][0].get<double>(), 0.7, 0.04);
}

TEST_F(PartitionCommands, DistanceReportsEditsOrThatThereIsNoSuchGraph) {
  EXPECT_THAT(RunRegula({"distance", hexagon_, "--template", bipartite_, "--exact"}).out,
              HasSubstr("exactly 3 edits"));
  const std::string tight =
      dir_.Write("tight.json", R"({"density": [[0, 0.5], [0.5, 0]], "gamma": 0.1})");
  EXPECT_EQ(RunRegula({"distance", hexagon_, "--template", tight, "--json"}).json()["satisfiable"],
            false);
  ExpectError({"repair", hexagon_, "--template", tight, "-o", dir_.Path("out.txt")},
              "no graph on 6");
  EXPECT_THAT(dir_.List(), Not(::testing::Contains("out.txt")));
}

TEST_F(PartitionCommands, RepairKeepsTheInputsNames) {
  const std::string out = dir_.Path("out.txt");
  const Json repair =
      RunRegula({"repair", hexagon_, "--template", bipartite_, "-o", out, "--json"}).json();
  EXPECT_EQ(repair["edits"], 3);
  EXPECT_EQ(repair["verified"], true);
  auto expected = Lines(hexagon_);
  expected.insert({{"a", "d"}, {"b", "e"}, {"c", "f"}});
  EXPECT_EQ(Lines(out), expected);
}

TEST_F(PartitionCommands, RepairEvensOutAPartition) {
  const std::string uneven = dir_.Write("uneven.txt", "a 0\nb 1\nc 0\nd 1\ne 0\nf 0\n");
  const std::string out = dir_.Path("out.txt");
  EXPECT_EQ(
      RunRegula({"repair", hexagon_, "--partition", uneven, "-o", out, "--json"}).json()["moved"],
      1);
  EXPECT_TRUE(Lines(out).contains({"f", "1"}));
  const Json repair = RunRegula({"repair", hexagon_, "--template", bipartite_, "--partition",
                                 uneven, "-o", out, "--json"})
                          .json();
  EXPECT_THAT((std::array{repair["moved"], repair["edits"]}), ElementsAre(1, 3));
}

TEST_F(PartitionCommands, ShowDrawsTheMatrixSortedByPart) {
  const std::string square = dir_.Write("square.txt", "a b\nb c\nc d\nd a\n");
  EXPECT_THAT(RunRegula({"show", bipartite_, "--graph", square}).out,
              ::testing::EndsWith("····████\n····████\n████····\n████····\n"));
  const std::string parts = dir_.Write("parts.txt", "a 0\nb 0\nc 1\nd 1\n");
  const std::string svg = dir_.Path("out.svg");
  ASSERT_EQ(
      RunRegula({"show", bipartite_, "--graph", square, "--partition", parts, "-o", svg}).status,
      0);
  // The edges of the first row are in the second and fourth columns.
  EXPECT_THAT(ReadFile(svg), HasSubstr("d=\"M1 0.5h1M3 0.5h1M0 1.5h1"));
}

TEST_F(PartitionCommands, BadInputGetsAClearError) {
  const auto with_template = [&](const std::string& json, const std::string& message) {
    ExpectError({"distance", hexagon_, "--template", dir_.Write("bad.json", json)}, message);
  };
  with_template(R"({"density": [[0, 1], [0.5, 0]]})", "symmetric");
  with_template(R"({"density": [[0, 1.5], [1.5, 0]]})", "1.5");
  with_template(R"({"density": [[0, 1], [1, 0]], "gamma": 0.1, "irregular": [[0, 1]]})",
                "irregular");
  const auto with_partition = [&](const std::string& lines, const std::string& message) {
    ExpectError({"repair", hexagon_, "--template", bipartite_, "-o", dir_.Path("out.txt"),
                 "--partition", dir_.Write("bad.txt", lines)},
                message);
  };
  with_partition("a 0\nb 1\nc 0\nd 1\ne 0\n", "\"f\"");
  with_partition("a 0\nb 1\nc 0\nd 1\ne 0\nf 2\n", "numbered from 0 to 1");
  ExpectError({"fit", hexagon_}, "exactly one of");
  ExpectError({"fit", hexagon_, "-k", "2", "--gamma", "0.3"}, "exactly one of");
  ExpectError({"fit", hexagon_, "-k", "7"}, "6 vertices cannot fill 7 parts");
  ExpectError({"fit", hexagon_, "--gamma", "2"}, "gamma must be");
}

}  // namespace
}  // namespace regula::test
