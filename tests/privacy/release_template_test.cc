#include <cmath>

#include <boost/graph/adjacency_list.hpp>

#include <regula/datasets/planted_graph.h>
#include <regula/graph/boost_graph.h>
#include <regula/graph/predicate_graph.h>
#include <regula/privacy/internal/planning/strategy.h>
#include <regula/privacy/release_template.h>
#include <regula/tests/privacy/audit_graphs.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/shapes.h>

namespace regula {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

const Template kCommunities = {.density = {{0.8, 0.1}, {0.1, 0.8}}};

// Degrees fall from about 300 at vertex 0 to about 15.
const Graph& SparseGraph() {
  static const Graph graph = test::RandomGraphWhere(
      4000, 1, [](uint32_t u, uint32_t v) { return 15 / std::sqrt((u + 10.0) * (v + 10.0)); });
  return graph;
}

const Graph& DenseGraph() {
  static const Graph graph = Ok(Graph::FromOracle(Ok(PlantedGraph::Create(kCommunities, 4000))));
  return graph;
}

std::vector<std::string> LabelsByRange(uint64_t vertices, int groups) {
  std::vector<std::string> labels;
  for (uint64_t v = 0; v < vertices; ++v) labels.push_back(std::to_string(v * groups / vertices));
  return labels;
}

TEST(ReleaseTemplate, AutoSamplesADenseGraphAndModelsASparseOne) {
  const ReleaseOptions options = {.parts = 2, .epsilon = 1, .delta = 1e-6, .seed = 1};
  const Release<Template> dense = Ok(ReleaseTemplate(DenseGraph(), options));
  EXPECT_EQ(dense.privacy, (PrivacyCost{1, 0, "sample", true}));
  EXPECT_LT(internal::MeanCellError(dense.value, kCommunities), 0.06);
  EXPECT_EQ(Ok(ReleaseTemplate(SparseGraph(), options)).privacy,
            (PrivacyCost{1, 0, "communities", true}));
}

TEST(ReleaseTemplate, TheSharesOfTheBudgetAddUpToWhatIsCharged) {
  using internal::GraphTraits;
  const auto either =
      Ok(ChooseStrategy(GraphTraits{50'000}, {.parts = 2, .epsilon = 0.7, .delta = 1e-7}));
  EXPECT_EQ(either.probe_epsilon + either.sample->request.epsilon, 0.7);
  const internal::CommunitiesPlan& sparse = either.communities.value();
  EXPECT_EQ(
      either.probe_epsilon + sparse.index_epsilon + sparse.degrees_epsilon + sparse.draw_epsilon,
      0.7);
  EXPECT_EQ(either.cost, (PrivacyCost{0.7, 0, "auto"}));
  const auto degree = Ok(ChooseStrategy(
      GraphTraits{50'000}, {.parts = 2, .epsilon = 0.7, .delta = 1e-7, .method = Method::kDegree}));
  EXPECT_EQ(degree.degree->cap.epsilon + degree.degree->noise_epsilon, 0.7);
  const ReleaseOptions options = {
      .epsilon = 0.7, .delta = 1e-7, .labels = LabelsByRange(50'000, 2), .gamma = 0.5};
  const auto labels = Ok(ChooseStrategy(GraphTraits{50'000}, options, options.labels));
  EXPECT_EQ(labels.panels->epsilon + labels.labels->cap.epsilon + labels.labels->noise_epsilon,
            0.7);
  EXPECT_EQ(labels.cost, (PrivacyCost{0.7, 1e-7, "labels"}));
}

TEST(ReleaseTemplate, SamplesAnOracleTooLargeToStore) {
  const PredicateGraph graph(1'000'000'000, [](Vertex u, Vertex v) { return u % 2 != v % 2; });
  const auto release =
      Ok(ReleaseTemplate(graph, {.parts = 2, .epsilon = 1, .delta = 1e-12, .seed = 1}));
  EXPECT_EQ(release.privacy, (PrivacyCost{1, 0, "sample", true}));
  EXPECT_LT(internal::MeanCellError(release.value, {.density = {{0, 1}, {1, 0}}}), 0.03);
}

TEST(ReleaseTemplate, BoostGraphsAndOraclesReachEveryMethod) {
  const Graph& stored = SparseGraph();
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> list(4000);
  for (Vertex u = 0; u < 4000; ++u) {
    for (const uint32_t v : stored.neighbors(u)) boost::add_edge(u, v, list);
  }
  const ReleaseOptions by_auto = {.parts = 2, .epsilon = 1, .seed = 1};
  const ReleaseOptions by_degree = {
      .parts = 2, .epsilon = 1, .delta = 1e-6, .method = Method::kDegree, .seed = 1};
  const ReleaseOptions by_labels = {.epsilon = 1, .labels = LabelsByRange(4000, 3), .seed = 1};
  const ReleaseOptions by_sample = {.parts = 2, .epsilon = 1, .method = Method::kSample, .seed = 1};
  for (const ReleaseOptions& options : {by_auto, by_degree, by_labels, by_sample}) {
    EXPECT_EQ(ToJson(Ok(ReleaseTemplate(list, options))),
              ToJson(Ok(ReleaseTemplate(stored, options))));
  }
  EXPECT_EQ(Ok(ReleaseTemplate(GraphRef(stored), by_labels)).value,
            Ok(ReleaseTemplate(stored, by_labels)).value);
}

TEST(ReleaseTemplate, ASeedGivesTheSameBytesOnAnyThreadsAndNoSeedDoesNot) {
  std::vector<ReleaseOptions> requests = {
      {.parts = 4, .epsilon = 1, .delta = 1e-6, .method = Method::kDegree},
      {.epsilon = 1, .delta = 1e-6, .labels = LabelsByRange(4000, 2), .gamma = 0.5},
      {.epsilon = 1, .labels = LabelsByRange(4000, 2), .max_degree = 20}};
  for (ReleaseOptions& options : requests) {
    const auto run = [&](int threads) {
      const test::ScopedThreads scope(threads);
      return ToJson(Ok(ReleaseTemplate(SparseGraph(), options)));
    };
    EXPECT_NE(run(1), run(1));
    options.seed = 7;
    EXPECT_EQ(run(1), run(3));
  }
}

TEST(ReleaseTemplate, LabelsGiveTheTrueDensitiesInOrderAsTheNoiseVanishes) {
  const Graph path = test::GraphWhere(6, [](uint32_t u, uint32_t v) { return v == u + 1; });
  const Template shape =
      Ok(ReleaseTemplate(path, {.epsilon = 1e40, .labels = {"10", "10", "9", "9", "9", "a"}}))
          .value;
  EXPECT_THAT(shape.names, ElementsAre("9", "10", "a"));
  EXPECT_THAT(shape.sizes, ElementsAre(3, 2, 1));
  EXPECT_THAT(shape.density, ElementsAre(ElementsAre(0.66667, 0.16667, 0.33333),
                                         ElementsAre(0.16667, 1, 0), ElementsAre(0.33333, 0, 0)));
}

TEST(ReleaseTemplate, AMaxDegreeKeepsHalfEdgesInsideAGroup) {
  const Graph triangle = test::GraphWhere(5, [](uint32_t, uint32_t v) { return v < 3; });
  const ReleaseOptions options = {.epsilon = 1e40, .labels = {5, "all"}, .max_degree = 1};
  EXPECT_EQ(Ok(ReleaseTemplate(triangle, options)).value.density[0][0], 1.5 / 10);
}

TEST(ReleaseTemplate, DegreeFindsNoStructureInARandomGraph) {
  const Graph graph = test::RandomGraphWhere(5000, 1, [](auto, auto) { return 0.02; });
  std::vector<double> errors;
  for (uint64_t seed = 0; seed < 9; ++seed) {
    const auto release = Ok(ReleaseTemplate(
        graph, {.parts = 4, .epsilon = 1, .delta = 1e-6, .method = Method::kDegree, .seed = seed}));
    errors.push_back(
        internal::MeanCellError(release.value, {.density = {4, std::vector<Rational>(4, 0.02)}}));
  }
  std::ranges::sort(errors);
  EXPECT_LT(errors[4], 0.004);  // The true quartiles differ from 0.02 by 0.002, by chance.
}

TEST(ReleaseTemplate, DegreeGivesAValidTemplateOnExtremeGraphs) {
  for (const int kind : {0, 1, 2}) {
    const Graph graph = test::GraphWhere(  // Empty, a star, and complete.
        500, [&](uint32_t u, uint32_t) { return kind == 2 || (kind == 1 && u == 0); });
    for (const double epsilon : {1.0, 50.0, 1e300}) {
      const Template shape = Ok(ReleaseTemplate(graph, {.parts = 2,
                                                        .epsilon = epsilon,
                                                        .delta = 1e-6,
                                                        .method = Method::kDegree,
                                                        .seed = 1}))
                                 .value;
      EXPECT_OK(Validate(shape));
      EXPECT_NEAR(shape.density[0][1].ToDouble(), kind == 2 ? 1 : 0, 0.1);
    }
  }
}

// Groups 0 and 1 hide two communities; group 2 is joined to both at random.
TEST(ReleaseTemplate, GammaMarksTheIrregularPairOfLabelledGroups) {
  const Graph graph = test::RandomGraphWhere(4500, 1, [](uint32_t u, uint32_t v) {
    return v >= 3000 ? 0.5 : u % 2 == v % 2 ? 1 : 0;
  });
  ReleaseOptions options = {
      .epsilon = 4, .labels = LabelsByRange(4500, 3), .gamma = 0.5, .seed = 1};
  const Template shape = Ok(ReleaseTemplate(graph, options)).value;
  EXPECT_EQ(shape.gamma, Rational(1, 2));
  EXPECT_THAT(shape.irregular, ElementsAre(std::pair(0, 1)));
  options.gamma = 0.01;  // Allows no irregular pair.
  const Template raised = Ok(ReleaseTemplate(graph, options)).value;
  EXPECT_OK(Validate(raised));
  EXPECT_GT(raised.gamma, Rational(2, 9));
}

TEST(PlanRelease, RefusesNoiseAndItsAdviceWorks) {
  EXPECT_OK(PlanRelease(2000, {.parts = 2, .epsilon = 1, .method = Method::kSample}));
  EXPECT_TRUE(absl::IsFailedPrecondition(PlanRelease(300, {.parts = 8, .epsilon = 0.1}).status()));
  EXPECT_THAT(ErrorOf(PlanRelease(1005, {.parts = 4, .epsilon = 1, .method = Method::kSample})),
              AllOf(HasSubstr("1,005 vertices are too few"), HasSubstr("Method::kDegree")));
  const auto by_degree = [](int parts, const Rational& epsilon) {
    return PlanRelease(300, {.parts = parts, .epsilon = epsilon, .method = Method::kDegree});
  };
  EXPECT_THAT(ErrorOf(by_degree(8, 1)), HasSubstr("use parts = 3, or epsilon = 5"));
  EXPECT_OK(by_degree(3, 1));
  EXPECT_OK(by_degree(8, 5));
  EXPECT_THAT(ErrorOf(PlanRelease(300, {.epsilon = 0.1, .labels = LabelsByRange(300, 8)})),
              HasSubstr("fewer and larger groups"));
  EXPECT_THAT(Ok(PlanRelease(300, {.epsilon = 1, .labels = LabelsByRange(300, 8)})).warning,
              HasSubstr("36 of 36 cells"));
}

TEST(PlanRelease, NamesWhatIsWrongWithARequest) {
  const auto error = [](const ReleaseOptions& options) {
    return ErrorOf(PlanRelease(1000, options));
  };
  const std::vector<std::string> labels = LabelsByRange(1000, 2);
  EXPECT_THAT(error({.parts = 2}), HasSubstr("epsilon must be above 0"));
  EXPECT_THAT(error({.epsilon = 1}), HasSubstr("number of parts"));
  EXPECT_THAT(error({.parts = 1001, .epsilon = 1}), HasSubstr("only 1,000 vertices"));
  EXPECT_THAT(error({.parts = 2, .epsilon = 1, .delta = 0.001}), HasSubstr("below 1/n"));
  EXPECT_THAT(error({.parts = 2, .epsilon = 1, .max_degree = 9}), HasSubstr("only with labels"));
  EXPECT_THAT(error({.parts = 2, .epsilon = 1, .gamma = 2}), HasSubstr("gamma must be"));
  EXPECT_THAT(error({.parts = 2, .epsilon = 1, .method = Method::kDegree, .gamma = 0.5}),
              HasSubstr("leave out gamma"));
  EXPECT_THAT(error({.parts = 3, .epsilon = 1, .labels = labels}), HasSubstr("make 2 groups"));
  EXPECT_THAT(error({.epsilon = 1, .labels = {"a", "b"}}), HasSubstr("2 labels for 1,000"));
  EXPECT_THAT(error({.epsilon = 1, .labels = {1000, ""}}), HasSubstr("vertex 0 has no label"));
  EXPECT_THAT(error({.epsilon = 1, .labels = LabelsByRange(1000, 257)}),
              HasSubstr("more than 256"));
}

}  // namespace
}  // namespace regula
