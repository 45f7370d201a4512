#include <absl/strings/str_replace.h>

#include <regula/tests/formats/support.h>

namespace regula::test {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

// A row for each of 300 random edges, with $i for its number and $u and $v for its ends.
std::string RowsLike(const std::string& pattern) {
  std::string text;
  for (size_t i = 0; const Edge edge : RandomEdges(60, 300, 7)) {
    text += absl::StrReplaceAll(pattern, {{"$i", internal::Cat(++i)},
                                          {"$u", internal::Cat(edge.u)},
                                          {"$v", internal::Cat(edge.v)},
                                          {"$r", internal::Cat(1 + (edge.u + edge.v) % 3)}}) +
            "\n";
  }
  return text;
}

TEST(Evidence, ARelationBetweenTheEndsIsNotAVertex) {
  const std::string columns = R"(columns = {"1", "3"})";
  for (const std::string pattern :
       {"p$u,kind$r,p$v", "$u\tkind$r\t$v", "$u -> $v", "p$u -- p$v", "p$u;2020-01-0$r;p$v"}) {
    EXPECT_THAT(Outline(RowsLike(pattern)), Says("refused", columns)) << pattern;
    EXPECT_EQ(Ok(ReadFrom(RowsLike(pattern), {.columns = {"1", "3"}})).graph.edge_count(),
              Ok(ReadFrom(RowsLike("$u $v"))).graph.edge_count());
  }
  EXPECT_THAT(Outline(RowsLike("drug$u,kind$r,gene$v")), Says("warned", columns));
  EXPECT_THAT(Outline(RowsLike("$u $r $v")), Says("warned", columns));
  EXPECT_THAT(Outline(RowsLike("kind$r,p$u,p$v")), Says("refused", R"({"2", "3"})"));
  EXPECT_THAT(Outline(RowsLike("call$i,kind$r,p$u,p$v")), Says("warned", R"({"3", "4"})"));
}

TEST(Evidence, RowNumbersAreNotVertices) {
  for (const std::string pattern : {"$i $u $v", "$i p$u q$v", "\"$i0\" $u $v", "$i0,p$u,p$v"}) {
    EXPECT_THAT(Outline(RowsLike(pattern)), Says("refused", "2")) << pattern;
    EXPECT_THAT(Outline(RowsLike(pattern)), ::testing::ContainsRegex("2(,|\", \")3")) << pattern;
  }
  EXPECT_THAT(Outline(RowsLike("$i0 $u $v")), Says("warned", "number the rows"));
}

TEST(Evidence, WordsLeftOverAreNamesWithSpaces) {
  for (const std::string pattern :
       {"Mr N$u Mr N$v {}", "node $u node $v", "(0, $u) (0, $v) {'weight': 1}"}) {
    EXPECT_THAT(Outline(RowsLike(pattern)), Says("refused", "")) << pattern;
  }
  EXPECT_THAT(Outline("Ada King Bo Ek {}\nBo Ek Cy Ng {}\n"),
              Says("refused", "words follow the two ends"));
  EXPECT_THAT(Outline("Ada King Bo Ek\nCy Ng Di Wu\n", "input", {.header = false}),
              Says("warned", "words follow the two ends"));
}

TEST(Evidence, ShortListsOfNeighboursAreNotEdges) {
  EXPECT_THAT(Outline("a b d\nb a c\nc b d\nd c a\n"), Says("refused", "adjlist"));
  EXPECT_THAT(Outline("1 2 3\n2 3 4\n3 4\n4 5\n"), Says("warned", "adjlist"));
}

TEST(Evidence, TwoShortRowsMayRunTheOtherWay) {
  EXPECT_THAT(Outline("4 5 6\n5 6 4\n"), Says("warned", "edge-index"));
  EXPECT_EQ(Outline("1 2 1\n2 3 1\n"), "3: 1-2 2-3");
}

TEST(Evidence, AFirstRowOfNumbersMayBeAHeader) {
  for (const std::string text :
       {"0\t1\nx\ty\ny\tz\n", "0,1\n5,6\n6,7\n", "5 4\n1 2\n2 3\n3 4\n4 1\n"}) {
    EXPECT_THAT(Outline(text), Says("warned", "header = true")) << text;
    EXPECT_THAT(Outline(text, "input", {.header = false}), Not(HasSubstr("header = true")));
  }
}

TEST(Evidence, OrdinaryEdgeListsDrawNoWord) {
  for (const std::string pattern :
       {"$u $v", "$u $v $r", "$u\t$v\t$i", "p$u p$v kind$r", "p$u,q$v,kind$r", "p$u,q$v,$r",
        "$u $v 0.$i", "p$u p$v {'note': 'two words'}", "$u $v 2020-01-01 10:00",
        "p$u p$v # a few words", "$i $i0 1"}) {
    EXPECT_THAT(Ok(ReadFrom(RowsLike(pattern))).report.warnings, ::testing::IsEmpty()) << pattern;
  }
  EXPECT_EQ(Outline("0 1 5\n1 2 3\n2 3 8\n3 0 1\n"), "4: 0-1 0-3 1-2 2-3");
}

TEST(Evidence, NeverRefusesAGraphWhoseVerticesWereCounted) {
  EXPECT_THAT(Outline(RowsLike("p$u,kind$r,p$v"), "input", {.vertex_count = 99}),
              Says("warned", "column 2"));
}

}  // namespace
}  // namespace regula::test
