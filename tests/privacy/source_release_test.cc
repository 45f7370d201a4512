// The public calls round a release: sources, provenance, labels by name, the ledger, reading back.
#include <absl/strings/str_cat.h>

#include <regula/privacy/ledger.h>
#include <regula/privacy/private_tester.h>
#include <regula/privacy/release_template.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::HasSubstr;

// 600 people in a ring, p0 to p599, each joined to the next three.
class SourceRelease : public testing::Test {
 protected:
  void SetUp() override {
    std::string text;
    for (int i = 0; i < 1800; ++i)
      absl::StrAppend(&text, "p", i / 3, " p", (i / 3 + 1 + i % 3) % 600, "\n");
    edges_ = dir_.Write("edges.txt", text);
  }

  GraphSource Open(uint64_t vertices = 600) const {
    return Ok(GraphSource::Open(edges_, {.vertex_count = vertices, .header = false}));
  }

  test::TempDir dir_;
  std::string edges_;
  ReleaseOptions request_ = {.parts = 2, .epsilon = 1, .method = Method::kDegree};
};

TEST_F(SourceRelease, AVertexSetFromTheEdgesIsNeverCalledPrivate) {
  const NamedGraph named = Ok(ReadGraph(edges_));
  const Graph copy = Ok(Graph::FromOracle(named.graph));
  for (const Release<Template>& release :
       {Ok(ReleaseTemplate(named.graph, request_)), Ok(ReleaseTemplate(copy, request_)),
        Ok(ReleaseTemplate(GraphRef(named.graph), request_))}) {
    EXPECT_EQ(release.value.parts(), 2);
    EXPECT_FALSE(release.privacy.is_private());
    EXPECT_THAT(ToJson(release), HasSubstr("\"private\": false"));
    EXPECT_THAT(Describe(release.privacy), HasSubstr("NOT PRIVATE: vertices taken from the edges"));
  }
  const auto verdict = TestPrivately(named.graph, properties::Bipartite{}, {.proximity = 0.1}, 2);
  EXPECT_FALSE(Ok(verdict).privacy.is_private());

  GraphSource source = Ok(GraphSource::Open(edges_));
  EXPECT_THAT(ErrorOf(ReleaseTemplate(source, request_)), HasSubstr("vertex_count"));
  EXPECT_THAT(ErrorOf(ReleaseTemplate(named, request_)), HasSubstr("vertex_count"));
  EXPECT_THAT(ErrorOf(ReleaseTemplate(NeighborRef(named.graph), request_)),
              HasSubstr("vertex_count"));
  EXPECT_THAT(ErrorOf(TestPrivately(source, properties::Bipartite{}, {.proximity = 0.1}, 2)),
              HasSubstr("vertex_count"));
}

TEST_F(SourceRelease, AGivenVertexSetIsPrivateByEveryRoute) {
  GraphSource source = Open();
  EXPECT_EQ(Ok(ReleaseTemplate(source, request_)).privacy, (PrivacyCost{1, 0, "degree"}));
  const NamedGraph named = Ok(ReadGraph(edges_, {.vertex_count = 600, .header = false}));
  EXPECT_TRUE(Ok(ReleaseTemplate(named.graph, request_)).privacy.is_private());
}

TEST_F(SourceRelease, SaysThatItTookTheFilesOwnVertexList) {
  const std::string pajek = dir_.Write("ring.net", "*Vertices 600\n*Edges\n1 2\n");
  const test::Outcome outcome =
      test::RunRegula({"release", pajek, "-k", "2", "--epsilon", "1", "--json"});
  EXPECT_THAT(outcome.err, HasSubstr("the file's own list of vertices"));
  const StoredRelease stored = Ok(ParseRelease(outcome.out));
  ASSERT_TRUE(stored.privacy.has_value());
  EXPECT_EQ(stored.privacy->provenance, Provenance::kDeclared);
  EXPECT_TRUE(stored.privacy->is_private());
}

TEST_F(SourceRelease, TheCallChargesItsLedgerAndRefusesAnOverdraftBeforeAnyWork) {
  request_.ledger = dir_.Path("ledger.json");
  int started = 0;
  request_.on_plan = [&](const ReleasePlan&) { ++started; };
  GraphSource source = Open();
  EXPECT_THAT(ErrorOf(ReleaseTemplate(source, request_)), HasSubstr("CreateLedger"));
  ASSERT_OK(CreateLedger(*request_.ledger, 1.5));
  GraphSource too_small = Open(599);
  EXPECT_FALSE(ReleaseTemplate(too_small, request_).ok());
  EXPECT_OK(PlanRelease(600, request_));
  EXPECT_EQ(Ok(ReadLedger(*request_.ledger)).remaining_epsilon(), 1.5);

  started = 0;
  EXPECT_OK(ReleaseTemplate(source, request_));
  EXPECT_TRUE(absl::IsResourceExhausted(ReleaseTemplate(source, request_).status()));
  EXPECT_TRUE(absl::IsResourceExhausted(PlanRelease(600, request_).status()));
  EXPECT_EQ(started, 1);
  EXPECT_EQ(Ok(ReadLedger(*request_.ledger)).remaining_epsilon(), 0.5);
}

