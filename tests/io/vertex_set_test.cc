#include <regula/graph/io/write.h>
#include <regula/tests/io/support.h>

namespace regula::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::vector<std::string> NamesWith(const std::string& edges, uint64_t count) {
  return NamesOf(Ok(ReadFrom(edges, {.vertex_count = count})).names);
}

// The values joined by "|", or the error.
std::string ValuesOf(const std::string& text, const NamedGraph& graph) {
  const TempDir dir;
  const auto values = ReadVertexValues(dir.Write("values", text), graph);
  if (!values.ok()) return ErrorOf(values);
  std::string joined;
  for (const std::string& value : *values) joined += (joined.empty() ? "" : "|") + value;
  return joined;
}

TEST(VertexCount, PadsWithIsolatedVertices) {
  EXPECT_THAT(NamesWith("3 1\n", 4), ElementsAre("0", "1", "2", "3"));
  EXPECT_THAT(NamesWith("4 2\n", 4), ElementsAre("1", "2", "3", "4"));
  EXPECT_THAT(NamesWith("1 x\n", 4), ElementsAre("1", "x", "2", "3"));
  EXPECT_THAT(NamesWith("", 2), ElementsAre("0", "1"));
  EXPECT_EQ(Reading("4 2\n", {.vertex_count = 4}), "2-4");
  EXPECT_EQ(Reading("0 900\n", {.vertex_count = 2}), "0-900");
  EXPECT_EQ(Ok(ReadFrom("a b\n", {.vertex_count = 1'000'000'000})).graph.vertex_count(),
            1'000'000'000);
}

TEST(VertexCount, RefusesAFileWithMore) {
  EXPECT_THAT(Reading("0 1\n2 2\n", {.vertex_count = 2}), HasSubstr("more than the 2 vertices"));
  EXPECT_THAT(Reading("p edge 3 0\n", {.vertex_count = 2}), HasSubstr("more than the 2 vertices"));
}

TEST(VertexFile, GivesTheOrderHoweverItIsSaved) {
  const TempDir dir;
  for (const std::string list :
       {"7\nNew York\nBonn\n", "name\r\n7.0\r\nNew York\r\n\r\nBonn",
        "Id,Label\n7,a\nNew York,b\nBonn,c\n", ",node\n0,7\n1,New York\n2,Bonn\n"}) {
    const NamedGraph graph = Ok(ReadFrom("Bonn,07\n", {.vertex_file = dir.Write("list", list)}));
    EXPECT_THAT(NamesOf(graph.names), ElementsAre("7", "New York", "Bonn")) << list;
    EXPECT_EQ(EdgesOf(graph), "7-Bonn");
  }
}

TEST(VertexFile, ThatCountsUpwardsTakesExactlyItsOwnNumbers) {
  const TempDir dir;
  const ReadOptions options = {.vertex_file = dir.Write("list", "5\n6\n7\n")};
  EXPECT_EQ(Reading("5 7\n06 7.0\n", options), "5-7 6-7");
  for (const std::string outside : {"4", "8", "x"}) {
    EXPECT_THAT(Reading("5 6\n5 " + outside + "\n", options),
                HasSubstr("input:2: vertex \"" + outside + "\" is not listed"));
  }
}

TEST(VertexFile, RefusesUnlistedAndRepeatedNames) {
  const TempDir dir;
  const ReadOptions options = {.vertex_file = dir.Write("list", "2\n1\n")};
  EXPECT_THAT(Reading("1 2\n2 3\n", options), HasSubstr("input:2: vertex \"3\" is not listed"));
  EXPECT_THAT(Reading("p edge 3 0\n", options), HasSubstr("vertex \"3\" is not listed"));
  EXPECT_EQ(Reading("*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n", options), "1-2");
  EXPECT_THAT(Reading("1 2\n", {.vertex_file = dir.Write("twice", "1\n2\n01\n")}),
              HasSubstr("twice:3:"));
}

// Whatever the hub's rows are, and wherever they stand, the other rows are read alike or the file
// is refused.
TEST(Detection, OneVertexCannotChangeHowOtherRowsAreRead) {
  const TempDir dir;
  for (const std::string hub : {"source", "from", "node1", "index", "c", "p", "graph", "3"}) {
    const std::vector<std::string> others = {"1", "2", "4", "target", "to", "node2", "edge", "b"};
    std::string list = hub + "\n";
    for (const std::string& name : others) list += name + "\n";
    const ReadOptions options = {.vertex_file = dir.Write("list", list), .private_read = true};
    for (const std::string& other : others) {
      for (const size_t rows : {1, 150}) {
        std::string text;
        for (size_t i = 0; i < rows; ++i) text += internal::Cat(hub, ",", other, ",b\n");
        const absl::StatusOr<NamedGraph> read = ReadFrom(text + "1,2,b\n2,4,b\n", options);
        if (!read.ok()) continue;
        EXPECT_EQ(read->graph.edge_count(), 3) << hub << " " << other;
        EXPECT_TRUE(read->graph.HasEdge(1, 2) && read->graph.HasEdge(2, 3)) << hub << " " << other;
      }
    }
  }
}

// With only a count, the hub's rows can get a file refused, but cannot decide the first row.
TEST(Detection, OneVertexCannotDecideWhetherTheFirstRowIsAnEdge) {
  for (const std::string first : {"node1,node2,1", "ann,bob,x", "user,item,1", "ann,bob,1"}) {
    const std::string u = first.substr(0, first.find(','));
    std::set<bool> first_is_edge;
    for (const std::string& rows : {std::string(), internal::Cat("hub,", u, ",1\n"),
                                    std::string("hub,cy,x\n"), std::string("node7,cy,1\n")}) {
      const auto read = ReadFrom(internal::Cat(first, "\n", rows, "cy,di,2\ndi,ed,3\nfay,gus,4\n"),
                                 {.vertex_count = 9, .private_read = true});
      if (read.ok()) {
        first_is_edge.insert(read->graph.edge_count() == (rows.empty() ? 4 : 5));
      } else {
        EXPECT_THAT(ErrorOf(read), HasSubstr("header = false"));
      }
    }
    // Paired words beside a number could be either, whatever the rows below.
    EXPECT_EQ(first_is_edge.size(), first == "node1,node2,1" ? 0 : 1) << first;
  }
  EXPECT_EQ(Reading("buyer,seller\n1,2\n", {.vertex_count = 3}), "1-2");
  EXPECT_EQ(Reading("source,target\na,b\n", {.vertex_count = 3}), "a-b");
}

TEST(Join, ACountOfEachStoreDoesNotMakeTheUnionPublic) {
  const TempDir dir;
  const auto store = [&](const std::string& name, const std::string& edges) {
    EXPECT_OK(WriteGraph(dir.Path(name), Ok(ReadFrom(edges, {.vertex_count = 5}))));
    return dir.Path(name);
  };
  // Alone, the first is numbered from 0 and the second from 1.
  const std::vector<std::string> paths = {store("a.rgx", "1 2\n"), store("b.rgx", "2 5\n")};
  const NamedGraph joined = Ok(ReadGraphs(paths));
  EXPECT_EQ(joined.vertex_set, VertexSet::kFromEdges);
  EXPECT_THAT(NamesOf(joined.names), ElementsAre("1", "2", "5"));
  const NamedGraph counted = Ok(ReadGraphs(paths, {.vertex_count = 5}));
  EXPECT_EQ(counted.graph.vertex_count(), 5);
  EXPECT_EQ(EdgesOf(counted), "1-2 2-5");
}

TEST(VertexValues, KeepVerbatimNamesApartWhicheverHaveEdges) {
  for (const std::string edges : {"7 a\n07 a\n", "7 a\n", ""}) {
    const ReadOptions options = {.vertex_count = 3, .header = false, .verbatim_names = true};
    const std::string values = ValuesOf("7 1\n07 1\na 1\n", Ok(ReadFrom(edges, options)));
    EXPECT_EQ(values, "1|1|1") << edges;
  }
}

// The sizes of the groups are published as they are, so no edge may change them.
TEST(VertexValues, DoNotDependOnTheEdgesWhereOnlyTheCountIsKnown) {
  const auto sorted_values = [](const std::string& labels, const std::string& edges) {
    const TempDir dir;
    const NamedGraph graph = Ok(ReadFrom(edges, {.vertex_count = 3, .header = false}));
    auto values = ReadVertexValues(dir.Write("values", labels), graph);
    if (!values.ok()) return std::vector<std::string>{"refused"};
    std::ranges::sort(*values);
    return *values;
  };
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"New York", "New York x\nb x\nc y\n"},
      {"New York", "\"New York\" x\nb x\nc y\n"},
      {"a", "a x\nb 1\nc 2\n"},
      {"a", "a x\nb y\nc y\na x\n"},
      {"a", "who what\na x\nb y\nc y\n"},
      {"name", "name label\nb x\nc y\n"}};
  for (const auto& [vertex, labels] : cases) {
    EXPECT_EQ(sorted_values(labels, "b,c\n"), sorted_values(labels, "b,c\n" + vertex + ",b\n"))
        << labels;
  }
  EXPECT_THAT(sorted_values(cases[1].second, "b,c\n"), ElementsAre("x", "x", "y"));
  EXPECT_THAT(sorted_values(cases[3].second, "b,c\n"), ElementsAre("x", "y", "y"));
  EXPECT_THAT(sorted_values(cases[4].second, "b,c\n"), ElementsAre("x", "y", "y"));
}

TEST(VertexValues, AreReadHoweverTheyAreSaved) {
  const NamedGraph graph = Ok(ReadFrom("1\tNew York\n1\tb\n"));
  for (const std::string text :
       {"1 0\nNew York Fine Arts\nb 2\n", "b\t2.0\r\n1.0\t0\r\nNew York\tFine Arts",
        "Groups;\n\nwho;what\nb;2\n1;0\nNew York;Fine Arts\n;\n",
        "group,node id\n0,1\nFine Arts,New York\n2,b\n",
        ",node,label\n0,1,0\n1,New York,Fine Arts\n2,b,2\n"}) {
    EXPECT_EQ(ValuesOf(text, graph), "0|Fine Arts|2") << text;
  }
}

TEST(VertexValues, EveryVertexNeedsExactlyOne) {
  const NamedGraph graph = Ok(ReadFrom("1 2\n"));
  EXPECT_THAT(ValuesOf("1 0\n", graph), HasSubstr("no line for vertex \"2\""));
  EXPECT_THAT(ValuesOf("1 0\n2 0\n1 1\n", graph),
              HasSubstr("values:3: vertex \"1\" is listed twice"));
  EXPECT_THAT(ValuesOf("1 0\n2 0\n3 1\n", graph),
              HasSubstr("values:3: the graph has no vertex \"3\""));
  EXPECT_THAT(ValuesOf("1 0\n2\n", graph), HasSubstr("values:2: expected a vertex and its value"));
}

TEST(VertexValues, NameIsolatedVerticesFreelyWhereOnlyTheCountIsKnown) {
  const NamedGraph graph = Ok(ReadFrom("a b\n", {.vertex_count = 3}));
  EXPECT_EQ(ValuesOf("z 9\nb 8\na 7\n", graph), "7|8|9");
  EXPECT_THAT(ValuesOf("z 9\ny 8\na 7\n", graph), HasSubstr("no vertex \"y\""));
}

TEST(VertexValues, MayUseIdsInPlaceOfLabels) {
  const NamedGraph graph = Ok(ReadFrom("*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n"));
  EXPECT_EQ(ValuesOf("2 y\n1 x\n", graph), "x|y");
  EXPECT_EQ(ValuesOf("b y\na x\n", graph), "x|y");
}

TEST(VertexValues, ReadBackWhatWasWritten) {
  const TempDir dir;
  const std::vector<std::string> names = {"name", "#a", "b, c", "1 2", "\"d\""};
  const NamedGraph graph = {Ok(Graph::FromEdges(5, {})), VertexNames::FromList(names)};
  for (const std::string file : {"parts.txt", "parts.csv"}) {
    ASSERT_OK(WriteVertexParts(dir.Path(file), graph.names, std::vector<uint32_t>{2, 0, 1, 1, 0}));
    EXPECT_THAT(Ok(ReadVertexValues(dir.Path(file), graph)), ElementsAre("2", "0", "1", "1", "0"));
  }
}

}  // namespace
}  // namespace regula::test
