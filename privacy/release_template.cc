#include <regula/core/internal/status.h>
#include <regula/privacy/internal/planning/outlook.h>
#include <regula/privacy/internal/planning/strategy.h>
#include <regula/privacy/internal/run_strategy.h>
#include <regula/privacy/release_template.h>

namespace regula {

using internal::ChooseStrategy;
using internal::Edges;
using internal::Strategy;

absl::StatusOr<Release<Template>> ReleaseTemplate(const Graph& graph,
                                                  const ReleaseOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const Strategy strategy,
                          ChooseStrategy(graph.vertex_count(), options, Edges::kListed));
  return RunStrategy(
      strategy, options,
      {.whole = [&] { return graph; }, .groups = [&](auto, auto) { return GraphRef(graph); }});
}

absl::StatusOr<Release<Template>> ReleaseTemplate(const GraphRef& graph,
                                                  const ReleaseOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const Strategy strategy,
                          ChooseStrategy(graph.vertex_count(), options, Edges::kComputed));
  return RunStrategy(strategy, options,
                     {.whole = [&] { return Graph::FromOracle(graph); },
                      .groups = [&](auto, auto) { return graph; }});
}

absl::StatusOr<ReleasePlan> PlanRelease(uint64_t vertices, const ReleaseOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const Strategy strategy,
                          ChooseStrategy(vertices, options, Edges::kListed));
  return OutlookOf(strategy);
}

}  // namespace regula
