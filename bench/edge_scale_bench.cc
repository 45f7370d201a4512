// The testers at the scale of edges: how often each is right, what it reads, and how that grows.
// An iteration is a new graph and a new sample. Time includes computing the planted graph's lists.
//
//   edge_scale_bench [--benchmark_filter=...] [TRIALS]
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <string>

#include <benchmark/benchmark.h>

#include <regula/bench/data.h>
#include <regula/datasets/planted_graph.h>
#include <regula/graph/io/read.h>
#include <regula/graph/testers/edge_scale.h>
#include <regula/tests/sparse/cases.h>

namespace regula {
namespace {

constexpr double kDegree = 100;

class Tally {
 public:
  explicit Tally(benchmark::State& state) : state_(state) {}

  void Add(const absl::StatusOr<Verdict>& verdict, bool has_it) {
    if (!verdict.ok()) return state_.SkipWithError(std::string(verdict.status().message()).c_str());
    Average("right", verdict->accepted == has_it ? 1 : 0);
    Average("queries", static_cast<double>(verdict->evidence.queries));
    if (verdict->distance) Average("distance", verdict->distance->estimate);
    benchmark::Counter& most = state_.counters["most_read"];
    most = std::max<double>(most, verdict->evidence.read);
  }

 private:
  void Average(const std::string& name, double value) {
    state_.counters[name] = {state_.counters[name] + value, benchmark::Counter::kAvgIterations};
  }

  benchmark::State& state_;
};

void RunCase(benchmark::State& state, const test::EdgeScaleCase& example, double proximity) {
  Tally tally(state);
  for (uint64_t seed = 1; state.KeepRunning(); ++seed) {
    const absl::StatusOr<PlantedGraph> graph =
        PlantedGraph::Create(example.graph, *example.graph.vertices, seed);
    tally.Add(graph.ok() ? TestAtEdgeScale(*graph, example.property,
                                           {.proximity = proximity, .seed = ~seed})
                         : graph.status(),
              example.has_it);
  }
}

void RunFile(benchmark::State& state, const std::string& name, bool randomize) {
  const absl::StatusOr<NamedGraph> named = ReadGraph(bench::DataPath(name));
  if (!named.ok()) return state.SkipWithError(std::string(named.status().message()).c_str());
  const Graph& graph = named->graph;
  if (randomize) {
    const double degree = 2.0 * graph.edge_count() / graph.vertex_count();
    return RunCase(
        state,
        {"", properties::Quasirandom{}, test::RandomGraph(graph.vertex_count(), degree), true},
        test::kCaseProximity);
  }
  Tally tally(state);
  for (uint64_t seed = 1; state.KeepRunning(); ++seed) {
    tally.Add(TestAtEdgeScale(graph, properties::Quasirandom{},
                              {.proximity = test::kCaseProximity, .seed = seed}),
              /*has_it=*/false);
  }
}

template <typename... Arguments>
void Add(const std::string& name, int trials, const Arguments&... arguments) {
  benchmark::RegisterBenchmark(name.c_str(), arguments...)
      ->Iterations(trials)
      ->Unit(benchmark::kMillisecond);
}

// Each tester on the graph that costs it most, and two on a stark graph that settles it early.
void AddGrowth(int exponent) {
  const auto n = static_cast<uint64_t>(std::pow(10, exponent));
  const Template random = test::RandomGraph(n, kDegree);
  const Template two = test::Communities(n, 2, kDegree, 0.9);
  const Template bipartite = test::Communities(n, 2, kDegree, 0);
  const auto add = [&](const test::EdgeScaleCase& example, double proximity) {
    Add("growth/" + example.name + "/1e" + std::to_string(exponent), 1, RunCase, example,
        proximity);
  };
  add({"bipartite", properties::Bipartite{}, bipartite, true}, 0.2);
  add({"triangle_free", properties::TriangleFree{}, bipartite, true}, 0.2);
  add({"quasirandom_stark", properties::Quasirandom{}, two}, 0.2);
  add({"quasirandom_at_0.5", properties::Quasirandom{}, random, true}, 0.5);
  add({"quasirandom", properties::Quasirandom{}, random, true}, 0.2);
  add({"max_cut_stark", properties::MaxCut{0.9}, bipartite, true}, 0.2);
  add({"max_cut", properties::MaxCut{0.9}, random}, 0.2);
  add({"template", two, two, true}, 0.2);
}

}  // namespace
}  // namespace regula

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  const int trials = argc > 1 ? std::max(1, std::atoi(argv[1])) : 20;
  for (const auto& example : regula::test::EdgeScaleCases(1'000'000, regula::kDegree)) {
    regula::Add(example.name, trials, regula::RunCase, example, regula::test::kCaseProximity);
  }
  for (const std::string name : {"gc-sbm-50000", "twitter-ego"}) {
    regula::Add("real/" + name, trials, regula::RunFile, "sparse/" + name + ".txt.gz", false);
    regula::Add("random_like/" + name, trials, regula::RunFile, "sparse/" + name + ".txt.gz", true);
  }
  for (const int exponent : {6, 7, 8, 10}) regula::AddGrowth(exponent);
  benchmark::RunSpecifiedBenchmarks();
}
