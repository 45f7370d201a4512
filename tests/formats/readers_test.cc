#include <regula/tests/formats/support.h>

namespace regula::test {
namespace {

TEST(Gexf, FlattensNodesAndPrefersDistinctLabels) {
  const std::string text =
      "<gexf xmlns='http://gexf.net/1.3'><meta><creator>from graphml</creator></meta>\n"
      "<graph defaultedgetype='directed'><nodes><node id='0' label='A &amp; B'><nodes>\n"
      "<node id='1' label='c'><attvalues><node id='no'/></attvalues></node></nodes></node>\n"
      "<node id='2' label='d'/></nodes><edges><edge source='0' target='1'/></edges></graph></gexf>";
  EXPECT_EQ(Outline(text), "3: A & B-c");
  EXPECT_EQ(Outline(text, "input", {.use_labels = false}), "3: 0-1");
  EXPECT_TRUE(Ok(ReadFrom(text)).report.directed);
  EXPECT_THAT(Outline(text.substr(0, text.size() - 7)), Says("refused", "cut short"));
  EXPECT_THAT(Outline("<gexf><graph><edge/></graph></gexf>"),
              Says("refused", "directly in <edges>"));
  EXPECT_THAT(Outline("<gexf><graph><edges><edge source='a' target='a'/></edges></graph></gexf>"),
              Says("refused", "no node has"));
  EXPECT_THAT(Outline("<!DOCTYPE gexf [<!ENTITY a 'b'>]><gexf/>"), Says("refused", "entity"));
}

TEST(Dot, ReadsEveryKindOfStatement) {
  EXPECT_EQ(
      Outline("// note\n/* a -- z */ STRICT DiGraph\n\"the name\"\n{ rankdir=LR node [shape=box]\n"
              "# 1 \"cpp\"\na:p:n -> b -> c [label=\"x -> y\"][w=1e-3]; lone }"),
      "4: a-b b-c");
  EXPECT_EQ(Outline("graph { {a b} -- subgraph { c; d -- e } }"), "5: a-c a-d a-e b-c b-d b-e d-e");
  EXPECT_EQ(Outline("graph { subgraph s {a} x; subgraph s {b} -- c, d }"), "5: a-c a-d b-c b-d");
  EXPECT_EQ(Outline("graph { \"q\\\"r\" + \"s\\\nt\" -- <<b>é</b>>; -1.5--01; \"node\"--1 }"),
            "6: -1.5-01 1-node <b>é</b>-q\"rst");
  EXPECT_EQ(Outline("graph {\n0 [name=x]; 1 [label=\"y\"];\n1--0 ;\n}"), "2: x-y");
}

TEST(Dot, RefusesWhatIsMalformedOrUnbounded) {
  EXPECT_THAT(Outline("graph {\na -- b\n"), Says("refused", "input:3: cut short"));
  EXPECT_THAT(Outline("graph {\na -- 2b }"), Says("refused", "input:2: \"2b\""));
  EXPECT_THAT(Outline("graph { a } graph { b }"), Says("refused", "second graph"));
  EXPECT_THAT(Outline("graph { " + Times("{", 100'000)), Says("refused", "limit of 1000"));
  std::string many;
  for (int v = 0; v < 8000; ++v) many += internal::Cat(v, " ");
  EXPECT_THAT(Outline("graph { {" + many + "} -- {" + many + "} }"),
              Says("refused", "limit of 50,000,000"));
}

TEST(Dot, AnEdgeFromAVertexCalledGraphIsNotItsStart) {
  EXPECT_EQ(Outline("graph tree {}\ntree leaf {}\n"), "3: graph-tree leaf-tree");
  EXPECT_EQ(Outline("graph tree {'w': 1}\ntree leaf {'w': 2}\n"), "3: graph-tree leaf-tree");
}

TEST(NodeLink, ReadsTheSpellingsOfEachLibrary) {
  for (
      const std::string text :
      {R"({"links": [{"to": 9, "target": "b", "source": "a"}], "graph": {"edges": 1}, "nodes": [{"id": "a", "x": {"id": 1}}, {"id": "b"}, {"id": "c"}]})",
       R"({"nodes": [{"name": "c"}, {"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 2}]})",
       R"({"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}], "edges": [{"data": {"id": "e", "source": "a", "target": "b"}}]}})",
       R"({"nodes": [{"key": "a"}, {"key": "b"}, {"key": "c"}], "edges": [{"from": "a", "to": "b"}]})",
       R"({"nodes": ["a", "b", "c"], "edges": [["a", "b"]]})"}) {
    EXPECT_EQ(Outline(text), "3: a-b") << text;
  }
  EXPECT_EQ(
      Outline(
          R"({"nodes": [{"id": 1}, {"id": 2}, {"id": 0}], "links": [{"source": 0, "target": 1.0}]})"),
      "3: 0-1");
  EXPECT_EQ(
      Outline(
          R"({"nodes": [{"id": [0, 1]}, {"id": [0, "x"]}], "links": [{"source": [0, 1], "target": [0, "x"]}]})"),
      "2: (0, 'x')-(0, 1)");
}

