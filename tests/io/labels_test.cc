#include <absl/strings/str_join.h>

#include <regula/graph/io/labels.h>
#include <regula/tests/io/support.h>

namespace regula::test {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

// The labels of elm, fir and yew, joined by "|", and then any warnings; or the error.
std::string LabelsFrom(const std::string& text, const LabelOptions& options = {},
                       const std::string& edges = "elm fir\nfir yew\n") {
  const TempDir dir;
  std::set<std::string> results;
  for (const std::optional<uint64_t> count :
       {std::optional<uint64_t>(), std::optional<uint64_t>(3)}) {
    const NamedGraph graph = Ok(ReadFrom(edges, {.vertex_count = count, .header = false}));
    const absl::StatusOr<Labels> labels = ReadLabels(dir.Write("labels", text), graph, options);
    results.insert(labels.ok()
                       ? absl::StrJoin(labels->values, "|") + absl::StrJoin(labels->warnings, "")
                       : ErrorOf(labels));
  }
  return absl::StrJoin(results, " OR ");
}

TEST(LabelFile, IsReadAsPeopleAndProgramsSaveIt) {
  for (const std::string text :
       {"tree,height,class\nelm,9,a\nfir,9,b\nyew,4,a\n",
        "height,name,group\n9,elm,a\n9,fir,b\n4,yew,a\n",
        "name height group\nelm 9 a\nfir 9 b\nyew 4 a\n",
        "Id,Label,modularity_class\nelm,E,a\nfir,F,b\nyew,Y,a\n", ",0\nelm,a\nfir,b\nyew,a\n",
        ",height,group\nelm,9,a\nfir,8,b\nyew,4,a\n", "0,1\nelm,a\nfir,b\nyew,a\n",
        "\"x\"\n\"elm\" \"a\"\n\"fir\" \"b\"\n\"yew\" \"a\"\n",
        "\"tree\" \"kind\"\n\"1\" \"elm\" \"a\"\n\"2\" \"fir\" \"b\"\n\"3\" \"yew\" \"a\"\n",
        ("\"\",\"tree\",\"kind\"\n\"1\",\"elm\",\"a\"\n"
         "\"2\",\"fir\",\"b\"\n\"3\",\"yew\",\"a\"\n")}) {
    EXPECT_EQ(LabelsFrom(text), "a|b|a") << text;
  }
}

TEST(LabelFile, AsksWhichOfSeveralColumnsIsMeant) {
  const std::string text = "name,height,soil\nelm,9,clay\nfir,9,sand\nyew,4,clay\n";
  EXPECT_THAT(LabelsFrom(text), HasSubstr("LabelOptions::column"));
  EXPECT_EQ(LabelsFrom(text, {.column = "Soil"}), "clay|sand|clay");
  EXPECT_EQ(LabelsFrom(text, {.column = "2"}), "9|9|4");
  EXPECT_THAT(LabelsFrom(text, {.column = "age"}), HasSubstr("no column \"age\""));
  EXPECT_THAT(LabelsFrom("elm,9,a\nfir,9,b\nyew,4,a\n"),
              HasSubstr("read the groups from column 2"));
  EXPECT_EQ(LabelsFrom("a,elm\nb,fir\na,yew\n", {.column = "1", .vertex_column = "2"}), "a|b|a");
}

TEST(LabelFile, AValueThatStartsWithANumberIsKeptWhole) {
  for (const std::string text :
       {"1\t2 days\n2\t2 weeks\n3\t9 days\n", "1 2 days\n2 2 weeks\n3 9 days\n"}) {
    EXPECT_EQ(LabelsFrom(text, {}, "1 2\n2 3\n"), "2 days|2 weeks|9 days");
  }
}

TEST(LabelFile, WarnsOfTwinsAndOfMarksForMissing) {
  EXPECT_THAT(LabelsFrom("elm East\nfir east\nyew west\n"), HasSubstr("as two groups"));
  EXPECT_THAT(LabelsFrom("elm east\nfir NA\nyew west\n"), HasSubstr("missing value"));
}

TEST(LabelsByName, SeatsIsolatedVerticesAndRefusesStrangers) {
  const NamedGraph graph = Ok(ReadFrom("b a\n", {.vertex_count = 3}));
  std::vector<std::pair<std::string, std::string>> labels = {{"z", "x"}, {"b", "y"}, {"a", "w"}};
  EXPECT_THAT(Ok(LabelsByName(labels, graph)), ElementsAre("w", "y", "x"));
  labels[1].first = "c";
  EXPECT_THAT(ErrorOf(LabelsByName(labels, graph)), HasSubstr("no vertex \"c\""));
}

TEST(VertexFile, HasItsNamesFoundBelowAnyHeader) {
  const TempDir dir;
  const auto read = [&](const std::string& list, const std::string& column = "") {
    return Ok(
        ReadFrom("elm fir\n", {.vertex_file = dir.Write("list", list), .vertex_column = column}));
  };
  for (const std::string list :
       {"\"x\"\n\"elm\"\n\"fir\"\n", "\"x\"\n\"1\" \"elm\"\n\"2\" \"fir\"\n",
        "\"\",\"x\"\n\"1\",\"elm\"\n\"2\",\"fir\"\n", ",0\n0,elm\n1,fir\n",
        "age,name\n9,elm\n4,fir\n"}) {
    EXPECT_THAT(NamesOf(read(list).names), ElementsAre("elm", "fir")) << list;
  }
  EXPECT_THAT(read("x\nelm\nfir\n").report.warnings, Contains(HasSubstr("vertex_column = x")));
  EXPECT_THAT(NamesOf(read("x\nelm\nfir\n", "x").names), ElementsAre("elm", "fir"));
  EXPECT_THAT(NamesOf(read("7,elm\n8,fir\n", "2").names), ElementsAre("elm", "fir"));
  EXPECT_THAT(read("elm\nfir\nElm\n").report.warnings, Contains(HasSubstr("only in case")));
}

TEST(MinWeight, LeavesOutLightEdgesAndKeepsTheirVertices) {
  for (const std::string text :
       {"1 2 0\n2 3 1.5\n3 4 0.25\n", "from;to;Weight;year\n1;2;0;9\n2;3;1,5;0\n3;4;0,25;9\n",
        "\"from\" \"to\" \"w\"\n\"1\" 1 2 0\n\"2\" 2 3 1.5\n\"3\" 3 4 0.25\n",
        "1 2 {'weight': 0}\n2 3 {'a': 0, 'weight': 1.5}\n3 4 {'weight': np.float64(0.25)}\n"}) {
    const NamedGraph read =
        Ok(ReadFrom(text, {.vertex_count = 4, .private_read = true, .min_weight = 1.5}));
    EXPECT_EQ(EdgesOf(read), "2-3") << text;
    EXPECT_EQ(read.report.light_edges, 2);
    EXPECT_EQ(read.report.loops, 0);
    EXPECT_EQ(Ok(ReadFrom(text, {.min_weight = 1.5})).graph.vertex_count(), 4);
    EXPECT_THAT(Ok(ReadFrom(text)).report.warnings, Contains(HasSubstr("min_weight"))) << text;
  }
  EXPECT_TRUE(Ok(ReadFrom("1 2 0.05\n2 3 10\n")).report.warnings.empty());
  EXPECT_THAT(Reading("1 2 3\n2 3\n", {.min_weight = 1}), HasSubstr("input:2: this edge has no"));
  const std::string unnamed = "from,to,a,b\n1,2,0,5\n2,3,5,0\n";
  EXPECT_THAT(Reading(unnamed, {.min_weight = 1}), HasSubstr("which column holds the weights"));
  EXPECT_EQ(Reading(unnamed, {.columns = {"from", "to", "b"}, .min_weight = 1}), "1-2");
}

}  // namespace
}  // namespace regula::test
