// A private read takes these formats only where one vertex's records cannot change the others'.
#include <regula/tests/formats/support.h>

namespace regula::test {
namespace {

using ::testing::StartsWith;

std::string Privately(const std::string& text, const std::string& name, ReadOptions options = {}) {
  options.vertex_count = options.vertex_count.value_or(3);
  options.private_read = true;
  return Outline(text, name, options);
}

TEST(PrivateFormats, AreChosenByTheSuffixAndNeverByContent) {
  const PackedFiles files = {
      {"g.dot", "graph { a -- b; b -- c }"},
      {"g.json", R"({"nodes": ["a", "b", "c"], "links": [["a", "b"], ["b", "c"]]})"},
      {"g.gexf",
       "<gexf><graph><nodes><node id='a'/><node id='b'/><node id='c'/></nodes><edges>"
       "<edge source='a' target='b'/><edge source='b' target='c'/></edges></graph></gexf>"},
      {"g.matrix", "a b c\n0 1 0\n1 0 1\n0 1 0\n"}};
  for (const auto& [name, text] : files) {
    EXPECT_EQ(Privately(text, name), "3: a-b b-c") << name;
    EXPECT_EQ(Privately(Packed("zip", {{name, text}}), "g.zip"), "3: a-b b-c") << name;
    EXPECT_THAT(Privately(text, "g.txt"), Says("refused", "format")) << name;
  }
}

TEST(PrivateFormats, RefuseARecordThatHoldsOtherVerticesEdges) {
  EXPECT_EQ(Privately("a pp b\nb pp c\n", "g.sif"), "3: a-b b-c");
  EXPECT_THAT(Privately("a pp b c\n", "g.sif"), Says("refused", "several edges"));
  EXPECT_THAT(Privately("a pp b\nc\tpp\tc\n", "g.sif"), Says("refused", "separator"));
  for (const std::string statement : {"a -- b -- c", "a -- {b c}", "a, b -- c", "{a} -- b"}) {
    EXPECT_THAT(Privately("graph { " + statement + " }", "g.dot"),
                Says("refused", "several edges"));
  }
  EXPECT_THAT(Privately("graph { 0 [name=a] 1 [name=b] 0 -- 1 }", "g.dot"),
              Says("refused", "use_labels"));
  EXPECT_THAT(Privately(R"({"nodes": ["a", "b"], "links": [[0, 1]]})", "g.json"),
              Says("refused", "places"));
  EXPECT_THAT(Privately("a: b\n", "g.adjlist"), Says("refused", "colon"));
  EXPECT_THAT(Privately("a 1\nb {}\n", "g", {.format = GraphFormat::kMultilineAdjacencyList}),
              Says("refused", "count"));
  EXPECT_THAT(Privately("a b\nb c\n", "g", {.format = GraphFormat::kEdgeIndex}),
              Says("refused", "shift"));
}

TEST(PrivateFormats, NeverStateAVertexSetThatEdgesCanChange) {
  const PackedFiles files = {{"g.dot", "graph { a; b; a -- b }"},
                             {"g.sif", "a pp b\n"},
                             {"g.txt", "0 1 0\n1 0 1\n0 1 0\n"},
                             {"g.txt", "1 2 3 4 5\n2 3 4 5 1\n"}};
  for (const auto& [name, text] : files) {
    EXPECT_EQ(Ok(ReadFrom(text, {}, name)).vertex_set, VertexSet::kFromEdges) << text;
  }
}

// Whatever vertex 0's row and column hold, the other vertices keep their edges or the file is
// refused.
TEST(PrivateFormats, OneVertexsEntriesNeverBecomeAMatrixsNames) {
  const std::vector<std::string> cells = {"0", "1", "2", "", "x"};
  size_t accepted = 0;
  for (size_t code = 0; code < 625; ++code) {
    const auto cell = [&](size_t place) { return cells[code / place % cells.size()]; };
    const std::string text = internal::Cat(cell(1), ",", cell(5), ",", cell(25), "\n", cell(125),
                                           ",0,1\n", cell(25), ",1,0\n");
    const absl::StatusOr<NamedGraph> read =
        ReadFrom(text, {.vertex_count = 3, .format = GraphFormat::kMatrix, .private_read = true});
    if (!read.ok()) continue;
    ++accepted;
    ASSERT_THAT(EdgesOf(*read), ::testing::EndsWith("1-2")) << text;
  }
  EXPECT_GT(accepted, 100);
  const std::string headed = "0,1,2\n0,1,0\n1,0,1\n0,1,0\n";
  EXPECT_THAT(Privately(headed, "g", {.format = GraphFormat::kMatrix}), Says("refused", "header"));
  EXPECT_THAT(Privately(headed, "g", {.format = GraphFormat::kMatrix, .header = true}),
              StartsWith("3: 0-1 1-2"));
}

}  // namespace
}  // namespace regula::test
