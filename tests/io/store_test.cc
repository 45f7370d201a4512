#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/store.h>
#include <regula/graph/io/write.h>
#include <regula/tests/io/support.h>

namespace regula::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string StoreBytes(const NamedGraph& graph) {
  std::string bytes;
  internal::WriteStore(graph, [&](std::string_view piece) { bytes += piece; });
  return bytes;
}

internal::GraphStore OpenStore(const std::string& path) {
  return Ok(internal::GraphStore::Open(path, Ok(internal::ReadBytes(path))));
}

TEST(Store, TheFrozenSampleIsReadAndWrittenUnchanged) {
  const std::string path = SourcePath("tests/io/data/store-v1.rgx");
  const NamedGraph graph = Ok(ReadGraph(path));
  EXPECT_THAT(NamesOf(graph.names), ElementsAre("Ada", "Zoë", "Lin", "alone"));
  EXPECT_THAT(NamesOf(graph.aliases), ElementsAre("1", "2", "3", "4"));
  EXPECT_EQ(EdgesOf(graph), "Ada-Zoë Lin-Zoë");
  EXPECT_TRUE(StoreBytes(graph) == ReadFile(path));
}

TEST(Store, RemembersThatAnEdgeListStatesNoVertices) {
  const std::string bytes = StoreBytes(Ok(ReadFrom("5 9\n")));
  EXPECT_EQ(Ok(ReadFrom(bytes)).vertex_set, VertexSet::kFromEdges);
  EXPECT_EQ(Ok(ReadFrom(bytes, {.vertex_count = 2})).vertex_set, VertexSet::kCounted);
  EXPECT_EQ(Reading(bytes, {.vertex_count = 20}), "5-9");
}

TEST(Store, EveryChangedByteIsAnError) {
  const std::string bytes = ReadFile(SourcePath("tests/io/data/store-v1.rgx"));
  for (size_t i = 0; i < bytes.size(); ++i) {
    for (const char flip : {'\x01', '\x80'}) {
      std::string damaged = bytes;
      damaged[i] ^= flip;
      EXPECT_FALSE(ReadFrom(damaged, {}, "graph.rgx").ok()) << i;
    }
  }
}

TEST(Store, WrongListsUnderRightChecksumsAreAnError) {
  const auto reading = [](std::vector<uint64_t> offsets, std::vector<uint32_t> targets) {
    const Graph graph = internal::GraphArrays{2, nullptr, offsets, targets}.ToGraph();
    return Reading(StoreBytes({graph, VertexNames::Numbered(2)}));
  };
  EXPECT_EQ(reading({0, 1, 2}, {1, 0}), "0-1");
  EXPECT_THAT(reading({0, 900, 2}, {1, 0}), HasSubstr("out of bounds"));
  EXPECT_THAT(reading({0, 1, 2}, {7, 0}), HasSubstr("out of order"));
  EXPECT_THAT(reading({0, 1, 1}, {1}), HasSubstr("one end only"));
}

TEST(Store, ASampleReadsAndChecksOnlyItsOwnPages) {
  const TempDir dir;
  const Graph graph = Ok(Graph::FromEdges(2'000, RandomEdges(2'000, 200'000, 1)));
  std::string bytes = StoreBytes({graph, VertexNames::Numbered(2'000)});
  bytes[bytes.size() / 2] ^= 1;
  const internal::GraphStore store = OpenStore(dir.Write("graph.rgx", bytes));
  EXPECT_EQ(store.bytes_checked(), 4096);

  const std::vector<Vertex> sample = {1'900, 3, 70, 1'500, 300, 301};
  EXPECT_EQ(Ok(store.Induced(sample)), graph.Induced(sample));
  EXPECT_LT(store.bytes_checked(), bytes.size() / 20);

  std::vector<Vertex> middle(200);
  std::iota(middle.begin(), middle.end(), 900);
  EXPECT_THAT(ErrorOf(store.Induced(middle)), HasSubstr("is damaged"));
}

}  // namespace
}  // namespace regula::test
