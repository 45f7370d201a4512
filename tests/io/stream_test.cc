#include <algorithm>
#include <map>
#include <numeric>

#include <regula/graph/io/internal/edge_stream.h>
#include <regula/graph/io/internal/streamed_subsamples.h>
#include <regula/tests/io/support.h>

namespace regula::test {
namespace {

using internal::EdgeStream;
using internal::OtherNames;
using internal::StreamedSubsamples;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

absl::StatusOr<std::vector<Vertex>> Streamed(const std::string& text, const ReadOptions& options,
                                             OtherNames other_names = OtherNames::kPlace) {
  const TempDir dir;
  std::vector<Vertex> all;
  EdgeStream stream = Ok(EdgeStream::Create(options, other_names));
  const auto keep = [&](std::span<const Vertex> ends) {
    all.insert(all.end(), ends.begin(), ends.end());
  };
  REGULA_RETURN_IF_ERROR(stream.Read(dir.Write("input", text), keep));
  return all;
}

// A release sees the graph only through the subgraphs of its groups. This counts how often each
// pair of subgraphs comes up, over every ordered sample of two groups of three from seven vertices.
template <typename OracleFor>
std::map<std::string, int> LawOfGroups(OracleFor oracle_for) {
  std::map<std::string, int> law;
  std::vector<Vertex> order(7);
  std::iota(order.begin(), order.end(), 0);
  do {
    const std::span<const Vertex> sample = std::span(order).first(6);
    const auto oracle = oracle_for(sample);
    std::string seen;
    for (const size_t start : {0, 3}) {
      const BitMatrix bits = Ok(GraphRef(oracle).Induced(sample.subspan(start, 3)));
      for (size_t cell = 0; cell < 9; ++cell) seen += bits.Get(cell / 3, cell % 3) ? '1' : '0';
    }
    ++law[seen];
  } while (std::ranges::next_permutation(order).found);
  return law;
}

TEST(Stream, GroupsHaveExactlyTheLawOfTheStoredGraph) {
  const std::vector<Edge> edges = {{0, 1}, {1, 2}, {2, 0}, {1, 0}, {2, 3}, {4, 4}, {3, 4}, {0, 5}};
  const std::vector<std::vector<std::string>> namings = {{"0", "1", "2", "3", "4", "6"},
                                                         {"7", "1", "2", "3", "4", "5"},
                                                         {"e", "d", "c", "b", "a", "f"},
                                                         {"900", "x", "0", "1", "7", "02"}};
  for (const std::vector<std::string>& names : namings) {
    std::string text;
    for (const Edge edge : edges) text += internal::Cat(names[edge.u], " ", names[edge.v], "\n");
    const Graph stored = Ok(ReadFrom(text, {.vertex_count = 7})).graph;
    const std::vector<Vertex> ends = Ok(Streamed(text, {.vertex_count = 7}));
    const auto from_stream = [&](std::span<const Vertex> sample) {
      StreamedSubsamples groups(7, sample, 3);
      groups.Add(ends);
      return groups;
    };
    const std::map<std::string, int> law = LawOfGroups([&](auto) { return Graph(stored); });
    EXPECT_GT(law.size(), 20);
    EXPECT_EQ(LawOfGroups(from_stream), law) << text;
  }
}

TEST(Stream, PositionsDoNotDependOnOrderWhereTheVertexSetAllows) {
  const TempDir dir;
  for (const OtherNames others : {OtherNames::kPlace, OtherNames::kRefuse}) {
    EXPECT_THAT(Ok(Streamed("3 1\n0 2.0\n", {.vertex_count = 4}, others)), ElementsAre(3, 1, 0, 2));
    EXPECT_THAT(Ok(Streamed("3 4\n1 2\n", {.vertex_count = 4}, others)), ElementsAre(3, 0, 1, 2));
    EXPECT_THAT(Ok(Streamed("b 5\n", {.vertex_file = dir.Write("list", "5\na\nb\n")}, others)),
                ElementsAre(2, 0));
  }
  EXPECT_THAT(Ok(Streamed("999999999999 5\n", {.vertex_count = 1'000'000'000'000})),
              ElementsAre(999999999999, 5));
}

TEST(Stream, RefusesExactlyTheFilesWithTooManyVertices) {
  EXPECT_OK(Streamed("x 0\n1 x\n", {.vertex_count = 3}));
  EXPECT_THAT(ErrorOf(Streamed("x 0\n1 2\n", {.vertex_count = 3})), HasSubstr("more than the 3"));
  EXPECT_THAT(ErrorOf(Streamed("0 1\n2 3\n", {.vertex_count = 3})), HasSubstr("more than the 3"));
  EXPECT_THAT(ErrorOf(Streamed("0 1\n1 x\n", {.vertex_count = 3}, OtherNames::kRefuse)),
              HasSubstr("input:2: vertex \"x\" is not a number"));
  EXPECT_THAT(ErrorOf(Streamed("0 3\n", {.vertex_count = 3}, OtherNames::kRefuse)),
              HasSubstr("both vertex 0"));
  EXPECT_THAT(ErrorOf(Streamed("p edge 3 0\n", {.vertex_count = 3})),
              HasSubstr("only an edge list"));
}

TEST(Stream, ShardsCombineByOr) {
  const std::vector<Edge> edges = RandomEdges(300, 20'000, 4);
  std::vector<Vertex> sample(200);
  std::ranges::generate(sample, [v = 0]() mutable { return v = (v + 77) % 300; });
  std::array<StreamedSubsamples, 2> shards = {StreamedSubsamples(300, sample, 50),
                                              StreamedSubsamples(300, sample, 50)};
  for (size_t i = 0; i < edges.size(); ++i)
    shards[i % 2].Add(std::array<Vertex, 2>{edges[i].u, edges[i].v});
  for (size_t w = 0; w < shards[0].words().size(); ++w)
    shards[0].words()[w] |= shards[1].words()[w];

  const Graph graph = Ok(Graph::FromEdges(300, edges));
  for (size_t start = 0; start < 200; start += 50) {
    const std::span<const Vertex> group = std::span(sample).subspan(start, 50);
    EXPECT_EQ(Ok(shards[0].Induced(group)), graph.Induced(group));
  }
  EXPECT_THAT(ErrorOf(shards[0].Induced(std::span(sample).subspan(49, 2))),
              HasSubstr("only the edges inside"));
}

}  // namespace
}  // namespace regula::test