TEST(NodeLink, RefusesOtherJson) {
  EXPECT_THAT(Outline(R"({"density": [[1]]})"), Says("refused", "planted:"));
  EXPECT_THAT(Outline("{\"nodes\": [],\n\"links\": ["), Says("refused", "not valid JSON"));
  EXPECT_THAT(Outline(R"({"nodes": [1, 1], "links": []})"), Says("refused", "twice"));
  EXPECT_THAT(Outline(R"({"nodes": [1], "links": [[1, 2]]})"), Says("refused", "no node has"));
  EXPECT_THAT(Outline(R"({"nodes": [1], "links": [{"source": 1}]})"),
              Says("refused", "link 1 lacks"));
  EXPECT_THAT(Outline(Times("[", 100'000)), Says("refused", "limit of 1000"));
}

TEST(Sif, TabsSeparateIfThereAreAny) {
  EXPECT_EQ(Outline("a pd b c\nlone\n", "x.sif"), "4: a-b a-c");
  EXPECT_EQ(Outline("a 1\tbinds to\tb 2\nlone\n", "x.sif"), "3: a 1-b 2");
  EXPECT_THAT(Outline("a\tpp\tb\nc pp d\n", "x.sif"), Says("warned", "x.sif:2:"));
  EXPECT_THAT(Outline("a pp b\nc d\n", "x.sif"), Says("refused", "x.sif:2:"));
  EXPECT_EQ(Outline("1 2\n2 3\n", "x.sif"), "3: 1-2 2-3");
}

TEST(AdjacencyLists, MayHaveColonsOrALineForEachNeighbour) {
  for (const std::string text :
       {"a: b c\nd:\n", "a : b, c\nd :\n", "'a': ['b', 'c'],\n'd': []\n",
        "# made\na 2\nb {}\nc {'weight': 2}\nd 0\n", "a,2\nb,{}\nc,{}\nd,0\n"}) {
    EXPECT_EQ(Outline(text), "4: a-b a-c") << text;
  }
  EXPECT_EQ(Outline("10:30 11:00\n11:00 11:30\n"), "3: 10:30-11:00 11:00-11:30");
  EXPECT_THAT(Outline("a 2\nb {}\n"), Says("refused", "cut short"));
  EXPECT_THAT(Outline("a b {}\n", "x.adjlist"), Says("refused", "dictionary"));
  EXPECT_THAT(Outline("# a\nb 0.5\nc 2\n# b\nc 1\n"), Says("refused", "LGL"));
}

TEST(AdjacencyLists, KeepNamesWithSpacesWholeOrWarn) {
  EXPECT_EQ(Outline("a 1,b,c\nb,c\n", "x.adjlist"), "3: a 1-b a 1-c b-c");
  EXPECT_EQ(Outline("a 1\tb\tc\nb\tc\n", "x.adjlist"), "3: a 1-b a 1-c b-c");
  EXPECT_THAT(Outline("#x.py\n# GMT Mon\n# \na 1 b\nb\n", "x.txt"), Says("warned", "spaces"));
}

TEST(Entities, OfHtmlAreDecoded) {
  EXPECT_EQ(Outline("graph [ node [ id 1 label \"&Uuml;&szlig;&yuml;&omega;&euro;&#X41;\" ] node [ "
                    "id 2 label "
                    "\"&nosuch;&\" ] edge [ source 1 target 2 ] ]"),
            "2: &nosuch;&-Üßÿω€A");
}

TEST(MinWeight, AppliesInEveryFormatThatHasWeights) {
  const std::vector<std::string> files = {
      "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.0\n3 2 5\n",
      "p edge 3 2\ne 1 2 0\ne 2 3 5\n",
      "3 2 1\n2 0\n1 0 3 5\n2 5\n",
      "% sym posweighted\n% 2 3 3\n1 2 0\n2 3 5\n",
      "*Vertices 3\n*Edges\n1 2 0\n2 3 5\n",
      ("graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] "
       "edge [ source 1 target 2 weight 0 ] edge [ source 2 target 3 value 5 ] ]"),
      ("<graphml><key id='w' for='edge' attr.name='weight'><default>0</default></key>"
       "<graph><node id='1'/><node id='2'/><node id='3'/><edge source='1' target='2'/>"
       "<edge source='2' target='3'><data key='w'> 5 </data></edge></graph></graphml>"),
      ("<gexf><graph><nodes><node id='1'/><node id='2'/><node id='3'/></nodes><edges>"
       "<edge source='1' target='2' weight='0'/><edge source='2' target='3'/>"
       "</edges></graph></gexf>"),
      "graph { {edge [weight=0] 1 -- 2} 2 -- 3 }",
      R"({"nodes": [1, 2, 3], "links": [[1, 2, 0], {"source": 2, "target": 3, "weight": 5}]})",
      "1 1\n2 {'weight': 0}\n2 1\n3 {'weight': 5}\n"};
  for (const std::string& file : files) {
    EXPECT_EQ(Outline(file, "input", {.min_weight = 1}), "3: 2-3") << file;
    EXPECT_THAT(Outline(file), Says("3: 1-2 2-3 warned", "min_weight")) << file;
  }
}

}  // namespace
}  // namespace regula::test
