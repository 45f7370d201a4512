#include <algorithm>
#include <chrono>
#include <cmath>
#include <functional>
#include <variant>

#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/graph/fit.h>
#include <regula/graph/neighbor_fit.h>
#include <regula/graph/sparse/internal/edge_testers.h>
#include <regula/graph/testers/edge_scale.h>
#include <regula/privacy/benchmark.h>
#include <regula/privacy/benchmark/internal/meter.h>
#include <regula/privacy/benchmark/internal/share_kept.h>
#include <regula/privacy/release_template.h>

namespace regula::internal {
namespace {

// What a task finds: a table, a distance from quasirandom in edits, or whether it is bipartite.
using Answer = std::variant<Template, double, bool>;

struct Trial {
  const Meter& graph;
  int parts;
  double setting;
  uint64_t seed;
};

struct Task {
  const char* name;
  std::vector<double> settings;
  absl::StatusOr<Answer> (*run)(const Trial&);
};

absl::StatusOr<Answer> FitByReading(const Trial& trial) {
  REGULA_ASSIGN_OR_RETURN(
      const NeighborFit fit,
      NeighborFit::Create(trial.graph, {trial.parts, trial.setting, trial.seed}));
  return fit.shape();
}

absl::StatusOr<Answer> FitBySample(const Trial& trial) {
  const auto sample = static_cast<uint64_t>(trial.setting);
  REGULA_ASSIGN_OR_RETURN(const SampledFit fit,
                          SampledFit::Create(trial.graph, {trial.parts, sample, trial.seed}));
  return fit.shape();
}

absl::StatusOr<Answer> DistanceByPairs(const Trial& trial) {
  REGULA_ASSIGN_OR_RETURN(const DistanceEstimate found,
                          EstimateDistance(trial.graph, properties::Quasirandom{},
                                           {.accuracy = trial.setting / 2, .seed = trial.seed}));
  return found.distance.estimate * std::pow(trial.graph.vertex_count(), 2);
}

absl::StatusOr<Answer> DistanceByEdges(const Trial& trial) {
  REGULA_ASSIGN_OR_RETURN(const DistanceEstimate found,
                          EstimateAtEdgeScale(trial.graph, properties::Quasirandom{},
                                              {.accuracy = trial.setting / 2, .seed = trial.seed}));
  return found.distance.estimate * found.density * std::pow(trial.graph.vertex_count(), 2) / 2;
}

absl::StatusOr<Answer> BipartiteByWalks(const Trial& trial) {
  REGULA_ASSIGN_OR_RETURN(const Verdict verdict,
                          TestAtEdgeScale(trial.graph, properties::Bipartite{},
                                          {.proximity = trial.setting, .seed = trial.seed}));
  return Answer(verdict.accepted);
}

absl::StatusOr<Answer> ReleaseBySample(const Trial& trial) {
  REGULA_ASSIGN_OR_RETURN(const Release<Template> release,
                          ReleaseTemplate(trial.graph, {.parts = trial.parts,
                                                        .epsilon = trial.setting,
                                                        .method = Method::kSample,
                                                        .seed = trial.seed}));
  return release.value;
}

std::vector<Task> SampledTasks() {
  return {{"fit --read", {0.005, 0.01, 0.02, 0.05, 0.1, 0.2}, FitByReading},
          {"fit --sample", {250, 500, 1000, 2000, 4000}, FitBySample},
          {"test quasirandom", {0.1, 0.05, 0.03}, DistanceByPairs},
          {"test quasirandom --scale edges", {0.8, 0.6, 0.4, 0.3, 0.2}, DistanceByEdges},
          {"test bipartite --scale edges", {0.4, 0.1, 0.025}, BipartiteByWalks},
          {"release --method sample", {0.5, 1, 2, 4}, ReleaseBySample}};
}

template <typename Work>
auto Timed(double& seconds, const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  auto result = work();
  seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

// What reading everything finds, and how far an answer is from it.
struct FullPass {
  const Graph& graph;
  Partition partition;
  double edits = 0;
  bool bipartite = false;

  double operator()(const Template& table) const {
    // A search for the table's own parts gains a few hundredths, and a pass over the graph a round.
    constexpr uint64_t kMostRounds = 8;
    constexpr uint64_t kSearchedEdges = uint64_t{1} << 25;
    const uint64_t rounds = std::min(kMostRounds, kSearchedEdges / (graph.edge_count() + 1));
    return std::max(0.0, 1 - ShareKept(graph, partition, table, static_cast<int>(rounds)));
  }
  double operator()(double found) const {
    return std::abs(found - edits) / std::max(1.0, static_cast<double>(graph.edge_count()));
  }
  double operator()(bool accepted) const { return accepted == bipartite ? 0 : 1; }
};

class BenchmarkRunner {
 public:
  BenchmarkRunner(const BenchmarkedGraph& graph, const BenchmarkOptions& options)
      : graph_(graph), options_(options), random_(RandomStream::From(options.seed).Next()) {}

  absl::StatusOr<BenchmarkRun> RunFullPass() {
    const Graph& graph = *graph_.stored;
    BenchmarkRun run = WholeRun("full pass", "");
    REGULA_ASSIGN_OR_RETURN(Partition partition, Timed(run.seconds, [&] {
                              return FitEquipartition(
                                  graph, {.parts = options_.parts, .seed = random_.Next()});
                            }));
    REGULA_ASSIGN_OR_RETURN(const double share, DistanceFromQuasirandom(graph, random_));
    full_.emplace(FullPass{graph, std::move(partition),
                           share * static_cast<double>(graph.edge_count()),
                           OddCycleOf(graph).empty()});
    run.error = 0;
    return run;
  }

  // The method that a release chooses for itself, which may read every edge.
  BenchmarkRun RunWholeRelease() {
    return MedianOf([&] {
      BenchmarkRun run = WholeRun("release", "1");
      const absl::StatusOr<Release<Template>> release = Timed(run.seconds, [&] {
        return ReleaseTemplate(*graph_.stored,
                               {.parts = options_.parts, .epsilon = 1, .seed = random_.Next()});
      });
      run.refusal = std::string(release.status().message());
      if (release.ok()) run.error = (*full_)(release->value);
      return run;
    });
  }

  BenchmarkRun Run(const Task& task, double setting) {
    return MedianOf([&] {
      const Meter meter(graph_);
      BenchmarkRun run = {.task = task.name, .setting = Cat(setting)};
      const absl::StatusOr<Answer> answer = Timed(run.seconds, [&] {
        return task.run({meter, options_.parts, setting, random_.Next()});
      });
      run.refusal = std::string(answer.status().message());
      run.sampled_vertices = meter.vertices();
      run.entries = meter.entries();
      run.pairs = meter.pairs();
      run.bytes = meter.bytes();
      if (answer.ok() && full_) run.error = std::visit(*full_, *answer);
      return run;
    });
  }

 private:
  BenchmarkRun WholeRun(const char* task, const char* setting) const {
    return {.task = task,
            .setting = setting,
            .sampled_vertices = graph_.vertices,
            .entries = 2 * graph_.stored->edge_count(),
            .bytes = Meter(graph_).all_bytes()};
  }

  BenchmarkRun MedianOf(const std::function<BenchmarkRun()>& measure) const {
    std::vector<BenchmarkRun> runs;
    for (int repeat = 0; repeat < options_.repeats; ++repeat) {
      const BenchmarkRun& run = runs.emplace_back(measure());
      if (!run.refusal.empty()) {
        return {.task = run.task, .setting = run.setting, .refusal = run.refusal};
      }
    }
    BenchmarkRun median = runs.front();
    const auto take = [&](auto... fields) {
      ((std::ranges::sort(runs, {}, fields), median.*fields = runs[runs.size() / 2].*fields), ...);
    };
    take(&BenchmarkRun::sampled_vertices, &BenchmarkRun::entries, &BenchmarkRun::pairs,
         &BenchmarkRun::bytes, &BenchmarkRun::seconds, &BenchmarkRun::error);
    return median;
  }

  const BenchmarkedGraph& graph_;
  const BenchmarkOptions& options_;
  FastRandom random_;
  std::optional<FullPass> full_;
};

absl::Status CheckBenchmarkOptions(const BenchmarkOptions& options) {
  constexpr int kMaxParts = 32;
  constexpr int kMaxRepeats = 100;
  if (options.parts < 1 || options.parts > kMaxParts) {
    return Invalid(Option("parts", "-k"), " must be from 1 to ", kMaxParts, ", not ",
                   options.parts);
  }
  if (options.repeats < 1 || options.repeats > kMaxRepeats) {
    return Invalid(Option("repeats", "--repeats"), " must be from 1 to ", kMaxRepeats, ", not ",
                   options.repeats);
  }
  return absl::OkStatus();
}

}  // namespace
}  // namespace regula::internal

absl::StatusOr<regula::Benchmark> regula::RunBenchmark(GraphSource& source,
                                                       const BenchmarkOptions& options) {
  REGULA_RETURN_IF_ERROR(internal::CheckBenchmarkOptions(options));
  internal::BenchmarkedGraph graph;
  REGULA_ASSIGN_OR_RETURN(graph.vertices, source.VertexCount());
  const absl::StatusOr<const NamedGraph*> named = source.Stored();
  if (named.ok()) {
    graph.stored = &(*named)->graph;
    graph.pairs = *graph.stored;
    graph.lists = *graph.stored;
  } else if (source.IsComputed()) {
    if (const absl::StatusOr<GraphRef> pairs = source.Oracle(); pairs.ok()) graph.pairs = *pairs;
    if (const absl::StatusOr<NeighborRef> lists = source.Neighbors(); lists.ok())
      graph.lists = *lists;
  } else {
    return named.status();
  }
  Benchmark benchmark = {.vertices = graph.vertices,
                         .edges = graph.lists ? graph.lists->edge_count() : std::nullopt,
                         .parts = options.parts,
                         .repeats = options.repeats};
  internal::BenchmarkRunner runner(graph, options);
  if (named.ok()) {
    REGULA_ASSIGN_OR_RETURN(benchmark.runs.emplace_back(), runner.RunFullPass());
  } else {
    benchmark.runs.push_back(
        {.task = "full pass", .refusal = std::string(named.status().message())});
  }
  const std::vector<internal::Task> tasks = internal::SampledTasks();
  for (size_t t = 0; t < tasks.size(); ++t) {
    for (const double setting : tasks[t].settings) {
      benchmark.runs.push_back(runner.Run(tasks[t], setting));
    }
    if (options.progress)
      options.progress(static_cast<double>(t + 1) / static_cast<double>(tasks.size() + 1));
  }
  if (named.ok()) benchmark.runs.push_back(runner.RunWholeRelease());
  if (options.progress) options.progress(1);
  return benchmark;
}
