#include <algorithm>
#include <cmath>

#include <regula/datasets/synthesize.h>
#include <regula/graph/io/partition_file.h>
#include <regula/graph/io/read.h>
#include <regula/privacy/release_template.h>
#include <regula/tests/communities/graphs.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>

namespace regula {
namespace {

using test::Ok;

// Fails if an edge comes twice, or with its ends out of order.
Graph DrawTwin(const Template& shape, const SynthesisOptions& options) {
  std::vector<Edge> edges;
  EXPECT_OK(Synthesize(shape, options, [&](Vertex u, Vertex v) {
    edges.push_back({static_cast<uint32_t>(u), static_cast<uint32_t>(v)});
    return u < v ? absl::OkStatus() : absl::InternalError("out of order");
  }));
  Graph graph = Ok(Graph::FromEdges(options.vertices.value_or(shape.vertices.value()), edges));
  EXPECT_EQ(graph.edge_count(), edges.size());
  return graph;
}

Template MeasuredOnParts(const Graph& twin, const Template& shape) {
  const std::vector<uint64_t> sizes =
      Ok(SynthesizedPartSizes(shape, {.vertices = twin.vertex_count()}));
  Partition partition = {shape.parts(), {}};
  for (int part = 0; part < shape.parts(); ++part) {
    partition.part_of.insert(partition.part_of.end(), sizes[part], part);
  }
  return Ok(TemplateOf(twin, partition));
}

// Parts of unequal sizes: a clique, and ten hubs among vertices of degree 1 and 3.
Template CliqueAndHubs() {
  return {.density = {{1, 0}, {0, 0.003}},
          .vertices = 1020,
          .sizes = {20, 1000},
          .model = GraphModel{
              .classes = {{1, 1, 10, 100}, {0, 0, 20, 19}, {1, 1, 500, 3}, {1, 1, 490, 1}},
              .edges = {{190, 0}, {0, 1495}}}};
}

TEST(SynthesizeModel, EachVertexGetsItsClasssDegree) {
  const Graph twin = DrawTwin(CliqueAndHubs(), {.seed = 1});
  for (Vertex v = 0; v < 1020; ++v) {
    ASSERT_EQ(twin.degree(v), v < 20 ? 19 : v < 30 ? 100 : v < 530 ? 3 : 1) << v;
  }
}

TEST(SynthesizeModel, AnotherSizeKeepsTheDensities) {
  for (const uint64_t vertices : {255, 3060}) {
    const Template measured = MeasuredOnParts(
        DrawTwin(CliqueAndHubs(), {.vertices = vertices, .seed = 1}), CliqueAndHubs());
    EXPECT_EQ(measured.density[0][0], 1);
    EXPECT_EQ(measured.density[0][1], 0);
    EXPECT_NEAR(measured.density[1][1].ToDouble(), 0.003, 1e-4);
  }
}

TEST(SynthesizeModel, AModelThatNoGraphFitsStillGivesASimpleGraph) {
  const Template shape = {
      .density = {{0}},
      .vertices = 30,
      .model = GraphModel{.classes = {{0, 0, 1, 1e300}, {0, 0, 19, 0}, {0, 1, 10, 0}},
                          .edges = {{50, 1e300, 5}, {1e300, 3, 5}, {5, 5, 5}}}};
  EXPECT_GE(DrawTwin(shape, {.seed = 1}).edge_count(), 20 * 10 + 3);
}

TEST(SynthesizeModel, TheTwinOfAReleaseHasItsTableAndTheOriginalsHeavyTail) {
  const Graph graph = test::PlantCommunities(
      {.vertices = 4000, .degree = 20, .communities = 4, .mixing = 0.8, .skew = 2});
  const Template shape =
      Ok(ReleaseTemplate(graph,
                         {.parts = 4, .epsilon = 4, .method = Method::kCommunities, .seed = 1}))
          .value;
  const Graph twin = DrawTwin(shape, {.seed = 1});
  const Template measured = MeasuredOnParts(twin, shape);
  for (size_t cell = 0; cell < 16; ++cell) {
    const double stated = shape.density[cell / 4][cell % 4].ToDouble();
    EXPECT_NEAR(measured.density[cell / 4][cell % 4].ToDouble(), stated, 0.02 * stated + 1e-5);
  }
  const auto above = [](const Graph& of, uint64_t degree) {
    double count = 0;
    for (Vertex v = 0; v < 4000; ++v) count += of.degree(v) > degree ? 1 : 0;
    return count;
  };
  for (const uint64_t degree : {8, 15, 30, 60}) {
    EXPECT_NEAR(above(twin, degree), above(graph, degree), 0.3 * above(graph, degree)) << degree;
  }
}

TEST(SynthCommand, WritesTheFormatOfItsSuffixAndEachVertexsPart) {
  const test::TempDir folder;
  const std::string shape = folder.Write("t.json", ToJson(CliqueAndHubs()));
  for (const char* name : {"g.mtx", "g.graph", "g.col", "g.net", "g.gml", "g.g6", "g.rgx"}) {
    SCOPED_TRACE(name);
    const test::Outcome outcome = test::RunRegula(
        {"synth", shape, "-o", folder.Path(name), "--partition", folder.Path("parts.txt")});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const NamedGraph twin = Ok(ReadGraph(folder.Path(name)));
    const Template measured =
        Ok(TemplateOf(twin.graph, Ok(ReadPartition(folder.Path("parts.txt"), twin))));
    EXPECT_EQ(measured.sizes, CliqueAndHubs().sizes);
    EXPECT_EQ(measured.density[0][0], 1);
  }
  EXPECT_THAT(test::ReadFile(folder.Path("g.mtx")), testing::StartsWith("%%MatrixMarket"));
}

TEST(SynthCommand, WritesNothingIfThePartitionCannotBeWritten) {
  const test::TempDir folder;
  const std::string shape = folder.Write("t.json", ToJson(CliqueAndHubs()));
  for (const char* partition : {"missing/parts.txt", "g.txt"}) {
    EXPECT_NE(test::RunRegula({"synth", shape, "-o", folder.Path("g.txt"), "--partition",
                               folder.Path(partition)})
                  .status,
              0);
    EXPECT_THAT(folder.List(), testing::ElementsAre("t.json"));
  }
}

}  // namespace
}  // namespace regula
