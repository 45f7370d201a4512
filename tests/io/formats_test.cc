#include <regula/graph/io/write.h>
#include <regula/tests/io/support.h>

namespace regula::test {
namespace {

using namespace std::string_literals;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

// The vertex count, and then the edges.
std::string Whole(const std::string& text, const std::string& name = "input") {
  const absl::StatusOr<NamedGraph> read = ReadFrom(text, {}, name);
  return read.ok() ? internal::Cat(read->graph.vertex_count(), ": ", EdgesOf(*read))
                   : ErrorOf(read);
}

std::string Repeated(const std::string& piece, int times) {
  std::string text;
  for (int i = 0; i < times; ++i) text += piece;
  return text;
}

TEST(MatrixMarket, ReadsEveryFormOfMatrix) {
  const std::string banner = "%%MatrixMarket matrix ";
  EXPECT_EQ(Whole(banner + "coordinate pattern symmetric\n%\n\n6 6 2\n3 1\n4 3\n\n"), "6: 1-3 3-4");
  EXPECT_EQ(Whole("%MatrixMarket MATRIX Coordinate complex hermitian\n2 2 1\n2 1 0.5 -1\n"),
            "2: 1-2");
  EXPECT_EQ(Whole(banner + "coordinate integer general\n3 3 2\n2 2 5\n3 3 1\n"), "3: ");
  EXPECT_EQ(Whole(banner + "coordinate pattern general\n1 2 1\n1 2\n"), "3: L1-R2");
  EXPECT_EQ(Whole(banner + "array real symmetric\n3 3\n0\n0.0e0\n2\n0\n-1\n0\n"), "3: 1-3 2-3");
  EXPECT_EQ(Whole(banner + "array real skew-symmetric\n3 3\n1\n0\n0\n"), "3: 1-2");
  EXPECT_EQ(Whole("4 4 1\n1 2\n", "bare.mtx"), "4: 1-2");
}

TEST(MatrixMarket, RefusesWhatDisagreesWithItsHeader) {
  const std::string header = "%%MatrixMarket matrix coordinate real general\n4 4 2\n";
  EXPECT_THAT(Whole(header + "1 2 1\n2 0 1\n"),
              HasSubstr("input:4: expected a vertex from 1 to 4"));
  EXPECT_THAT(Whole(header + "5 2 1\n"), HasSubstr("input:3:"));
  EXPECT_THAT(Whole(header + "1 2 1\n"), HasSubstr("cut short"));
  EXPECT_THAT(Whole(header + "1 2 1\n2 3"), HasSubstr("cut short"));
  EXPECT_THAT(Whole(header + "1 2 1\n2 3 1\n3 4 1\n"), HasSubstr("the file has 3"));
}

TEST(Dimacs, ReadsItsDialects) {
  EXPECT_EQ(Whole("c hi\np edge 4 2\nn 1 7\ne 1 2\nc mid\ne 2  1\n"), "4: 1-2");
  EXPECT_EQ(Whole("p sp 3 1\na 1 3 40\n"), "3: 1-3");
  EXPECT_EQ(Whole("p tw 3 1\n2 3\n"), "3: 2-3");
  EXPECT_THAT(Whole("p col 3 2\ne 1 2\n"), HasSubstr("cut short"));
  EXPECT_THAT(Whole("p edge 50000000000 1\ne 1 2\n"), HasSubstr("limit of 2,000,000,000"));
  EXPECT_THAT(Whole("p edge 2000000000 999999999999\ne 1 2\n"), HasSubstr("cut short"));
}

TEST(Konect, KeepsTheTwoSidesApart) {
  EXPECT_EQ(Whole("% bip unweighted\n% 2 2 3\n1 1\n2 1 \n"), "5: L1-R1 L2-R1");
  EXPECT_EQ(Whole("% bip posweighted\n1 1 4\n2 1 5\n"), "3: L1-R1 L2-R1");
  EXPECT_EQ(Whole("% asym positive\n% 2 4 4\n1\t2\t1\t999\n2 1 1 999\n"), "4: 1-2");
  EXPECT_THAT(Whole("% sym unweighted\n% 2 4 4\n1 2\n"), HasSubstr("cut short"));
}

TEST(Metis, TellsWeightsFromNeighboursAndCountsEmptyLines) {
  EXPECT_EQ(Whole("% c\n5 2\n\n4\n% c\n4\n2 3\n\n"), "5: 2-4 3-4");
  EXPECT_EQ(Whole("5 1\n2\n1\n"), "5: 1-2");
  EXPECT_EQ(Whole("3 1 10\n2 3\n1\n2 1\n"), "3: 1-3");
  EXPECT_EQ(Whole("2 1 111 2\n9 8 7 2 5\n9 8 7 1 5\n"), "2: 1-2");
  EXPECT_THAT(Whole("3 2\n2\n1 3\n"), HasSubstr("cut short"));
  EXPECT_THAT(Whole("3 2\n2 3\n1\n2\n", "x.graph"), HasSubstr("only one of its ends"));
  EXPECT_THAT(Whole("2 5\n2\n1\n"), HasSubstr("declares 5 edges"));
}

TEST(Pajek, ReadsEverySectionOfEdges) {
  EXPECT_EQ(
      Whole(
          "*Network x\n*Vertices 3\n1 \"A b\" 0.1 0.2\n2 c\n3 \"d\"\n*Arcs :1 \"r\"\n1 2 1 c Red\n"
          "*edgeslist\n3 1 -2\n*Partition p\n*Vertices 3\n1\n1\n2\n"),
      "3: A b-c A b-d c-d");
  EXPECT_EQ(Whole("*Vertices 3\n*Matrix\n0 1 0\n0 0 0\n0 2 0\n"), "3: 1-2 2-3");
  EXPECT_EQ(Whole("*Vertices 3 1\n*Matrix\n0 1\n"), "3: 1-3");
  EXPECT_EQ(Whole("*Vertices 2\n1 same\n2 same\n*Edges\n1 2\n"), "2: 1-2");
  EXPECT_THAT(Whole("*Vertices 3\n1 a\n"), HasSubstr("cut short"));
  EXPECT_THAT(Whole("*Vertices 3\n*Edges\n1 4\n"), HasSubstr("input:3:"));
}

TEST(Gml, ReadsNodesAndEdgesInAnyOrder) {
  const std::string text =
      "Creator \"me\"\n# note\ngraph[ directed 1 edge [ target 9 source 4 g [ source 1 ] ]\n"
      "node [ id 9 label \"Ren&#233; &amp; [co]\" graphics [ id 1 ] ] node [ id 4 label \"b\" ] "
      "]\n";
  EXPECT_EQ(Whole(text), "2: René & [co]-b");
  EXPECT_EQ(Reading(text, {.use_labels = false}), "4-9");
  EXPECT_THAT(Whole("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]"),
              HasSubstr("input:3: an edge ends at \"2\""));
  EXPECT_THAT(Whole("graph [ node [ id 1 ] node [ id 1 ] ]"), HasSubstr("declared twice"));
  EXPECT_THAT(Whole("graph [ " + Repeated("a [ ", 100'000)), HasSubstr("limit of 1000"));
}

TEST(GraphMl, FlattensNestedGraphsAndSkipsForeignData) {
  EXPECT_EQ(
      Whole(
          "<?xml version='1.0' encoding='ISO-8859-1'?><graphml><graph><edge source='\xE9' "
          "target='b'/>"
          "<node id='\xE9'><data key='k'><node id='no'/></data><graph><node id='b'/></graph></node>"
          "<node id='&lt;'/></graph></graphml>"),
      "3: b-é");
  EXPECT_EQ(Whole("<graphml><key id='k' attr.name='name'/><graph><node id='n0'><data "
                  "key='k'>x</data></node>"
                  "<node id='n1'><data key='k'>y</data></node><edge source='n0' "
                  "target='n1'/></graph></graphml>"),
            "2: x-y");
  EXPECT_THAT(Whole("<graphml><graph><hyperedge/></graph></graphml>"), HasSubstr("hyperedge"));
  EXPECT_THAT(Whole("<graphml><graph/><graph/></graphml>"), HasSubstr("second graph"));
  EXPECT_THAT(Whole("<!DOCTYPE graphml [<!ENTITY a 'b'>]><graphml/>"), HasSubstr("entity"));
  EXPECT_THAT(Whole("<graphml>" + Repeated("<a>", 2'000)), HasSubstr("limit of 1000"));
}

// The first three are the examples in McKay's description of the formats.
TEST(Graph6, GivesTheKnownAnswers) {
  EXPECT_EQ(Whole("DQc\n"), "5: 0-2 0-4 1-3 3-4");
  EXPECT_EQ(Whole(">>sparse6<<:Fa@x^\n"), "7: 0-1 0-2 1-2 5-6");
  EXPECT_EQ(Whole("&DI?AO?\n"), "5: 0-2 0-4 1-3 3-4");
  EXPECT_EQ(Whole(":CoJ\n"), "4: 0-2 1-2");
  EXPECT_THAT(Whole("DQ\n", "x.g6"), HasSubstr("cut short"));
  EXPECT_THAT(Whole("DQc\nDQc\n"), HasSubstr("second graph"));
}

TEST(Detection, ContentComesBeforeTheSuffix) {
  EXPECT_EQ(Whole("p edge 3 1\ne 1 2\n", "x.csv"), "3: 1-2");
  EXPECT_EQ(Whole("0 1\n1 2\n", "x.graph"), "3: 0-1 1-2");
  EXPECT_EQ(Whole("0 1\n1 2\n", "x.net"), "3: 0-1 1-2");
  // A triangle in METIS is also an edge list, so here the suffix decides.
  EXPECT_EQ(Ok(ReadFrom("3 3\n2 3\n1 3\n1 2\n", {}, "x.graph")).report.format, GraphFormat::kMetis);
  EXPECT_EQ(Ok(ReadFrom("3 3\n2 3\n1 3\n1 2\n")).report.format, GraphFormat::kEdgeList);
  EXPECT_EQ(Whole("a b c\nb\nd\n", "x.adjlist"), "4: a-b a-c");
}

TEST(Detection, OtherKindsOfFileAreNamedAndRefused) {
  EXPECT_THAT(Whole("PK\x03\x04 and so on"), HasSubstr("zip"));
  EXPECT_THAT(Whole("<!DOCTYPE html>\n<p>Not found</p>\n"), HasSubstr("web page"));
  EXPECT_THAT(Whole("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n"),
              HasSubstr("LFS"));
  EXPECT_THAT(Whole("{\"nodes\": [1, 2]}\n"), HasSubstr("JSON"));
}

NamedGraph AwkwardlyNamed(uint64_t seed) {
  std::vector<std::string> names = {"source", "target", "a b", "1 2", "#x",     "%y",
                                    "q\"r",   "\"s\"",  "c,d", "e;f", "<&>",    "&amp;",
                                    "é表",    "{z",     "12",  "-3",  "*Edges", "g|h"};
  std::rotate(names.begin(), names.begin() + seed % names.size(), names.end());
  names.resize(2 + seed % 17);
  std::vector<Edge> edges = RandomEdges(names.size(), seed % 30, seed);
  for (uint32_t v = 1; v < names.size(); ++v) edges.push_back({v - 1, v});
  edges.push_back({0, 1});
  return {Ok(Graph::FromEdges(names.size(), edges)), VertexNames::FromList(names)};
}

TEST(RoundTrip, NamesSurviveEveryFormatThatHasThem) {
  const TempDir dir;
  for (uint64_t seed = 0; seed < 20; ++seed) {
    const NamedGraph graph = AwkwardlyNamed(seed);
    for (const std::string suffix :
         {"txt", "csv", "tsv.gz", "adjlist", "net", "gml.zst", "graphml", "rgx"}) {
      const std::string path = dir.Path("graph." + suffix);
      ASSERT_OK(WriteGraph(path, graph));
      const absl::StatusOr<NamedGraph> read = ReadGraph(path);
      ASSERT_EQ(read.ok() ? EdgesOf(*read) : ErrorOf(read), EdgesOf(graph))
          << suffix << " " << seed;
    }
  }
}

TEST(RoundTrip, IsolatedVerticesSurviveEveryFormatThatCountsThem) {
  const TempDir dir;
  for (const uint32_t n : {1, 2, 7, 62, 63, 150}) {
    const Graph graph = Ok(Graph::FromEdges(n, RandomEdges(n, n - 1, n)));
    for (const std::string suffix :
         {"mtx", "col", "graph", "konect", "g6", "net", "gml", "graphml", "rgx.gz"}) {
      const NamedGraph named = {graph, VertexNames::Numbered(n, suffix == "g6" ? 0 : 1)};
      ASSERT_OK(WriteGraph(dir.Path("graph." + suffix), named));
      const NamedGraph read = Ok(ReadGraph(dir.Path("graph." + suffix)));
      EXPECT_EQ(EdgesOf(read), EdgesOf(named)) << suffix;
      EXPECT_EQ(read.graph.vertex_count(), n) << suffix;
    }
  }
}

// The formats that have no count or closing mark, plain edge lists and Pajek, cannot pass this.
TEST(Truncation, NoPrefixIsReadAsASmallerGraph) {
  const TempDir dir;
  const NamedGraph graph = {Ok(Graph::FromEdges(9, RandomEdges(9, 20, 5))),
                            VertexNames::Numbered(9, 1)};
  for (const std::string suffix :
       {"mtx", "col", "graph", "gml", "graphml", "rgx", "net.gz", "txt.zst"}) {
    const std::string path = dir.Path("graph." + suffix);
    ASSERT_OK(WriteGraph(path, graph));
    const std::string bytes = ReadFile(path);
    for (size_t size = 0; size < bytes.size(); ++size) {
      const absl::StatusOr<NamedGraph> read =
          ReadFrom(bytes.substr(0, size), {}, "graph." + suffix);
      if (!read.ok()) continue;
      ASSERT_EQ(EdgesOf(*read), EdgesOf(graph)) << suffix << " cut at " << size;
    }
  }
}

TEST(Join, VerticesWithOneNameAreOneVertex) {
  const TempDir dir;
  const std::vector<std::string> paths = {dir.Write("a", "from,to\n1,x\n"),
                                          dir.Write("b", "p edge 3 1\ne 1 2\n")};
  const NamedGraph joined = Ok(ReadGraphs(paths));
  EXPECT_EQ(EdgesOf(joined), "1-2 1-x");
  EXPECT_THAT(NamesOf(joined.names), ElementsAre("1", "2", "3", "x"));
  EXPECT_EQ(joined.vertex_set, VertexSet::kFromEdges);
}

}  // namespace
}  // namespace regula::test
