#include <regula/tests/io/support.h>
#include <regula/tests/support/run.h>

namespace regula::test {
namespace {

using namespace std::string_literals;
using internal::Cat;
using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(EdgeList, NumbersSavedInAnyWayGiveOneGraph) {
  for (const std::string& text : {
           "5 8\n8 30\n30 5\n"s,
           "5 8\r\n8 30\r\n30 5"s,
           "\n# note\n  5   8 \n\n% note\n8\t30\t0.5\n30 5 # why\n"s,
           "5 8 {'cost': 1, 'tag': 'x y'}\n8 30 {'a': 1, 'b': 2}\n30 5 {}\n"s,
           "5.000000e+00 8.000000e+00\n8.0 +30\n3e1 5\n"s,
           "5, 8\n8, 30\n30, 5\n"s,
           "5|8|-1\n8|30|0\n30|5|0\n"s,
           "5 8 0,5\n8 30 1,5\n30 5 2,5\n"s,
           "5;8;0,5\n8;30;1,5\n;;\n30;5;2,5\n"s,
           "\"5\",\"8\"\n\"8\",\"30\"\n\"30\",\"5\"\n"s,
           "u v\n5 8\n8 30\n30 5\n"s,
           "Käufer,Verkäufer\n5,8\n8,30\n30,5\n"s,
           "Calls in May\n5,8\n8,30\n30,5\n"s,
           "Calls, May 2024\n\nfrom,to\n5,8\n8,30\n30,5\n"s,
           "Calls,,\nExported today,,\n,,\nfrom,to,n\n5,8,1\n8,30,1\n30,5,1\n"s,
           "The calls of May\n\n5 8\n8 30\n30 5\n"s,
           ",a,b\n0,5,8\n1,8,30\n2,30,5\n"s,
           ",0,1\n0,5,8\n1,8,30\n2,30,5\n"s,
           "Unnamed: 0,a,b\n4,5,8\n1,8,30\n9,30,5\n"s,
           "#,source,target\n1,5,8\n2,8,30\n3,30,5\n"s,
           "\"from\" \"to\"\n\"1\" 5 8\n\"2\" 8 30\n\"3\" 30 5\n"s,
           ",5,8\n,8,30\n,30,5\n"s,
           "Id,Weight,Target,Source\n0,1,5,8\n1,1,8,30\n2,1,30,5\n"s,
           "start_time,end_time,src_ip,dst_ip\n1,2,5,8\n1,2,8,30\n1,3,30,5\n"s,
           "score,gene1,gene2\n1,5,8\n7,8,30\n2,30,5\n"s,
           ":START_ID(P),role,:END_ID(Q)\n5,x,8\n8,y,30\n30,z,5\n"s,
           "from,to,note\n5,8,\"two\n1,2 lines\"\n8,30,\n30,5,\"\"\"\"\n"s,
           "from,to\n5,8\n\xEF\xBB\xBF"
           "from,to\n8,30\n30,5\n"s,
           "#Drug\tGene\n5\t8\n8\t30\n30\t5\n"s,
       }) {
    EXPECT_EQ(Reading(text), "30-5 30-8 5-8") << text;
  }
}

TEST(EdgeList, NamesSavedInAnyWayGiveOneGraph) {
  for (const std::string& text : {
           "Léa M\tC#\nC#\tOz, B\n"s,
           "\"Léa M\" C#\nC# \"Oz, B\"\n"s,
           "Source,Target\nL\xE9"
           "a M,C#\nC#,\"Oz, B\"\n"s,
           "\xEF\xBB\xBFSource;Target;Weight\r\nLéa M;C#;1,5\r\nC#;Oz, B;2\r\n;;\r\n"s,
           "Person A,Person B\n Léa M\u00A0, C#\nC#, \"Oz, B\"\n"s,
           "who,whom,times\nLéa M,C#,1\nC#,\"Oz, B\",2\n"s,
       }) {
    EXPECT_EQ(Reading(text), "C#-Léa M C#-Oz, B") << text;
  }
}

TEST(EdgeList, AFirstRowThatOnlyResemblesAHeaderIsAnEdge) {
  EXPECT_EQ(Reading("node1 node2\nnode3 node4\n"), "node1-node2 node3-node4");
  EXPECT_EQ(Reading("source target\ntarget x\n"), "source-target target-x");
  EXPECT_EQ(Reading("root 1\n1 2\n"), "1-2 1-root");
  EXPECT_EQ(Reading("0,1,4\n1,2,9\n2,3,1\n"), "0-1 1-2 2-3");
}

TEST(EdgeList, IdsAreNamesThatNeverWrapOrRound) {
  const NamedGraph graph =
      Ok(ReadFrom("-4 4\n4294967300 18446744073709551620\n9007199254740993 9007199254740992\n"));
  EXPECT_THAT(NamesOf(graph.names), ElementsAre("4", "4294967300", "9007199254740992",
                                                "9007199254740993", "18446744073709551620", "-4"));
  EXPECT_THAT(NamesOf(Ok(ReadFrom("2 1\n3 2\n")).names), ElementsAre("1", "2", "3"));
  EXPECT_EQ(Reading("800000000 3\n200000000 3\n"), "200000000-3 3-800000000");
}

TEST(EdgeList, LeadingZerosSurviveAndMergingIsReported) {
  EXPECT_EQ(Reading("02134 10001\n"), "02134-10001");
  const NamedGraph merged = Ok(ReadFrom("007 1\n7 2\n"));
  EXPECT_EQ(EdgesOf(merged), "1-7 2-7");
  EXPECT_THAT(merged.report.warnings, Contains(HasSubstr("verbatim_names")));
  EXPECT_EQ(Reading("007 1\n7 1.0\n", {.verbatim_names = true}), "007-1 1.0-7");
}

TEST(EdgeList, NamesThatLookAlikeStayApartAndAreReported) {
  const auto warnings = [](const std::string& text, bool verbatim = false) {
    const NamedGraph read = Ok(ReadFrom(text, {.header = false, .verbatim_names = verbatim}));
    EXPECT_EQ(read.graph.vertex_count(), 3);
    return read.report.warnings;
  };
  EXPECT_THAT(warnings("Ann b\nann b\n"), Contains(HasSubstr("\"Ann\" and \"ann\" as two")));
  EXPECT_THAT(warnings("Zo\u00EB b\nZoe\u0308 b\n"), Contains(HasSubstr("their accents")));
  EXPECT_TRUE(warnings("Ann b\nann b\n", /*verbatim=*/true).empty());
  EXPECT_TRUE(warnings("Zo\u00EB Zoe\nZo\u00E9 Zoe\n").empty());
}

TEST(EdgeList, WhatIsAmbiguousNamesTheFlagThatSettlesIt) {
  EXPECT_THAT(Reading("from\tto\n1\t2\n1.000\t2\n"), HasSubstr("verbatim_names"));
  const std::string indexed = "0,x,y\n1,y,z\n";
  EXPECT_THAT(Reading(indexed), HasSubstr(R"(columns = {"2", "3"})"));
  EXPECT_EQ(Reading(indexed, {.columns = {"2", "3"}}), "x-y y-z");
  const std::string headed = "Wer,Wen\na,b\nb,c\nc,a\n";
  EXPECT_THAT(Reading(headed), AllOf(HasSubstr("input:1:"), HasSubstr("header = true")));
  EXPECT_EQ(Reading(headed, {.header = true}), "a-b a-c b-c");
  EXPECT_EQ(Reading(headed, {.header = false}), "Wen-Wer a-b a-c b-c");
  const std::string tags = "from,to\nann,#c\n#c,#go\n";
  EXPECT_THAT(Reading(tags), AllOf(HasSubstr("input:3:"), HasSubstr("comments = \"\"")));
  EXPECT_EQ(Reading(tags, {.comments = ""}), "#c-#go #c-ann");
  EXPECT_THAT(Reading("from,to\na,b\nOz, B,c\nb,c\n"), HasSubstr("input:3: this row has 3 fields"));
  EXPECT_THAT(Reading("1;1.000\n"), HasSubstr("verbatim_names"));
  EXPECT_THAT(Reading("0 1 2 3 4\n1 2 3\n2 3\n"), HasSubstr("format = adjlist"));
}

TEST(EdgeList, RowNamesOfRAreNeverReadAsVertices) {
  const std::string header = "\"from\" \"to\"\n";
  const std::string filtered = header + "\"7\" 5 8\n\"2\" 8 30\n";
  EXPECT_EQ(Reading(filtered), "30-8 5-8");
  EXPECT_EQ(Reading(filtered, {.columns = {"from", "to"}}), "30-8 5-8");
  EXPECT_EQ(Reading(filtered, {.columns = {"2", "3"}}), "30-8 5-8");
  for (const std::string& unclear :
       {header + "\"a\" 5 8\n\"b\" 8 30\n", std::string("from to\n7 5 8\n2 8 30\n")}) {
    EXPECT_THAT(Reading(unclear), HasSubstr(R"(columns = {"2", "3"})"));
    EXPECT_THAT(Reading(unclear, {.columns = {"from", "to"}}),
                HasSubstr(R"(columns = {"2", "3"})"));
    EXPECT_EQ(Reading(unclear, {.columns = {"2", "3"}}), "30-8 5-8");
  }
  EXPECT_EQ(Reading("\"from\",\"to\"\n\"5\",\"8\",\n\"8\",\"30\",\n"), "30-8 5-8");
  EXPECT_EQ(Reading("from to\n5 8 0.5\n8 30 0.25\n"), "30-8 5-8");
}

TEST(EdgeList, FurtherColumnsDoNotHideRowNames) {
  EXPECT_THAT(Reading("from,to\n0,5,8,1.5\n1,8,30,2.5\n2,30,5,1\n"),
              HasSubstr(R"(columns = {"2", "3"})"));
  // The last column is blank, but for one vertex's row.
  const std::string header = "\"from\",\"to\",\"w\"\n";
  const std::string rows = "\"1\",5,8,\n\"2\",8,30,\n";
  EXPECT_EQ(Reading(header + rows), "30-8 5-8");
  EXPECT_EQ(Reading(header + rows + "\"3\",9,5,1\n"), "30-8 5-8 5-9");
  EXPECT_THAT(Reading(header + "\"7\",5,8,\n\"2\",8,30,\n"), HasSubstr(R"(columns = {"2", "3"})"));
}

TEST(EdgeList, FlagsChooseColumnsSeparatorAndSides) {
  EXPECT_EQ(Reading("day,Buyer,Seller\nmon,a,b\n", {.columns = {"buyer", "seller"}}), "a-b");
  EXPECT_THAT(Reading("day,Buyer\n", {.columns = {"x", "Buyer"}}), HasSubstr("no column \"x\""));
  EXPECT_EQ(Reading("9\n1:2\n", {.separator = ':', .skip_lines = 1}), "1-2");
  EXPECT_EQ(Reading("1 1\n1 2\n", {.bipartite = true}), "L1-R1 L1-R2");
}

TEST(EdgeList, ReportsWhatItDropped) {
  const ReadReport report = Ok(ReadFrom("1 2 0.5\n2 1 1\n1 2 1\n3 3 1\n")).report;
  EXPECT_EQ(report.loops, 1);
  EXPECT_EQ(report.repeats, 2);
  EXPECT_TRUE(report.weighted);
  EXPECT_THAT(Ok(ReadFrom("1,2\n2,3\nTotal,2\n")).report.warnings,
              Contains(HasSubstr("\"Total\"")));
}

TEST(EdgeList, BadRowsAreRefusedAtTheirLine) {
  EXPECT_THAT(Reading("4 5\n\n6\n7 8\n"),
              HasSubstr("input:3: expected two vertices, found one (\"6\")"));
  EXPECT_THAT(Reading("ann\nbo,cy\ncy,di\ndi,ed\n"), HasSubstr("input:1:"));
  EXPECT_THAT(Reading("1\t2\n3\t\t4\n5\t6\n"), HasSubstr("input:2:"));
  EXPECT_THAT(Reading("a,b\nb,\"c\nc,d\n"), HasSubstr("input:2: a quote opens"));
  EXPECT_THAT(Reading("# Nodes: 3 Edges: 3\n1 2\n2 3\n"), HasSubstr("cut short"));
  EXPECT_EQ(Reading("# Nodes: 3 Edges: 3\n1 2\n", {.format = GraphFormat::kEdgeList}), "1-2");
  EXPECT_THAT(Reading(""), HasSubstr("holds no edges"));
}

// Several blocks long, with quoted line breaks that fall across their boundaries.
TEST(EdgeList, ALargeFileReadsAlikeOnAnyNumberOfThreads) {
  const std::vector<Edge> edges = RandomEdges(20'000, 150'000, 3);
  const Graph expected = Ok(Graph::FromEdges(20'000, edges));
  for (const std::string prefix : {"", "v", "é "}) {
    std::string text = "source,target,note\n";
    for (size_t i = 0; i < edges.size(); ++i) {
      text += Cat(prefix, edges[i].u, ",", prefix, edges[i].v,
                  i % 2 == 0 && i > 70'000 ? ",\"1,2\n3,4\n\"\n" : "\n");
    }
    for (const int threads : {1, 3}) {
      const ScopedThreads scope(threads);
      const NamedGraph graph = Ok(ReadFrom(text));
      ASSERT_EQ(graph.graph.edge_count(), expected.edge_count());
      std::vector<Vertex> numbers;
      for (const std::string& name : NamesOf(graph.names))
        numbers.push_back(std::stoul(name.substr(prefix.size())));
      for (Vertex u = 0; u < numbers.size(); ++u) {
        for (const Vertex v : graph.graph.neighbors(u))
          ASSERT_TRUE(expected.HasEdge(numbers[u], numbers[v]));
      }
      EXPECT_THAT(Reading(text + "7\n8\n"),
                  HasSubstr(Cat("input:", std::ranges::count(text, '\n') + 1, ":")));
    }
  }
}

}  // namespace
}  // namespace regula::test
