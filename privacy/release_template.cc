#include <utility>

#include <regula/core/internal/option.h>
#include <regula/graph/io/labels.h>
#include <regula/privacy/internal/planning/forecast.h>
#include <regula/privacy/internal/run_strategy.h>
#include <regula/privacy/internal/spending.h>
#include <regula/privacy/release_template.h>

namespace regula {
namespace {

using internal::GraphTraits;
using internal::IfNotPrivate;
using internal::Strategy;

// The labels that are given by name, in the order of the vertices.
absl::StatusOr<Labels> MatchLabels(const ReleaseOptions& options, absl::StatusOr<NamedGraph> names,
                                   const std::string& vertex_column = {}) {
  REGULA_RETURN_IF_ERROR(names.status());
  if (options.label_file) {
    return ReadLabels(*options.label_file, *names,
                      {.column = options.label_column, .vertex_column = vertex_column});
  }
  REGULA_ASSIGN_OR_RETURN(auto values, LabelsByName(options.labels_by_name, *names));
  return Labels{std::move(values), {}};
}

bool HasLabelsByName(const ReleaseOptions& options) {
  return options.label_file || !options.labels_by_name.empty();
}

// The options with any labels given by name put in `labels`. They name every vertex, so they can be
// matched against a graph that names none.
absl::StatusOr<ReleaseOptions> WithLabelsInPlace(uint64_t vertices, ReleaseOptions options) {
  if (!HasLabelsByName(options)) return options;
  REGULA_RETURN_IF_ERROR(internal::CheckOptions(options));
  REGULA_ASSIGN_OR_RETURN(const Graph empty, Graph::FromEdges(vertices, {}));
  REGULA_ASSIGN_OR_RETURN(Labels labels,
                          MatchLabels(options, NamedGraph{.graph = empty,
                                                          .names = VertexNames::Numbered(vertices),
                                                          .vertex_set = VertexSet::kCounted}));
  options.labels = std::move(labels.values);
  options.label_file.reset();
  options.labels_by_name.clear();
  return options;
}

absl::StatusOr<Release<Template>> ReleaseFrom(internal::GraphAccess& graph,
                                              const ReleaseOptions& options, IfNotPrivate policy) {
  Collective& ranks = graph.ranks();
  REGULA_RETURN_IF_ERROR(ranks.Agree(internal::CheckOptions(options)));
  REGULA_ASSIGN_OR_RETURN(const uint64_t vertices, PublicVertexCount(graph, policy));
  if (!options.labels.empty() && graph.HasOnlyCount()) {
    return internal::Invalid(
        "with only a count of the vertices, their order can depend on the edges; in place of "
        "labels give labels_by_name or label_file, or read the graph with a vertex_file");
  }
  Labels matched;
  if (HasLabelsByName(options)) {
    const std::string file = options.label_file.value_or("");
    REGULA_RETURN_IF_ERROR(internal::CheckSameOnAllRanks(ranks, std::span(&file, 1)));
    REGULA_ASSIGN_OR_RETURN(matched, ranks.Agree(MatchLabels(options, graph.NamesForLabels(file),
                                                             graph.vertex_column())));
  }
  const GraphTraits traits = {vertices, graph.IsComputed(), graph.HasLists()};
  REGULA_ASSIGN_OR_RETURN(
      const Strategy strategy,
      ranks.Agree(ChooseStrategy(traits, options,
                                 HasLabelsByName(options) ? matched.values : options.labels)));
  const auto run = [&](internal::Curator& curator, PrivacyCost& cost) -> absl::StatusOr<Template> {
    if (options.on_plan) {
      ReleasePlan plan = Forecast(strategy);
      for (const std::string& warning : matched.warnings) {
        plan.warning += internal::Cat(plan.warning.empty() ? "" : "\n", warning);
      }
      options.on_plan(plan);
    }
    REGULA_ASSIGN_OR_RETURN(internal::Outcome outcome,
                            RunStrategy(graph, strategy, options, curator));
    cost.method = MethodName(outcome.method);
    return std::move(outcome.shape);
  };
  return internal::Spend<Template>(graph, strategy.cost, options.seed, options.ledger, policy, run);
}

// Without labels, `labels` is planned for equal groups.
absl::StatusOr<ReleasePlan> PlanOrGuess(uint64_t vertices, ReleaseOptions options, Method method) {
  options.method = method;
  REGULA_ASSIGN_OR_RETURN(const Strategy strategy,
                          method == Method::kLabels && options.labels.empty()
                              ? internal::StrategyForEqualGroups(vertices, options)
                              : ChooseStrategy(GraphTraits{vertices}, options, options.labels));
  return Forecast(strategy);
}

}  // namespace

absl::StatusOr<Release<Template>> ReleaseTemplate(GraphSource& source,
                                                  const ReleaseOptions& options) {
  return ReleaseFrom(source.access(), options, IfNotPrivate::kRefuse);
}

absl::StatusOr<Release<Template>> ReleaseTemplate(const NamedGraph& graph,
                                                  const ReleaseOptions& options) {
  return ReleaseFrom(GraphSource(graph).access(), options, IfNotPrivate::kRefuse);
}

absl::StatusOr<Release<Template>> ReleaseTemplate(const Graph& graph,
                                                  const ReleaseOptions& options) {
  return ReleaseFrom(GraphSource(graph).access(), options, IfNotPrivate::kMark);
}

absl::StatusOr<Release<Template>> ReleaseTemplate(const GraphRef& graph,
                                                  const ReleaseOptions& options) {
  return ReleaseFrom(GraphSource::FromOracle(graph).access(), options, IfNotPrivate::kMark);
}

absl::StatusOr<ReleasePlan> PlanRelease(uint64_t vertices, const ReleaseOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const ReleaseOptions placed, WithLabelsInPlace(vertices, options));
  REGULA_ASSIGN_OR_RETURN(const Strategy strategy,
                          ChooseStrategy(GraphTraits{vertices}, placed, placed.labels));
  if (options.ledger) REGULA_RETURN_IF_ERROR(CheckLedger(*options.ledger, strategy.cost));
  return Forecast(strategy);
}

absl::StatusOr<MethodComparison> CompareMethods(uint64_t vertices, const ReleaseOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const ReleaseOptions placed, WithLabelsInPlace(vertices, options));
  const bool bounded = placed.max_degree && placed.method == Method::kAuto;
  MethodComparison comparison;
  REGULA_ASSIGN_OR_RETURN(comparison.chosen,
                          PlanOrGuess(vertices, placed, bounded ? Method::kLabels : placed.method));
  for (const Method method : internal::AllMethods()) {
    if (method != Method::kLabels && !placed.labels.empty()) continue;
    ReleaseOptions fitting = placed;
    if (method != Method::kLabels) fitting.max_degree.reset();
    if (method != Method::kExact) fitting.exact = {};
    comparison.methods.emplace_back(method, PlanOrGuess(vertices, std::move(fitting), method));
  }
  return comparison;
}

}  // namespace regula
