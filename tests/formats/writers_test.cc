#include <regula/core/internal/format.h>
#include <regula/core/internal/json.h>
#include <regula/graph/io/write.h>
#include <regula/tests/formats/support.h>

namespace regula::test {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;

NamedGraph PathThrough(const std::vector<std::string>& names) {
  std::vector<Edge> edges;
  for (uint32_t v = 1; v < names.size(); ++v) edges.push_back({v - 1, v});
  return {Ok(Graph::FromEdges(names.size(), edges)), VertexNames::FromList(names)};
}

TEST(Writers, KeepAwkwardNames) {
  const TempDir dir;
  const NamedGraph graph = PathThrough({"a:", "{}", "node", "=A1", "'=A1", "@b", "x\\y", "q\"r",
                                        "<&>", "é \u202E", "12", "-3", "a -- b"});
  for (const std::string suffix :
       {"gexf", "dot.xz", "json.bz2", "sif", "graphml", "gml", "adjlist", "csv", "tsv", "txt"}) {
    const std::string path = dir.Path("graph." + suffix);
    ASSERT_OK(WriteGraph(path, graph));
    const absl::StatusOr<NamedGraph> read = ReadGraph(path);
    EXPECT_EQ(read.ok() ? EdgesOf(*read) : ErrorOf(read), EdgesOf(graph)) << suffix;
  }
  EXPECT_THAT(ErrorOf(WriteGraph(dir.Path("no.dot"), PathThrough({"a", "b\\"}))),
              HasSubstr("backslash"));
}

TEST(Writers, UseTheEntitiesThatIgraphKnows) {
  const TempDir dir;
  ASSERT_OK(WriteGraph(dir.Path("g.gml"), PathThrough({"Q&A", "\"x\""})));
  EXPECT_THAT(ReadFile(dir.Path("g.gml")),
              ::testing::AllOf(HasSubstr("Q&amp;A"), HasSubstr("&quot;x&quot;")));
}

TEST(Writers, RefuseASuffixThatPromisesSomethingElse) {
  const TempDir dir;
  for (const std::string name :
       {"g.gt", "g.XLSX", "g.pkl.gz", "g.npz", "g.tar.gz", "g.zip", "g.s6", "g.lgl"}) {
    EXPECT_THAT(ErrorOf(WriteGraph(dir.Path(name), PathThrough({"a", "b"}))),
                HasSubstr("cannot write"))
        << name;
  }
  EXPECT_THAT(dir.List(), IsEmpty());
  EXPECT_EQ(Ok(FormatToWrite("g.dat")), GraphFormat::kEdgeList);
}

TEST(Writers, TakeEdgesOneByOneInAnyFormat) {
  const TempDir dir;
  const auto produce = [](const EdgeVisitor& visit) {
    REGULA_RETURN_IF_ERROR(visit(0, 1));
    return visit(1, 3);
  };
  for (const std::string name : {"g.txt", "g.csv", "g.gexf", "g.rgx"}) {
    EXPECT_EQ(Ok(WriteEdges(dir.Path(name), 5, produce)), 2);
    EXPECT_EQ(EdgesOf(Ok(ReadGraph(dir.Path(name)))), "0-1 1-3");
  }
  EXPECT_EQ(ReadFile(dir.Path("g.csv")), "source,target\n0,1\n1,3\n");
  EXPECT_EQ(Ok(ReadGraph(dir.Path("g.gexf"))).graph.vertex_count(), 5);
  EXPECT_THAT(ErrorOf(WriteEdges(dir.Path("g.gml"), 3, produce)),
              HasSubstr("past the last vertex"));
}

TEST(Writers, RecordThatOnlyTheNumberOfVerticesWasGiven) {
  const TempDir dir;
  const NamedGraph counted = Ok(ReadFrom("a b\nb c\n", {.vertex_count = 5}));
  for (const std::string suffix :
       {"mtx", "konect", "col", "graph", "net", "gml", "graphml", "gexf", "json"}) {
    ASSERT_OK(WriteGraph(dir.Path("g." + suffix), counted));
    EXPECT_EQ(Ok(ReadGraph(dir.Path("g." + suffix))).vertex_set, VertexSet::kCounted) << suffix;
  }
  EXPECT_THAT(ErrorOf(WriteGraph(dir.Path("g.g6"), counted)), HasSubstr("vertex_file"));
}

TEST(UsersText, NoCellOfASheetStartsAFormula) {
  const TempDir dir;
  ASSERT_OK(WriteGraph(dir.Path("g.csv"), PathThrough({"=2*3", "+cmd", "-4", "@sum", "-x"})));
  EXPECT_EQ(ReadFile(dir.Path("g.csv")),
            "source,target\n'=2*3,'+cmd\n'+cmd,-4\n-4,'@sum\n'@sum,'-x\n");
  for (const std::string text : {"=1", "'=1", "''@a", "'a", "'", "-", "'-5", "\t=1", ""}) {
    EXPECT_EQ(internal::UnguardFormula(internal::GuardFormula(text)), text);
  }
}

TEST(UsersText, NothingActsOnATerminal) {
  for (const std::string code : {"\x1b", "\r", "\x7f", "\u009B", "\u2028", "\u202E", "\u2066"}) {
    EXPECT_EQ(internal::PrintableLines("a" + code + "\tb\n"),
              "a" + Times("\uFFFD", code.size()) + "\tb\n");
    const std::string json = internal::DumpJson({{code, "é" + code}});
    EXPECT_EQ(internal::PrintableLines(json), json);
    EXPECT_EQ(Ok(internal::ParseJson(json, "dump"))[code], "é" + code);
  }
  EXPECT_EQ(internal::Printable("שלום ü"), "שלום ü");
}

TEST(Version, MustBeANumberAndOnlyANewerOneAsksForAnUpgrade) {
  EXPECT_OK(internal::CheckVersion(1, 2));
  EXPECT_THAT(ErrorOf(internal::CheckVersion(3, 2)), HasSubstr("upgrade"));
  for (const std::string text : {"\"2\"", "null", "true", "0", "1.5", "[1]"}) {
    EXPECT_THAT(ErrorOf(internal::CheckVersion(internal::Json::parse(text), 2)),
                HasSubstr("must be a number"))
        << text;
  }
}

}  // namespace
}  // namespace regula::test
