#include <algorithm>
#include <cmath>
#include <variant>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/sampling.h>
#include <regula/core/internal/status.h>
#include <regula/graph/sparse/internal/edge_testers.h>
#include <regula/privacy/internal/spending.h>
#include <regula/privacy/internal/trusted/sample_mechanism.h>
#include <regula/privacy/private_edge_scale.h>

namespace regula {
namespace {

absl::Status CheckHasPrivateTester(const Property& property, const TestOptions& options) {
  REGULA_RETURN_IF_ERROR(internal::CheckEdgeScaleTest(property, options));
  if (options.tolerance == 0 && (std::holds_alternative<properties::Bipartite>(property) ||
                                 std::holds_alternative<properties::TriangleFree>(property))) {
    return absl::OkStatus();
  }
  return internal::Invalid(
      "at the scale of edges only bipartite and triangle-free, with no tolerance, can be tested "
      "privately. The other testers follow edges, which reach a hub far more often than a uniform "
      "sample does, so no proof covers them. Publish a private template and examine that, or ",
      internal::Option("call TestAtEdgeScale", "drop --epsilon"));
}

// These doubles only size the sample and describe the answer. The noise is set in exact arithmetic.
// Half of the chance of error goes on the flip, and half on a sample with no witness.
absl::StatusOr<PrivateEdgeScaleVerdict> PlanVertexSample(bool triangles, const TestOptions& options,
                                                         uint64_t n, const Rational& epsilon) {
  constexpr double kMaxDrawn = 0x1p20;
  // The sample's mean degree, times the proximity, at which far graphs show an odd cycle.
  constexpr double kCycleDegree = 0.8;
  const auto vertices = static_cast<double>(n);
  const double error = (1 - options.confidence) / 2;
  const double gain = std::expm1(epsilon.ToDouble());
  const double drawn =
      std::floor(std::min({vertices * gain * error / (1 - 2 * error), vertices, kMaxDrawn}));
  const double rate = drawn / vertices;
  // Janson's inequality, on the Pm/3 edge-disjoint triangles of a far graph: see docs/testing.md.
  const double exponent = -std::log(error);
  const double least_degree = triangles ? 12 * exponent / (options.proximity * drawn * rate * rate)
                                        : kCycleDegree / (options.proximity * rate);
  const double largest_share = options.proximity * rate / (9 * exponent);
  // A vertex of the mean degree has the share 2/n of the edges.
  if (!(least_degree < vertices / 2 && largest_share * vertices >= 2)) {
    return internal::Invalid(internal::Commas(n),
                             " vertices are too few for a private test at the scale of edges at ",
                             "epsilon ", epsilon, ": it could draw only ",
                             internal::Commas(static_cast<uint64_t>(drawn)), " of them; raise ",
                             internal::Option("epsilon", "--epsilon"), " or ",
                             internal::Option("proximity", "--proximity"), ", or lower ",
                             internal::Option("confidence", "--confidence"));
  }
  return PrivateEdgeScaleVerdict{.verdict = {.evidence = {.vertices = static_cast<uint64_t>(drawn),
                                                          .confidence = options.confidence,
                                                          .read = rate},
                                             .flip_probability = rate / (gain + 2 * rate)},
                                 .least_mean_degree = least_degree,
                                 .largest_share = largest_share};
}

// Each edge is tried from its end of higher degree, by the list of the other: O(m^1.5) in all.
bool HasTriangle(const Graph& graph) {
  std::vector<Vertex> marked_by(graph.vertex_count(), graph.vertex_count());
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const uint32_t v : graph.neighbors(u)) marked_by[v] = u;
    const auto closes = [&](uint32_t w) { return marked_by[w] == u; };
    for (const uint32_t v : graph.neighbors(u)) {
      if (graph.degree(v) <= graph.degree(u) && std::ranges::any_of(graph.neighbors(v), closes)) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace

absl::StatusOr<Release<PrivateEdgeScaleVerdict>> TestPrivatelyAtEdgeScale(
    GraphSource& source, const Property& property, const TestOptions& options,
    const Rational& epsilon, const std::optional<std::string>& ledger) {
  constexpr auto kPolicy = internal::IfNotPrivate::kRefuse;
  REGULA_RETURN_IF_ERROR(CheckHasPrivateTester(property, options));
  REGULA_RETURN_IF_ERROR(internal::CheckPositive("epsilon", epsilon));
  internal::GraphAccess& graph = source.access();
  REGULA_ASSIGN_OR_RETURN(const uint64_t n, PublicVertexCount(graph, kPolicy));
  const bool triangles = std::holds_alternative<properties::TriangleFree>(property);
  REGULA_ASSIGN_OR_RETURN(PrivateEdgeScaleVerdict result,
                          PlanVertexSample(triangles, options, n, epsilon));
  const uint64_t drawn = result.verdict.evidence.vertices;
  const auto run = [&](internal::Curator& curator,
                       PrivacyCost&) -> absl::StatusOr<PrivateEdgeScaleVerdict> {
    REGULA_ASSIGN_OR_RETURN(const NeighborRef lists, graph.Neighbors());
    const std::vector<Vertex> sample = internal::SampleDistinct(n, drawn, curator.random());
    REGULA_ASSIGN_OR_RETURN(const std::vector<Edge> edges, internal::EdgesAmong(lists, sample));
    REGULA_ASSIGN_OR_RETURN(const Graph induced, Graph::FromEdges(drawn, edges));
    const bool secret = triangles ? !HasTriangle(induced) : internal::OddCycleOf(induced).empty();
    REGULA_ASSIGN_OR_RETURN(result.verdict.accepted,
                            FlipAnswer(secret, drawn, n, epsilon, curator));
    return result;
  };
  return internal::Spend<PrivateEdgeScaleVerdict>(graph, {.epsilon = epsilon, .method = "test"},
                                                  options.seed, ledger, kPolicy, run);
}

}  // namespace regula
