// Calls each public function of release 0.1.0 for graphs, and fills each public struct in its
// order. Nothing here runs: the test is that it compiles and links. Never edit it to make it pass.
#include <regula/core/bit_matrix.h>
#include <regula/core/progress.h>
#include <regula/core/random.h>
#include <regula/core/rational.h>
#include <regula/core/regularity/boost.h>
#include <regula/core/regularity/line_search.h>
#include <regula/core/regularity/table_state.h>
#include <regula/datasets/planted_graph.h>
#include <regula/datasets/similarity_graph.h>
#include <regula/datasets/synthesize.h>
#include <regula/graph/boost_concepts.h>
#include <regula/graph/boost_graph.h>
#include <regula/graph/certify.h>
#include <regula/graph/edge_oracle.h>
#include <regula/graph/fit.h>
#include <regula/graph/graph.h>
#include <regula/graph/heatmap.h>
#include <regula/graph/io/format.h>
#include <regula/graph/io/read.h>
#include <regula/graph/io/vertex_names.h>
#include <regula/graph/io/write.h>
#include <regula/graph/partition.h>
#include <regula/graph/predicate_graph.h>
#include <regula/graph/repair.h>
#include <regula/graph/template.h>
#include <regula/graph/testers/canonical.h>
#include <regula/graph/testers/property.h>
#include <regula/graph/testers/tester.h>
#include <regula/privacy/amplification.h>
#include <regula/privacy/budget.h>
#include <regula/privacy/ledger.h>
#include <regula/privacy/private_tester.h>
#include <regula/privacy/release.h>
#include <regula/privacy/release_options.h>
#include <regula/privacy/release_template.h>
#include <regula/privacy/samplers.h>
#include <regula/tests/compat/calls.h>

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