TEST_F(SourceRelease, EveryCostSurvivesTheFileAndTheLedgerKeepsWhyOneWasNotPrivate) {
  const std::string ledger = dir_.Path("ledger.json");
  ASSERT_OK(CreateLedger(ledger, 100, 0.5));
  for (const Provenance provenance :
       {Provenance::kGiven, Provenance::kDeclared, Provenance::kGuessed, Provenance::kFromEdges}) {
    for (const bool seeded : {false, true}) {
      const Release<Template> release = {{.density = {{0.5}}},
                                         {{1, 3}, 1e-6, "degree", seeded, provenance}};
      const StoredRelease stored = Ok(ReadRelease(dir_.Write("release.json", ToJson(release))));
      EXPECT_EQ(stored.shape, release.value);
      EXPECT_EQ(stored.privacy, release.privacy);
      ASSERT_OK(ChargeLedger(ledger, release.privacy));
      EXPECT_EQ(Describe(Ok(ReadLedger(ledger)).charges().back()), Describe(release.privacy));
    }
  }
  EXPECT_EQ(Ok(ParseRelease(ToJson(Template{.density = {{0.5}}}))).privacy, std::nullopt);
}

// The first 200 are young. Of the edges, 594 join two of them, and 12 one of them to the old.
TEST_F(SourceRelease, LabelsFindTheirVerticesByName) {
  ReleaseOptions options = {.epsilon = 1e40, .group_order = {.natural = true}};
  std::string text;
  for (int v = 609; v >= 0; --v) {
    options.labels_by_name.emplace_back(absl::StrCat("p", v), v < 200 ? "5-9" : "10-17");
    absl::StrAppend(&text, "p", v, ",", options.labels_by_name.back().second, "\n");
  }
  GraphSource source = Open(610);
  const Template shape = Ok(ReleaseTemplate(source, options)).value;
  EXPECT_THAT(shape.names, testing::ElementsAre("5-9", "10-17"));
  EXPECT_NEAR(shape.density[0][0].ToDouble() * 200 * 199 / 2, 594, 0.1);
  EXPECT_NEAR(shape.density[0][1].ToDouble() * 200 * 410, 12, 0.1);

  options.label_file = dir_.Write("ages.csv", text);
  EXPECT_THAT(ErrorOf(ReleaseTemplate(source, options)), HasSubstr("only one of"));
  options.labels_by_name.clear();
  EXPECT_EQ(Ok(ReleaseTemplate(source, options)).value, shape);
  options.group_order = {.names = {"10-17", "5-9"}};
  EXPECT_EQ(Ok(ReleaseTemplate(source, options)).value.density[1][1], shape.density[0][0]);
  options.group_order.names.pop_back();
  EXPECT_THAT(ErrorOf(ReleaseTemplate(source, options)), HasSubstr("lists \"5-9\" 0 times"));
}

TEST_F(SourceRelease, LabelsByNumberAreRefusedWhereTheNumbersComeFromTheEdges) {
  GraphSource source = Open();
  EXPECT_THAT(ErrorOf(ReleaseTemplate(source, {.epsilon = 1, .labels = {600, "all"}})),
              HasSubstr("labels_by_name"));
}

TEST_F(SourceRelease, AStoreIsSampledInTheOrderThatItsLabelsFollow) {
  const std::string store = dir_.Path("gaps.rgx");
  ASSERT_EQ(test::RunRegula({"convert", dir_.Write("gaps.txt", "1 2\n2 4\n"), "-o", store}).status,
            0);
  GraphSource source = Ok(GraphSource::Open(store, {.vertex_count = 6, .private_read = true}));
  const Graph labelled = Ok(source.Stored())->graph;
  const BitMatrix sampled = Ok(Ok(source.Oracle()).Induced(std::vector<Vertex>{0, 1, 2, 3, 4, 5}));
  for (Vertex u = 0; u < 6; ++u) {
    for (Vertex v = 0; v < 6; ++v) EXPECT_EQ(sampled.Get(u, v), labelled.HasEdge(u, v));
  }
}

TEST_F(SourceRelease, AFileThatWasStreamedCanStillBeRead) {
  GraphSource source = Open();
  EXPECT_OK(ReleaseTemplate(source, {.parts = 1, .epsilon = 5, .method = Method::kSample}));
  EXPECT_EQ(Ok(source.Stored())->graph.edge_count(), 1800);
}

TEST(GraphSource, ANeighbourOracleServesAsAnEdgeOracleAndCanBeStored) {
  GraphSource ring = GraphSource::FromOracle(NeighborGraph(
      50, [](Vertex) { return 2; },
      [](Vertex v, uint64_t i) { return (v + (i == 0 ? 1 : 49)) % 50; }));
  const BitMatrix bits = Ok(Ok(ring.Oracle()).Induced(std::vector<Vertex>{49, 7, 0}));
  EXPECT_EQ(bits.Count(), 2);
  EXPECT_TRUE(bits.Get(0, 2));
  EXPECT_EQ(Ok(ring.Stored())->graph.edge_count(), 50);
}

}  // namespace
}  // namespace regula
