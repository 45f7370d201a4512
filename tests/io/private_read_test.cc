#include <absl/strings/ascii.h>

#include <regula/graph/io/internal/audit/reserved_names.h>
#include <regula/graph/io/labels.h>
#include <regula/graph/io/write.h>
#include <regula/tests/io/support.h>

namespace regula::test {
namespace {

using namespace std::string_literals;
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string Privately(const std::string& text, ReadOptions options = {},
                      const std::string& name = "input") {
  options.private_read = true;
  if (options.vertex_file.empty()) options.vertex_count = options.vertex_count.value_or(99);
  return Reading(text, options, name);
}

// The path through four names, as people and programs save it.
std::vector<std::string> OrdinaryFiles(const std::array<std::string, 4>& names) {
  std::vector<std::string> files;
  for (std::string text :
       {"A B\nB C\nC D\n", "A\tB\t0.5\r\nB\tC\t1\r\nC\tD\t2", "A,B\nB,C\nC,D\n",
        "A B {'weight': 1, 'tag': 'x'}\nB C {}\nC D {'a': 1, 'b': 2}\n",
        ("# Directed graph from May to June\n# Nodes: 4 Edges: 3\n"
         "# FromNodeId\tToNodeId\nA\tB\nB\tC\nC\tD\n"),
        "source,target\nA,B\nB,C\nC,D\n", "node1,node2\nA,B\nB,C\nC,D\n",
        "source,target,weight,first seen\nA,B,1,x\nB,C,1,x\nC,D,1,x\n",
        "Person A,Person B\nA,B\nB,C\nC,D\n",
        "date,sender,recipient,note\n1,A,B,\"a, b\"\n2,B,C,x;y\n3,C,D,\n",
        "\xEF\xBB\xBFSource;Target;Weight\r\nA;B;1,5\r\nB;C;2\r\nC;D;3\r\n;;\r\n",
        ",source,target\n0,A,B\n1,B,C\n2,C,D\n", ",0,1\n0,A,B\n1,B,C\n2,C,D\n",
        ",u,v\n7,A,B\n1,B,C\n4,C,D\n",
        "\"\",\"from\",\"to\"\n\"1\",\"A\",\"B\"\n\"2\",\"B\",\"C\"\n\"3\",\"C\",\"D\"\n",
        "\"from\" \"to\"\n\"1\" \"A\" \"B\"\n\"2\" \"B\" \"C\"\n\"3\" \"C\" \"D\"\n",
        "\"V1\" \"V2\"\n\"1\" \"A\" \"B\"\n\"2\" \"B\" \"C\"\n\"3\" \"C\" \"D\"\n",
        "# day source target\n1 A B\n1 B C\n2 C D\n"}) {
    for (size_t at = text.starts_with("Person") ? text.find('\n') : 0; at < text.size(); ++at) {
      const bool alone =
          !absl::ascii_isalpha(text[at + 1]) && (at == 0 || !absl::ascii_isalpha(text[at - 1]));
      if (alone && text[at] >= 'A' && text[at] <= 'D') text.replace(at, 1, names[text[at] - 'A']);
    }
    files.push_back(text);
  }
  return files;
}

TEST(PrivateRead, OrdinaryFilesNeedNoOption) {
  const TempDir dir;
  for (const auto& names :
       {std::array{"5"s, "6"s, "7"s, "8"s}, std::array{"ann"s, "bo"s, "cy"s, "di"s}}) {
    const std::string list = dir.Write(
        "list", internal::Cat(names[0], "\n", names[1], "\n", names[2], "\n", names[3], "\n"));
    const std::string path = internal::Cat(names[0], "-", names[1], " ", names[1], "-", names[2],
                                           " ", names[2], "-", names[3]);
    for (const std::string& text : OrdinaryFiles(names)) {
      EXPECT_EQ(Privately(text, {.vertex_count = 4}), path) << text;
      EXPECT_EQ(Privately(text, {.vertex_file = list}), path) << text;
    }
  }
  EXPECT_EQ(Privately("wer,wen\n1,2\n3,4\n"), "1-2 3-4");
  EXPECT_EQ(Privately("n1 n2\nn2 n3\nn3 n4\n"), "n1-n2 n2-n3 n3-n4");
  EXPECT_EQ(Privately("New York\tBonn\nBonn\tSan Jose\n"), "Bonn-New York Bonn-San Jose");
  EXPECT_EQ(Privately("\xFF\xFE"
                      "1\0\t\0"
                      "2\0\n\0"s),
            "1-2");
  EXPECT_EQ(Privately(""), "");
}

TEST(PrivateRead, RefusesEachKindOfGuessThatOneVertexCouldCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"# day source target\n9 6 8 urgent\n1 2 3\n2 3 4\n", R"(.columns = {"2", "3"})"},
      {"# day source target\n#9 6 8\n1 2 3\n2 3 4\n", R"(.columns = {"2", "3"})"},
      {"\"from\",\"to\",\"w\"\n\"1\",\"5\",\"2\",\n\"2\",\"7\",\"2\",\n",
       R"(columns = {"2", "3"})"},
      {"ann,bo,parent,child\ncy,di,x,x\ndi,ed,x,x\n", ".header = false"},
      {"wer,wen\n1,2\n1,3\n", ".header = true"},
      {"# day source target\n1 2\n1 3\n1 4 5\n1 6 7\n", R"(.columns = {"2", "3"})"},
      {"source,target,x,y 1\n1 2 x,p,k,l\n2 3 y,q,k,l\n3 4 z,p,k,l\n", "private read"},
      {"# day source target\n\"V1\" V2 a x\nmon a b\ntue b c\nwed c d\n", "private read"},
      {"source,target,x,y\ta\na\tb\tx,p,k,l\nb\tc\ty,q,k,l\nc\td\tz,p,k,l\n", "private read"},
      {"hub,7\nwer,wen\n1,2\n3,4\n", ".header = true"},
      {"1,6,8\nday,source,target\n1,2,3\n", ".header = true"},
      {"Calls in May\n5,8\n8,30\n", ".skip_lines = 1"},
      {"v w a,b\nv x c,d\n", ".separator"},
      {"1,2\n2,3\n3,4\n5;6,7\n", ".separator = ','"},
      {"from,to,note\n6,8,\"hi\n1,2,x\n6,9,bye\"\n", "Quotes::kNone"},
      {"6 8 \"hi\n1 2\n", "Quotes::kNone"},
      {"1,2,x\n6,8,hi\r3,4\n", "line_ends"},
      {"<?xml encoding='ISO-8859-2'?>k,a\nb,c\n", "format = edges"},
      {"<?xml encoding='IBM037'?>k,a\nb,c\n", "encoding"},
      {"\xFF\xFE"
       "6\0,\0"
       "8\0,\0\n1,2\n2,3\n3,4\n "s,
       "encoding"},
      {"% bip\n1 2\n2 3\n", "format"},
      {"*Vertices 9\n1 2\n*Edges\n2 3\n", "format"},
  };
  for (const auto& [text, option] : cases) EXPECT_THAT(Privately(text), HasSubstr(option)) << text;
  EXPECT_THAT(
      Privately("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 3\n", {}, "g.mtx"),
      HasSubstr("bipartite"));
  EXPECT_THAT(Privately("user 7 8 x,source,target\n1 2 3 x,4,5\n", {.columns = {"2", "3"}}),
              HasSubstr("private read"));
  EXPECT_THAT(Privately("\x93NUMPY\x01\x00"s, {}, "g.txt"), HasSubstr("choose the format"));
  EXPECT_THAT(Privately("1 2\n", {.encoding = "UTF-7"}), HasSubstr("UTF-8"));
  EXPECT_THAT(Privately("\xEF\xBB\xBF"
                        "a b\n",
                        {.encoding = "latin1"}),
              HasSubstr("mark of UTF-8"));
}