namespace regula::released {

using test::Any;
using test::InOrder;
using test::Keep;

void CoreBitMatrixHeader() {
  Keep<BitMatrix>(BitMatrix());
  Keep<BitMatrix>(BitMatrix(Any<size_t>(), Any<size_t>()));
  Keep<size_t>(Any<const BitMatrix&>().rows());
  Keep<size_t>(Any<const BitMatrix&>().columns());
  Keep<size_t>(Any<const BitMatrix&>().words_per_row());
  Keep<std::span<uint64_t>>(Any<BitMatrix&>().row(Any<size_t>()));
  Keep<std::span<const uint64_t>>(Any<const BitMatrix&>().row(Any<size_t>()));
  Keep<bool>(Any<const BitMatrix&>().Get(Any<size_t>(), Any<size_t>()));
  Any<BitMatrix&>().Set(Any<size_t>(), Any<size_t>(), Any<bool>());
  Any<BitMatrix&>().Set(Any<size_t>(), Any<size_t>());
  Any<BitMatrix&>().SetPair(Any<size_t>(), Any<size_t>(), Any<bool>());
  Any<BitMatrix&>().SetPair(Any<size_t>(), Any<size_t>());
  Keep<uint64_t>(Any<const BitMatrix&>().Count());
  Keep<BitMatrix>(Any<const BitMatrix&>().Transposed());
  Any<BitMatrix&>().Symmetrize();
}

void CoreProgressHeader() { Any<Progress*>(); }

void CoreRandomHeader() {
  Any<RandomStream::result_type*>();
  Keep<RandomStream>(RandomStream::Secure());
  Keep<RandomStream>(RandomStream::Seeded(Any<uint64_t>(), Any<uint64_t>()));
  Keep<RandomStream>(RandomStream::Seeded(Any<uint64_t>()));
  Keep<RandomStream>(RandomStream::From(Any<std::optional<uint64_t>>()));
  Keep<bool>(Any<const RandomStream&>().seeded());
  Keep<uint64_t>(Any<RandomStream&>().Next());
  Keep<uint64_t>(Any<RandomStream&>().Below(Any<uint64_t>()));
  Keep<mpz_class>(Any<RandomStream&>().Below(Any<const mpz_class&>()));
  Keep<uint64_t>(RandomStream::min());
  Keep<uint64_t>(RandomStream::max());
}

void CoreRationalHeader() {
  Keep<Rational>(Rational());
  Keep<Rational>(Rational(Any<double>()));
  Keep<Rational>(Rational(Any<const mpz_class&>(), Any<const mpz_class&>()));
  Keep<Rational>(Rational(Any<mpq_class>()));
  Keep<absl::StatusOr<Rational>>(Rational::Parse(Any<std::string_view>()));
  Keep<bool>(Any<const Rational&>().defined());
  Keep<const mpq_class&>(Any<const Rational&>().mpq());
  Keep<mpz_class>(Any<const Rational&>().Floor());
  Keep<mpz_class>(Any<const Rational&>().Ceil());
  Keep<Rational>(Any<const Rational&>().Abs());
  Keep<double>(Any<const Rational&>().ToDouble());
  Keep<std::string>(Any<const Rational&>().ToString());
}

void CoreRegularityBoostHeader() {
  static_assert(
      InOrder({regularity::Step::kFixed, regularity::Step::kMultiple, regularity::Step::kReal}));
  static_assert(
      InOrder({regularity::Stop::kRegular, regularity::Stop::kMaxRounds, regularity::Stop::kHook}));
  static_assert(InOrder({regularity::Next::kContinue, regularity::Next::kStop}));
}

void DatasetsPlantedGraphHeader() {
  Keep<uint64_t>(PlantedGraph::kMaxVertices);
  Keep<absl::StatusOr<PlantedGraph>>(
      PlantedGraph::Create(Any<const Template&>(), Any<uint64_t>(), Any<uint64_t>()));
  Keep<absl::StatusOr<PlantedGraph>>(PlantedGraph::Create(Any<const Template&>(), Any<uint64_t>()));
  Keep<uint64_t>(Any<const PlantedGraph&>().vertex_count());
  Keep<int>(Any<const PlantedGraph&>().PartOf(Any<Vertex>()));
  Keep<bool>(Any<const PlantedGraph&>().HasEdge(Any<Vertex>(), Any<Vertex>()));
  Keep<BitMatrix>(Any<const PlantedGraph&>().Induced(Any<std::span<const Vertex>>()));
  Keep<BitMatrix>(Any<const PlantedGraph&>().Between(Any<std::span<const Vertex>>(),
                                                     Any<std::span<const Vertex>>()));
}

void DatasetsSimilarityGraphHeader() {
  Keep<SimilarityOptions>({.min_cosine = Any<double>(), .center = Any<bool>()});
  Keep<absl::StatusOr<SimilarityGraph>>(
      SimilarityGraph::Read(Any<std::span<const std::string>>(), Any<const SimilarityOptions&>()));
  Keep<uint64_t>(Any<const SimilarityGraph&>().vertex_count());
  Keep<BitMatrix>(Any<const SimilarityGraph&>().Induced(Any<std::span<const Vertex>>()));
  Keep<BitMatrix>(Any<const SimilarityGraph&>().Between(Any<std::span<const Vertex>>(),
                                                        Any<std::span<const Vertex>>()));
}

void DatasetsSynthesizeHeader() {
  Keep<SynthesisOptions>({.vertices = Any<std::optional<uint64_t>>(),
                          .seed = Any<std::optional<uint64_t>>(),
                          .progress = Any<Progress>()});
  Keep<absl::Status>(Synthesize(Any<const Template&>(), Any<const SynthesisOptions&>(),
                                Any<const std::function<absl::Status(Vertex, Vertex)>&>()));
}

void GraphBoostConceptsHeader() {
  Keep<size_t>(num_vertices(Any<const Graph&>()));
  Keep<size_t>(num_edges(Any<const Graph&>()));
  Keep<uint32_t>(vertex(Any<size_t>(), Any<const Graph&>()));
  vertices(Any<const Graph&>());
  edges(Any<const Graph&>());
  out_edges(Any<uint32_t>(), Any<const Graph&>());
  in_edges(Any<uint32_t>(), Any<const Graph&>());
  Keep<std::pair<const unsigned int*, const unsigned int*>>(
      adjacent_vertices(Any<uint32_t>(), Any<const Graph&>()));
  Keep<size_t>(degree(Any<uint32_t>(), Any<const Graph&>()));
  Keep<size_t>(out_degree(Any<uint32_t>(), Any<const Graph&>()));
  Keep<size_t>(in_degree(Any<uint32_t>(), Any<const Graph&>()));
  Keep<uint32_t>(source(Any<internal::Arc>(), Any<const Graph&>()));
  Keep<uint32_t>(target(Any<internal::Arc>(), Any<const Graph&>()));
  Keep<std::pair<internal::Arc, bool>>(edge(Any<uint32_t>(), Any<uint32_t>(), Any<const Graph&>()));
  Keep<boost::typed_identity_property_map<uint32_t>>(
      get(Any<boost::vertex_index_t>(), Any<const Graph&>()));
  Keep<uint32_t>(get(Any<boost::vertex_index_t>(), Any<const Graph&>(), Any<uint32_t>()));
}

void GraphCertifyHeader() {
  Keep<CutError>({.lower = Any<double>(),
                  .upper = Any<double>(),
                  .rows = Any<std::vector<Vertex>>(),
                  .columns = Any<std::vector<Vertex>>()});
  Keep<CutErrorOptions>({.seed = Any<std::optional<uint64_t>>()});
  Keep<absl::StatusOr<CutError>>(
      MeasureCutError(Any<const Graph&>(), Any<const Partition&>(), Any<const CutErrorOptions&>()));
  Keep<absl::StatusOr<CutError>>(MeasureCutError(Any<const Graph&>(), Any<const Partition&>()));
  static_assert(InOrder({Regularity::kRegular, Regularity::kIrregular, Regularity::kUnknown}));
  Keep<PairCertificate>({.first = Any<int>(),
                         .second = Any<int>(),
                         .regularity = Any<Regularity>(),
                         .rows = Any<std::vector<Vertex>>(),
                         .columns = Any<std::vector<Vertex>>()});
  Keep<PairOptions>({.gamma = Any<Rational>(), .seed = Any<std::optional<uint64_t>>()});
  Keep<absl::StatusOr<std::vector<PairCertificate>>>(
      CertifyPairs(Any<const Graph&>(), Any<const Partition&>(), Any<const PairOptions&>()));
}

void GraphEdgeOracleHeader() {
  Any<Vertex*>();
  Keep<uint64_t>(Any<const GraphRef&>().vertex_count());
  Keep<absl::StatusOr<BitMatrix>>(Any<const GraphRef&>().Induced(Any<std::span<const Vertex>>()));
  Keep<absl::StatusOr<BitMatrix>>(Any<const GraphRef&>().Between(Any<std::span<const Vertex>>(),
                                                                 Any<std::span<const Vertex>>()));
}

void GraphFitHeader() {
  Keep<EquipartitionOptions>({.parts = Any<int>(),
                              .effort = Any<int>(),
                              .seed = Any<std::optional<uint64_t>>(),
                              .progress = Any<Progress>()});
  Keep<absl::StatusOr<Partition>>(
      FitEquipartition(Any<const Graph&>(), Any<const EquipartitionOptions&>()));
  Keep<WeaklyRegularOptions>({.cut_error = Any<double>(),
                              .max_parts = Any<int>(),
                              .seed = Any<std::optional<uint64_t>>()});
  Keep<WeaklyRegularPartition>({.partition = Any<Partition>(), .cut_error = Any<CutError>()});
  Keep<absl::StatusOr<WeaklyRegularPartition>>(
      FitWeaklyRegular(Any<const Graph&>(), Any<const WeaklyRegularOptions&>()));
  Keep<RegularOptions>({.gamma = Any<Rational>(),
                        .min_parts = Any<int>(),
                        .max_parts = Any<int>(),
                        .seed = Any<std::optional<uint64_t>>()});
  Keep<RegularPartition>({.partition = Any<Partition>(),
                          .shape = Any<Template>(),
                          .proved = Any<bool>(),
                          .pairs = Any<std::vector<PairCertificate>>()});
  Keep<absl::StatusOr<RegularPartition>>(
      FitRegular(Any<const Graph&>(), Any<const RegularOptions&>()));
  Keep<AnchorOptions>({.anchors = Any<int>(), .seed = Any<std::optional<uint64_t>>()});
  Keep<absl::StatusOr<Partition>>(
      FitByAnchors(Any<const GraphRef&>(), Any<const AnchorOptions&>()));
  Keep<SampledFitOptions>(
      {.parts = Any<int>(), .sample = Any<uint64_t>(), .seed = Any<std::optional<uint64_t>>()});
  Keep<absl::StatusOr<SampledFit>>(
      SampledFit::Create(Any<const GraphRef&>(), Any<const SampledFitOptions&>()));
  Keep<const Template&>(Any<const SampledFit&>().shape());
  Keep<const Graph&>(Any<const SampledFit&>().held_out());
  Keep<const Partition&>(Any<const SampledFit&>().held_out_parts());
  Keep<absl::StatusOr<std::vector<int>>>(
      Any<const SampledFit&>().Place(Any<const GraphRef&>(), Any<std::span<const Vertex>>()));
}

void GraphGraphHeader() {
  Keep<Edge>({.u = Any<uint32_t>(), .v = Any<uint32_t>()});
  Keep<uint64_t>(Graph::kMaxVertices);
  Keep<Graph>(Graph());
  Keep<absl::StatusOr<Graph>>(Graph::FromEdges(Any<uint64_t>(), Any<std::span<const Edge>>()));
  Keep<absl::StatusOr<Graph>>(Graph::FromOracle(Any<const GraphRef&>(), Any<uint64_t>()));
  Keep<absl::StatusOr<Graph>>(Graph::FromOracle(Any<const GraphRef&>()));
  Keep<uint64_t>(Any<const Graph&>().vertex_count());
  Keep<uint64_t>(Any<const Graph&>().edge_count());
  Keep<std::span<const uint32_t>>(Any<const Graph&>().neighbors(Any<Vertex>()));
  Keep<uint64_t>(Any<const Graph&>().degree(Any<Vertex>()));
  Keep<bool>(Any<const Graph&>().HasEdge(Any<Vertex>(), Any<Vertex>()));
  Keep<BitMatrix>(Any<const Graph&>().Induced(Any<std::span<const Vertex>>()));
  Keep<BitMatrix>(
      Any<const Graph&>().Between(Any<std::span<const Vertex>>(), Any<std::span<const Vertex>>()));
}

void GraphHeatmapHeader() {
  Keep<HeatmapOptions>(
      {.title = Any<std::string>(), .caption = Any<std::string>(), .color = Any<bool>()});
  Keep<std::string>(Heatmap(Any<const Template&>(), Any<const HeatmapOptions&>()));
  Keep<std::string>(Heatmap(Any<const Template&>()));
  Keep<std::string>(HeatmapSvg(Any<const Template&>(), Any<const HeatmapOptions&>()));
  Keep<std::string>(HeatmapSvg(Any<const Template&>()));
}

void GraphIoFormatHeader() {
  static_assert(
      InOrder({GraphFormat::kEdgeList, GraphFormat::kSnap, GraphFormat::kKonect,
               GraphFormat::kAdjacencyList, GraphFormat::kMatrixMarket, GraphFormat::kDimacs,
               GraphFormat::kMetis, GraphFormat::kPajek, GraphFormat::kGml, GraphFormat::kGraphMl,
               GraphFormat::kGraph6, GraphFormat::kStore}));
  Keep<std::string_view>(FormatName(Any<GraphFormat>()));
  Keep<absl::StatusOr<GraphFormat>>(ParseGraphFormat(Any<std::string_view>()));
}

void GraphIoReadHeader() {
  Keep<ReadOptions>({.vertex_count = Any<std::optional<uint64_t>>(),
                     .vertex_file = Any<std::string>(),
                     .format = Any<std::optional<GraphFormat>>(),
                     .encoding = Any<std::string>(),
                     .separator = Any<std::optional<char>>(),
                     .header = Any<std::optional<bool>>(),
                     .skip_lines = Any<std::optional<uint64_t>>(),
                     .columns = Any<std::vector<std::string>>(),
                     .comments = Any<std::optional<std::string>>(),
                     .bipartite = Any<bool>(),
                     .verbatim_names = Any<bool>(),
                     .use_labels = Any<std::optional<bool>>()});
  static_assert(InOrder({VertexSet::kFromEdges, VertexSet::kCounted, VertexSet::kStated}));
  Keep<ReadReport>({.format = Any<GraphFormat>(),
                    .loops = Any<uint64_t>(),
                    .repeats = Any<uint64_t>(),
                    .directed = Any<bool>(),
                    .weighted = Any<bool>(),
                    .columns = Any<std::vector<std::string>>(),
                    .warnings = Any<std::vector<std::string>>()});
  Keep<NamedGraph>({.graph = Any<Graph>(),
                    .names = Any<VertexNames>(),
                    .aliases = Any<VertexNames>(),
                    .vertex_set = Any<VertexSet>(),
                    .report = Any<ReadReport>(),
                    .verbatim_names = Any<bool>()});
  Keep<absl::StatusOr<NamedGraph>>(ReadGraph(Any<const std::string&>(), Any<const ReadOptions&>()));
  Keep<absl::StatusOr<NamedGraph>>(ReadGraph(Any<const std::string&>()));
  Keep<absl::StatusOr<NamedGraph>>(
      ReadGraphs(Any<std::span<const std::string>>(), Any<const ReadOptions&>()));
  Keep<absl::StatusOr<NamedGraph>>(ReadGraphs(Any<std::span<const std::string>>()));
  Keep<absl::StatusOr<std::vector<std::string>>>(
      ReadVertexValues(Any<const std::string&>(), Any<const NamedGraph&>()));
}

void GraphIoVertexNamesHeader() {
  Keep<VertexNames>(VertexNames());
  Keep<VertexNames>(VertexNames::Numbered(Any<uint64_t>(), Any<uint64_t>()));
  Keep<VertexNames>(VertexNames::Numbered(Any<uint64_t>()));
  Keep<VertexNames>(VertexNames::FromList(Any<std::span<const std::string>>()));
  Keep<uint64_t>(Any<const VertexNames&>().size());
}

void GraphIoWriteHeader() {
  Keep<absl::Status>(WriteGraph(Any<const std::string&>(), Any<const NamedGraph&>(),
                                Any<std::optional<GraphFormat>>()));
  Keep<absl::Status>(WriteGraph(Any<const std::string&>(), Any<const NamedGraph&>()));
  Keep<absl::Status>(WriteVertexParts(Any<const std::string&>(), Any<const VertexNames&>(),
                                      Any<std::span<const uint32_t>>()));
}

void GraphPartitionHeader() {
  Keep<Partition>({.parts = Any<int>(), .part_of = Any<std::vector<int>>()});
  Keep<absl::Status>(Validate(Any<const Partition&>(), Any<uint64_t>()));
  Keep<absl::StatusOr<Template>>(TemplateOf(Any<const Graph&>(), Any<const Partition&>()));
  Keep<absl::StatusOr<double>>(Explained(Any<const Graph&>(), Any<const Partition&>()));
}

void GraphRepairHeader() {
  Keep<DistanceOptions>({.exact = Any<bool>(),
                         .hint = Any<std::optional<Partition>>(),
                         .seed = Any<std::optional<uint64_t>>()});
  Keep<Distance>({.satisfiable = Any<std::optional<bool>>(),
                  .lower = Any<uint64_t>(),
                  .upper = Any<std::optional<uint64_t>>()});
  Keep<absl::StatusOr<Distance>>(DistanceToTemplate(Any<const Graph&>(), Any<const Template&>(),
                                                    Any<const DistanceOptions&>()));
  Keep<absl::StatusOr<Distance>>(DistanceToTemplate(Any<const Graph&>(), Any<const Template&>()));
  Keep<absl::StatusOr<Partition>>(Equalize(Any<const Graph&>(), Any<const Partition&>()));
  Keep<RepairOptions>(
      {.partition = Any<std::optional<Partition>>(), .seed = Any<std::optional<uint64_t>>()});
  Keep<Repair>({.graph = Any<Graph>(),
                .partition = Any<Partition>(),
                .added = Any<uint64_t>(),
                .removed = Any<uint64_t>(),
                .unproved = Any<std::vector<std::pair<int, int>>>()});
  Keep<absl::StatusOr<Repair>>(
      RepairGraph(Any<const Graph&>(), Any<const Template&>(), Any<const RepairOptions&>()));
  Keep<absl::StatusOr<Repair>>(RepairGraph(Any<const Graph&>(), Any<const Template&>()));
}

void GraphTemplateHeader() {
  Keep<Template>({.density = Any<std::vector<std::vector<Rational>>>(),
                  .vertices = Any<std::optional<uint64_t>>(),
                  .sizes = Any<std::vector<uint64_t>>(),
                  .names = Any<std::vector<std::string>>(),
                  .gamma = Any<std::optional<Rational>>(),
                  .irregular = Any<std::vector<std::pair<int, int>>>()});
  Keep<int>(Template::kMaxParts);
  Keep<int>(Any<const Template&>().parts());
  Keep<absl::Status>(Validate(Any<const Template&>()));
  Keep<std::vector<uint64_t>>(PartSizes(Any<const Template&>(), Any<uint64_t>()));
  Keep<std::string>(ToJson(Any<const Template&>()));
  Keep<absl::StatusOr<Template>>(ParseTemplate(Any<std::string_view>(), Any<std::string_view>()));
  Keep<absl::StatusOr<Template>>(ParseTemplate(Any<std::string_view>()));
  Keep<absl::StatusOr<Template>>(ReadTemplate(Any<const std::string&>()));
}

void GraphTestersCanonicalHeader() {
  Any<SampleGraph*>();
  Keep<std::function<bool(const BitMatrix&)>>(
      OnBoostGraph(Any<std::function<bool(const SampleGraph&)>>()));
  Keep<absl::StatusOr<properties::Canonical>>(
      ExactTemplateTester(Any<const Template&>(), Any<uint64_t>(), Any<int>()));
}

void GraphTestersPropertyHeader() {
  Keep<properties::Colorable>({.colors = Any<int>()});
  Keep<properties::FreeOf>({.pattern = Any<Graph>()});
  Keep<properties::MaxCut>({.share = Any<double>()});
  Keep<properties::Clique>({.share = Any<double>()});
  Keep<properties::AnyTemplate>({.templates = Any<std::vector<Template>>()});
  Keep<properties::DensityRanges>(
      {.density = Any<std::vector<std::vector<properties::DensityRanges::Range>>>(),
       .shares = Any<std::vector<properties::DensityRanges::Range>>(),
       .gamma = Any<std::optional<double>>()});
  Keep<properties::DensityRanges::Range>({.low = Any<double>(), .high = Any<double>()});
  Keep<properties::Canonical>({.sample = Any<uint64_t>(),
                               .accepts = Any<std::function<bool(const BitMatrix&)>>(),
                               .error = Any<double>(),
                               .one_sided = Any<bool>()});
  Any<Property*>();
  Keep<absl::StatusOr<Property>>(ParseProperty(Any<std::string_view>()));
}

void GraphTestersTesterHeader() {
  Keep<TestOptions>({.proximity = Any<double>(),
                     .tolerance = Any<double>(),
                     .confidence = Any<double>(),
                     .seed = Any<std::optional<uint64_t>>()});
  static_assert(InOrder({Basis::kProved, Basis::kCalibrated, Basis::kAssumed}));
  Keep<Evidence>({.vertices = Any<uint64_t>(),
                  .queries = Any<uint64_t>(),
                  .confidence = Any<double>(),
                  .basis = Any<Basis>()});
  Keep<DistanceInterval>(
      {.estimate = Any<double>(), .lower = Any<double>(), .upper = Any<double>()});
  Keep<Witness>({.vertices = Any<std::vector<Vertex>>(),
                 .edges = Any<std::vector<std::pair<Vertex, Vertex>>>()});
  Keep<Verdict>({.accepted = Any<bool>(),
                 .evidence = Any<Evidence>(),
                 .density = Any<double>(),
                 .distance = Any<std::optional<DistanceInterval>>(),
                 .witness = Any<std::optional<Witness>>()});
  Keep<absl::StatusOr<Verdict>>(
      TestProperty(Any<const GraphRef&>(), Any<const Property&>(), Any<const TestOptions&>()));
  Keep<EstimateOptions>({.accuracy = Any<double>(),
                         .confidence = Any<double>(),
                         .seed = Any<std::optional<uint64_t>>()});
  Keep<DistanceEstimate>(
      {.distance = Any<DistanceInterval>(), .evidence = Any<Evidence>(), .density = Any<double>()});
  Keep<absl::StatusOr<DistanceEstimate>>(EstimateDistance(
      Any<const GraphRef&>(), Any<const Property&>(), Any<const EstimateOptions&>()));
}

void PrivacyAmplificationHeader() {
  Keep<absl::StatusOr<Rational>>(AmplifiedEpsilon(Any<const Rational&>(), Any<const Rational&>()));
  Keep<absl::StatusOr<Rational>>(
      EpsilonBeforeSampling(Any<const Rational&>(), Any<const Rational&>()));
}

void PrivacyBudgetHeader() {
  Keep<absl::StatusOr<Budget>>(Budget::Create(Any<const Rational&>(), Any<const Rational&>()));
  Keep<absl::StatusOr<Budget>>(Budget::Create(Any<const Rational&>()));
  Keep<absl::Status>(Any<const Budget&>().Check(Any<const PrivacyCost&>()));
  Keep<absl::Status>(Any<Budget&>().Charge(Any<const PrivacyCost&>()));
  Keep<const Rational&>(Any<const Budget&>().total_epsilon());
  Keep<const Rational&>(Any<const Budget&>().total_delta());
  Keep<Rational>(Any<const Budget&>().remaining_epsilon());
  Keep<Rational>(Any<const Budget&>().remaining_delta());
  Keep<std::span<const PrivacyCost>>(Any<const Budget&>().charges());
}

void PrivacyLedgerHeader() {
  Keep<absl::Status>(
      CreateLedger(Any<const std::string&>(), Any<const Rational&>(), Any<const Rational&>()));
  Keep<absl::Status>(CreateLedger(Any<const std::string&>(), Any<const Rational&>()));
  Keep<absl::StatusOr<Budget>>(ReadLedger(Any<const std::string&>()));
  Keep<absl::Status>(ChargeLedger(Any<const std::string&>(), Any<const PrivacyCost&>()));
}

void PrivacyPrivateTesterHeader() {
  Keep<PrivateVerdict>(
      {.accepted = Any<bool>(), .evidence = Any<Evidence>(), .flip_probability = Any<double>()});
  Keep<absl::StatusOr<Release<PrivateVerdict>>>(
      TestPrivately(Any<const GraphRef&>(), Any<const Property&>(), Any<const TestOptions&>(),
                    Any<const Rational&>()));
}

void PrivacyReleaseHeader() {
  Keep<PrivacyCost>({.epsilon = Any<Rational>(),
                     .delta = Any<Rational>(),
                     .method = Any<std::string>(),
                     .seeded = Any<bool>()});
  Keep<std::string>(ToJson(Any<const Release<Template>&>()));
}

void PrivacyReleaseOptionsHeader() {
  static_assert(
      InOrder({Method::kAuto, Method::kSample, Method::kDegree, Method::kLabels, Method::kExact}));
  Keep<ExactOptions>({.sample_size = Any<std::optional<uint64_t>>(),
                      .samples = Any<std::optional<uint64_t>>(),
                      .grid = Any<std::optional<int>>()});
  Keep<ReleaseOptions>({.parts = Any<int>(),
                        .epsilon = Any<Rational>(),
                        .delta = Any<Rational>(),
                        .method = Any<Method>(),
                        .labels = Any<std::vector<std::string>>(),
                        .max_degree = Any<std::optional<uint64_t>>(),
                        .gamma = Any<std::optional<Rational>>(),
                        .exact = Any<ExactOptions>(),
                        .seed = Any<std::optional<uint64_t>>(),
                        .progress = Any<Progress>()});
}

void PrivacyReleaseTemplateHeader() {
  Keep<absl::StatusOr<Release<Template>>>(
      ReleaseTemplate(Any<const Graph&>(), Any<const ReleaseOptions&>()));
  Keep<absl::StatusOr<Release<Template>>>(
      ReleaseTemplate(Any<const GraphRef&>(), Any<const ReleaseOptions&>()));
  Keep<ReleasePlan>({.privacy = Any<PrivacyCost>(),
                     .expected_error = Any<double>(),
                     .summary = Any<std::string>(),
                     .warning = Any<std::string>()});
  Keep<absl::StatusOr<ReleasePlan>>(PlanRelease(Any<uint64_t>(), Any<const ReleaseOptions&>()));
}

void PrivacySamplersHeader() {
  Keep<absl::StatusOr<bool>>(Bernoulli(Any<const Rational&>(), Any<RandomStream&>()));
  Keep<absl::StatusOr<bool>>(BernoulliExp(Any<const Rational&>(), Any<RandomStream&>()));
  Keep<absl::StatusOr<mpz_class>>(DiscreteLaplace(Any<const Rational&>(), Any<RandomStream&>()));
  Keep<absl::StatusOr<size_t>>(ExponentialMechanism(Any<std::span<const Rational>>(),
                                                    Any<const Rational&>(), Any<const Rational&>(),
                                                    Any<RandomStream&>()));
  Keep<absl::StatusOr<bool>>(
      RandomizedResponse(Any<bool>(), Any<const Rational&>(), Any<RandomStream&>()));
}

}  // namespace regula::released
