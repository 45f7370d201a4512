// What the sublinear benchmark runs on a graph, and how each run is measured.
#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <functional>
#include <string>

#include <regula/core/internal/status.h>
#include <regula/graph/fit.h>
#include <regula/graph/io/internal/store.h>
#include <regula/graph/testers/tester.h>
#include <regula/privacy/release_template.h>
#include <regula/tests/support/shapes.h>

namespace regula::internal {

inline constexpr int kParts = 4;

struct Measurement {
  std::string task;
  double seconds = 0;
  double queries = 0;
  double bytes = 0;
  double error = 0;
  // Why the task did not run, if it did not.
  std::string note = {};
};

// Counts the pairs that an oracle is asked about.
struct CountingOracle {
  uint64_t vertex_count() const { return graph.vertex_count(); }
  absl::StatusOr<BitMatrix> Induced(std::span<const Vertex> vertices) const {
    queries += vertices.size() * (vertices.size() - 1) / 2;
    return graph.Induced(vertices);
  }
  absl::StatusOr<BitMatrix> Between(std::span<const Vertex> rows,
                                    std::span<const Vertex> columns) const {
    queries += rows.size() * columns.size();
    return graph.Between(rows, columns);
  }

  GraphRef graph;
  mutable std::atomic<uint64_t> queries = 0;
};

// Each task is given a template that the graph has, and returns its own error.
struct Task {
  const char* name;
  absl::StatusOr<double> (*run)(const GraphRef& graph, const Template& truth);
};

inline absl::StatusOr<double> ReleaseError(const GraphRef& graph, const Template& truth) {
  REGULA_ASSIGN_OR_RETURN(
      const Release<Template> release,
      ReleaseTemplate(graph,
                      {.parts = kParts, .epsilon = 1, .method = Method::kSample, .seed = 1}));
  return MeanCellError(release.value, truth);
}

inline absl::StatusOr<double> SampledFitError(const GraphRef& graph, const Template& truth) {
  REGULA_ASSIGN_OR_RETURN(const SampledFit fit,
                          SampledFit::Create(graph, {.parts = kParts, .seed = 1}));
  return MeanCellError(fit.shape(), truth);
}

// The graph has the template's densities, so any distance that the tester finds is its error.
inline absl::StatusOr<double> TesterError(const GraphRef& graph, const Template& truth) {
  const Template densities = {.density = truth.density, .gamma = 1};
  REGULA_ASSIGN_OR_RETURN(const Verdict verdict,
                          TestProperty(graph, densities, {.proximity = 0.03, .seed = 1}));
  return verdict.distance.value_or(DistanceInterval{}).estimate;
}

inline constexpr std::array<Task, 3> kSublinearTasks = {
    {{"release", ReleaseError}, {"sampled fit", SampledFitError}, {"tester", TesterError}}};

inline Measurement Timed(const char* task, const std::function<absl::StatusOr<double>()>& run) {
  const auto start = std::chrono::steady_clock::now();
  const absl::StatusOr<double> error = run();
  return {
      .task = task,
      .seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
      .error = error.value_or(0),
      .note = std::string(error.status().message())};
}

inline Measurement Measure(const Task& task, const GraphRef& graph, const Template& truth) {
  const CountingOracle counted{graph};
  Measurement measured = Timed(task.name, [&] { return task.run(counted, truth); });
  measured.queries = static_cast<double>(counted.queries);
  return measured;
}

// Reads every edge, and so learns every pair, and sets `found` to the best equipartition's
// template.
inline Measurement FullPass(const std::function<absl::StatusOr<Graph>()>& load,
                            const Template* truth, Template& found) {
  double vertices = 0;
  Measurement measured = Timed("full pass", [&]() -> absl::StatusOr<double> {
    REGULA_ASSIGN_OR_RETURN(const Graph graph, load());
    vertices = static_cast<double>(graph.vertex_count());
    REGULA_ASSIGN_OR_RETURN(const Partition partition,
                            FitEquipartition(graph, {.parts = kParts, .seed = 1}));
    REGULA_ASSIGN_OR_RETURN(found, TemplateOf(graph, partition));
    return truth != nullptr ? MeanCellError(found, *truth) : 0;
  });
  measured.queries = vertices * (vertices - 1) / 2;
  return measured;
}

}  // namespace regula::internal