TEST(PrivateRead, ADialectInFullTakesAnyName) {
  ReadOptions options = {.format = GraphFormat::kEdgeList,
                         .separator = ',',
                         .header = false,
                         .skip_lines = 0,
                         .columns = {"1", "2"},
                         .comments = "",
                         .quotes = Quotes::kNone,
                         .line_ends = LineEnds::kLineFeed};
  for (const std::string name :
       {"<?xml encoding='IBM037'?>", "%", "*Vertices", "source", "\"x", "sep="}) {
    EXPECT_EQ(Privately(name + ",z,\"\r3,4\n1,2,\"\n", options),
              name < "1" ? name + "-z 1-2" : "1-2 " + name + "-z");
  }
  options.quotes = Quotes::kMultiline;
  EXPECT_EQ(Privately("1,2,\"a\n3,4\"\n", options), "1-2");
  options.quotes = Quotes::kLine;
  EXPECT_EQ(Privately("1,2,\"a\n3,\"4\"\n", options), "1-2 3-4");
}

TEST(PrivateRead, LooksPastAFirstVertexOfAnyUsualDegree) {
  std::string star;
  for (int leaf = 1; leaf < 20'000; ++leaf) star += internal::Cat("0 ", leaf, "\n");
  const ReadOptions options = {.vertex_count = 20'002, .private_read = true};
  EXPECT_EQ(Ok(ReadFrom(star + "1 2\n3 4\n", options)).graph.edge_count(), 20'001);
  EXPECT_THAT(Reading(star + "wer wen\n3 4\n", options), HasSubstr("input:20000:"));
}

TEST(PrivateRead, ARowIsReadAlikeWhereverItStands) {
  for (const std::string row : {"\uFEFF\uFEFF#a b", "a b\x1A", "a b\r", "0 1 \"x\""}) {
    const ReadOptions options = {.separator = ' ', .header = false, .comments = "#"};
    const std::string alone = Privately(row, options);
    EXPECT_EQ(Privately(row + "\nx y\n", options), alone + (alone.empty() ? "" : " ") + "x-y");
    EXPECT_EQ(Privately("x y\n" + row, options), alone + (alone.empty() ? "" : " ") + "x-y");
  }
  EXPECT_EQ(Privately(",0,1\n0,0,1\n1,1,2\n"), "0-1 1-2");
}

TEST(PrivateRead, ANumbersPlaceIsItsValueWhicheverVerticesHaveEdges) {
  for (const std::string other : {"", "0 2\n", "4 2\n"}) {
    const NamedGraph read =
        Ok(ReadFrom("1 3\n" + other, {.vertex_count = 4, .private_read = true}));
    EXPECT_TRUE(read.graph.HasEdge(1, 3));
    EXPECT_THAT(NamesOf(read.names), ElementsAre(other == "4 2\n" ? "4" : "0", "1", "2", "3"));
  }
}

TEST(Provenance, SaysWhetherAReleaseWouldBePrivate) {
  const auto provenance = [](const std::string& text, const ReadOptions& options) {
    return Ok(ReadFrom(text, options)).graph.provenance();
  };
  EXPECT_EQ(provenance("1 2\n", {}), Provenance::kFromEdges);
  EXPECT_EQ(provenance("1 2\n", {.vertex_count = 3}), Provenance::kGiven);
  EXPECT_EQ(provenance("p edge 3 1\ne 1 2\n", {}), Provenance::kDeclared);
  const NamedGraph guessed = Ok(ReadFrom("1,2,\"a\nb\"\n", {.vertex_count = 3}));
  EXPECT_EQ(guessed.graph.provenance(), Provenance::kGuessed);
  EXPECT_THAT(guessed.report.doubt, AllOf(HasSubstr("input:1:"), HasSubstr("Quotes::kNone")));
}

TEST(Labels, GoByNameWhicheverVerticesAFileDeclares) {
  const TempDir dir;
  const std::string labels = dir.Write("labels", "1 a\n2 b\n3 c\n");
  const ReadOptions options = {.vertex_count = 3, .private_read = true};
  const auto labels_of = [&](const std::string& text) {
    return Ok(ReadLabels(labels, Ok(ReadFrom(text, options, "g.net")))).values;
  };
  EXPECT_THAT(labels_of("*Vertices 2\n1 3\n2 1\n*Edges\n1 2\n"), ElementsAre("c", "a", "b"));
  EXPECT_THAT(labels_of("*Vertices 3\n1 3\n2 1\n3 2\n*Edges\n1 2\n1 3\n"),
              ElementsAre("c", "a", "b"));
  EXPECT_THAT(labels_of("*Vertices 2\n1 x\n2 y\n*Edges\n1 2\n"), ElementsAre("a", "b", "c"));
  const NamedGraph both = Ok(ReadFrom("*Vertices 2\n1 3\n2 y\n*Edges\n1 2\n", options, "g.net"));
  EXPECT_THAT(ErrorOf(ReadLabels(labels, both)), HasSubstr("use_labels"));
  EXPECT_THAT(Reading("*Vertices 3\n1 3\n2 1\n3 1\n*Edges\n1 2\n", options, "g.net"),
              HasSubstr("use_labels"));
}

TEST(Labels, FollowNamesThroughAFileThatWasWrittenFromACount) {
  const TempDir dir;
  const std::string labels = dir.Write("labels", "1 a\n2 b\n3 c\n4 d\n");
  for (const std::string other : {"", "4 2\n"}) {
    const NamedGraph counted = Ok(ReadFrom("1 3\n" + other, {.vertex_count = 4}));
    ASSERT_OK(WriteGraph(dir.Path("g.net"), counted));
    const NamedGraph named = Ok(ReadGraph(dir.Path("g.net"), {.private_read = true}));
    const std::vector<std::string> names = NamesOf(named.names);
    EXPECT_EQ(Ok(ReadLabels(labels, named)).values[std::ranges::find(names, "3") - names.begin()],
              "c");
    ASSERT_OK(WriteGraph(dir.Path("g.mtx"), counted));
    EXPECT_THAT(
        ErrorOf(ReadLabels(labels, Ok(ReadGraph(dir.Path("g.mtx"), {.private_read = true})))),
        HasSubstr("vertex_file"));
  }
}

TEST(Provenance, DoesNotTellWhetherAFileListedAsManyVerticesAsWereGiven) {
  for (const uint64_t count : {2, 3}) {
    const NamedGraph named = Ok(ReadFrom("p edge 2 1\ne 1 2\n", {.vertex_count = count}, "g.col"));
    EXPECT_EQ(named.graph.provenance(), Provenance::kGiven);
  }
}

TEST(PrivateRead, RefusesARecordThatCouldReachBeyondItself) {
  for (const char* inside :
       {R"(<key id="t" attr.name="weight"/>)", R"(<graph><node id="z"/></graph>)"}) {
    const std::string text =
        internal::Cat(R"(<graphml><graph><node id="a"/><node id="v"/><edge source="v" target="a">)",
                      inside, "</edge></graph></graphml>");
    EXPECT_EQ(Reading(text, {}, "g.graphml"), "a-v");
    EXPECT_THAT(Privately(text, {}, "g.graphml"), HasSubstr("inside an <edge>"));
  }
  EXPECT_THAT(Privately("D`C\n", {.vertex_count = 6}, "g.g6"), HasSubstr("renumber"));
  const std::vector<std::pair<std::string, std::string>> undersized = {
      {"g.graph", "2 1\n2\n1\n"},
      {"g.net", "*Vertices 2\n*Matrix\n0 1\n1 0\n"},
      {"g.mtx", "%%MatrixMarket matrix array integer general\n2 2\n0\n1\n1\n0\n"}};
  for (const auto& [name, text] : undersized) {
    EXPECT_THAT(Privately(text, {.vertex_count = 3}, name), HasSubstr("renumber"));
    EXPECT_EQ(Privately(text, {.vertex_count = 2}, name), "1-2");
  }
  EXPECT_THAT(Privately("a \"v b c\"\n", {}, "g.adjlist"), HasSubstr("swallow"));
  EXPECT_EQ(Privately("D`C\n", {.vertex_count = 5}, "g.g6"), "0-1 2-3 3-4");
}

TEST(PrivateRead, KeepsAWrittenEdgeOfWordsAboveEdgesOfNumbers) {
  const std::vector<std::string> names = {"ann", "bob", "1", "2", "3", "4", "5", "6"};
  const std::vector<Edge> edges = {{0, 1}, {2, 3}, {4, 5}, {6, 7}};
  const TempDir dir;
  EXPECT_OK(WriteGraph(dir.Path("g.txt"),
                       {Ok(Graph::FromEdges(8, edges)), VertexNames::FromList(names)}));
  EXPECT_EQ(Privately(ReadFile(dir.Path("g.txt"))), "1-2 3-4 5-6 ann-bob");
}

TEST(CountedMark, CannotBeCarriedByARow) {
  const std::string mark = "regula: only the number of vertices was given\n";
  EXPECT_EQ(Ok(ReadFrom("c " + mark + "p edge 4 1\ne 1 2\n")).vertex_set, VertexSet::kCounted);
  EXPECT_EQ(Ok(ReadFrom("p edge 4 2\ne 4 3 1 " + mark + "e 1 2\n")).vertex_set, VertexSet::kStated);
}

TEST(CountedMark, IdsThatWereGivenOutNeverStandInForNames) {
  const NamedGraph graph = Ok(ReadFrom(
      "# regula: only the number of vertices was given\ngraph [ node [ id 0 label \"4 \" ] "
      "node [ id 1 label \"4\" ] edge [ source 0 target 1 ] ]\n",
      {}, "g.gml"));
  const std::vector<std::pair<std::string, std::string>> labels = {{"0", "x"}, {"1", "y"}};
  EXPECT_FALSE(LabelsByName(labels, graph).ok());
}

TEST(ReservedNames, AreTheOnesThatTheProofLists) {
  std::string page = ReadFile(SourcePath("docs/privacy.md"));
  std::ranges::replace(page, '\n', ' ');
  EXPECT_THAT(page, HasSubstr(internal::Cat("`", internal::kReservedWords, "`")));
  EXPECT_THAT(page, HasSubstr(internal::Cat("`", internal::kReservedNames, "`")));
  for (const char* name : {"Source", "src_ip", "FromNodeId", "Unnamed: 0", "Person A"}) {
    EXPECT_TRUE(internal::IsReservedName(name)) << name;
  }
  for (const char* name : {"user17", "Tom", "7", "day_one", "a friend of mine"}) {
    EXPECT_FALSE(internal::IsReservedName(name)) << name;
  }
}

}  // namespace
}  // namespace regula::test
