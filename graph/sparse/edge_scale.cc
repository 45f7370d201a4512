#include <algorithm>
#include <optional>
#include <variant>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/graph/sparse/internal/edge_testers.h>
#include <regula/graph/testers/edge_scale.h>
#include <regula/graph/testers/internal/check_property.h>

namespace regula {
namespace internal {
namespace {

absl::Status NotAtEdgeScale() {
  return Invalid(
      "at the scale of edges a graph can be tested for templates, quasirandom, max-cut:D, "
      "triangle-free and bipartite; test for other properties ",
      Option("with TestProperty", "with --scale pairs"));
}

struct EdgeTester {
  absl::StatusOr<Verdict> operator()(const auto& /*property*/) const { return NotAtEdgeScale(); }

  absl::StatusOr<Verdict> operator()(const properties::Bipartite& /*property*/) const {
    return question.one_sided() ? SearchForOddCycle(question, random)
                                : TestCut(question, 1, random);
  }
  absl::StatusOr<Verdict> operator()(const properties::TriangleFree& /*property*/) const {
    return question.one_sided() ? SearchForTriangle(question, random)
                                : EstimateTriangles(question, random);
  }
  absl::StatusOr<Verdict> operator()(const properties::MaxCut& cut) const {
    return TestCut(question, cut.share, random);
  }
  absl::StatusOr<Verdict> operator()(const properties::Quasirandom& /*property*/) const {
    return TestQuasirandom(question, random);
  }
  absl::StatusOr<Verdict> operator()(const Template& shape) const {
    return TestTemplate(question, shape, random);
  }

  // The nearest decides. The chance of error is shared out among them.
  absl::StatusOr<Verdict> operator()(const properties::AnyTemplate& any) const {
    EdgeQuestion each = question;
    each.options.confidence =
        1 - (1 - question.options.confidence) / static_cast<double>(any.templates.size());
    std::optional<Verdict> nearest;
    absl::Status undecided;
    uint64_t vertices = 0;
    for (const Template& shape : any.templates) {
      const absl::StatusOr<Verdict> verdict = TestTemplate(each, shape, random);
      if (absl::IsFailedPrecondition(verdict.status())) {
        undecided = verdict.status();
        continue;
      }
      REGULA_RETURN_IF_ERROR(verdict.status());
      vertices += verdict->evidence.vertices;
      if (!nearest || verdict->distance->estimate < nearest->distance->estimate) nearest = *verdict;
      if (nearest->accepted && !question.estimate) break;
    }
    if (!nearest || question.estimate || !nearest->accepted) REGULA_RETURN_IF_ERROR(undecided);
    nearest->evidence = question.Calibrated(true, vertices).evidence;
    return *nearest;
  }

  const EdgeQuestion& question;
  FastRandom& random;
};

absl::StatusOr<Verdict> AskAtEdgeScale(const NeighborRef& graph, const Property& property,
                                       const TestOptions& options, bool estimate) {
  constexpr uint64_t kMostSummedDegrees = uint64_t{1} << 16;
  REGULA_RETURN_IF_ERROR(CheckEdgeScaleTest(property, options));
  EdgeQuestion question = {graph.WithOwnCount(), {}, options, estimate};
  FastRandom random(RandomStream::From(options.seed).Next());
  REGULA_ASSIGN_OR_RETURN(question.size, MeasureSize(question.graph, kMostSummedDegrees, random));
  if (graph.vertex_count() > 0) REGULA_RETURN_IF_ERROR(SpotCheckSymmetry(question.graph, random));
  if (question.size.edges == 0 || graph.vertex_count() < 2) {
    return absl::FailedPreconditionError(Cat(
        "this graph is too sparse to decide: ", question.size.counted ? "it has" : "a sample has",
        " no edges, and at this scale distances are shares of them"));
  }
  REGULA_ASSIGN_OR_RETURN(Verdict verdict, std::visit(EdgeTester{question, random}, property));
  const QueryCount queries = question.graph.queries();
  verdict.evidence.queries = queries.total();
  verdict.evidence.entries = queries.entries;
  verdict.evidence.read = static_cast<double>(queries.entries) / question.size.entries();
  verdict.density = question.size.edges / question.size.pairs();
  return verdict;
}

absl::Status CheckEdgeScaleProperty(const Property& property) {
  if (const auto* cut = std::get_if<properties::MaxCut>(&property)) {
    if (cut->share > 0 && cut->share <= 1) return absl::OkStatus();
    return Invalid(
        "at the scale of edges, max-cut:D asks for a cut with the share D of the edges, ",
        "so D must be above 0 and at most 1, not ", cut->share);
  }
  using properties::AnyTemplate, properties::Bipartite, properties::Quasirandom,
      properties::TriangleFree;
  const auto is_one_of = [&]<typename... Kinds>() {
    return (std::holds_alternative<Kinds>(property) || ...);
  };
  if (is_one_of.operator()<Bipartite, TriangleFree, Quasirandom, Template, AnyTemplate>()) {
    return CheckProperty(property);
  }
  return NotAtEdgeScale();
}

}  // namespace

absl::Status CheckEdgeScaleTest(const Property& property, const TestOptions& options) {
  if (!(options.proximity > 0 && options.proximity < 1)) {
    return Invalid(Option("proximity", "--proximity"),
                   " is a share of the edges, so it must be above 0 and below 1, not ",
                   options.proximity);
  }
  if (!(options.tolerance >= 0 && options.tolerance < 1)) {
    return Invalid(Option("tolerance", "--tolerance"),
                   " is a share of the edges, so it must be at least 0 and below 1, not ",
                   options.tolerance);
  }
  if (!(options.confidence > 0 && options.confidence < 1)) {
    return Invalid(Option("confidence", "--confidence"), " must be above 0 and below 1, not ",
                   options.confidence);
  }
  return CheckEdgeScaleProperty(property);
}

}  // namespace internal

absl::StatusOr<Property> ParseEdgeScaleProperty(std::string_view name) {
  REGULA_ASSIGN_OR_RETURN(Property property, internal::PropertyNamed(name));
  REGULA_RETURN_IF_ERROR(internal::CheckEdgeScaleProperty(property));
  return property;
}

absl::StatusOr<Verdict> TestAtEdgeScale(const NeighborRef& graph, const Property& property,
                                        const TestOptions& options) {
  return internal::AskAtEdgeScale(graph, property, options, /*estimate=*/false);
}

absl::StatusOr<DistanceEstimate> EstimateAtEdgeScale(const NeighborRef& graph,
                                                     const Property& property,
                                                     const EstimateOptions& options) {
  if (!(options.accuracy > 0 && options.accuracy < 0.5)) {
    return internal::Invalid(internal::Option("accuracy", "half of --proximity"),
                             " must be above 0 and below 1/2, not ", options.accuracy);
  }
  const TestOptions as_test = {
      .proximity = 2 * options.accuracy, .confidence = options.confidence, .seed = options.seed};
  REGULA_ASSIGN_OR_RETURN(const Verdict verdict,
                          internal::AskAtEdgeScale(graph, property, as_test, /*estimate=*/true));
  return DistanceEstimate{
      .distance = *verdict.distance, .evidence = verdict.evidence, .density = verdict.density};
}

}  // namespace regula
