// How often each tester is right at proximity 0.03, on planted graphs of a billion vertices. An
// iteration is a new graph and a new sample. `in_private` is the same at epsilon 0.01, untimed.
//
//   ./dev bench tester_accuracy [--benchmark_filter=TESTER] [TRIALS [FIRST-SEED]]
#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

#include <absl/strings/numbers.h>
#include <benchmark/benchmark.h>

#include <regula/datasets/planted_graph.h>
#include <regula/graph/testers/tester.h>
#include <regula/privacy/private_tester.h>
#include <regula/tests/testers/cases.h>

namespace regula {
namespace {

void MeasureAccuracy(benchmark::State& state, size_t index, uint64_t seed) {
  benchmark::UserCounters& counters = state.counters;
  std::vector<double> distances;
  for (; state.KeepRunning(); ++seed) {
    state.PauseTiming();
    const test::TesterCase trial = test::TesterCases(seed)[index];
    const PlantedGraph graph = PlantedGraph::Create(trial.planted, 1'000'000'000, seed).value();
    TestOptions options = {
        .proximity = test::kCaseProximity, .tolerance = trial.tolerance, .seed = 2 * seed + 1};
    const auto release = TestPrivately(graph, trial.property, options, 0.01);
    options.seed = 2 * seed;
    state.ResumeTiming();
    const absl::StatusOr<Verdict> verdict = TestProperty(graph, trial.property, options);
    if (!verdict.ok() || !release.ok()) return state.SkipWithError("the test was refused");
    counters["right"] += verdict->accepted == trial.accept ? 1 : 0;
    counters["in_private"] += release->value.accepted == trial.accept ? 1 : 0;
    counters["queries"] =
        std::max<double>(counters["queries"], static_cast<double>(verdict->evidence.queries));
    if (verdict->distance) distances.push_back(verdict->distance->estimate);
  }
  if (distances.empty()) return;
  counters["least_estimate"] = std::ranges::min(distances);
  counters["most_estimate"] = std::ranges::max(distances);
}

}  // namespace
}  // namespace regula

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  int trials = 100;
  uint64_t first_seed = 1000;
  if ((argc > 1 && !(absl::SimpleAtoi(argv[1], &trials) && trials > 0)) ||
      (argc > 2 && !absl::SimpleAtoi(argv[2], &first_seed))) {
    std::cerr << "usage: tester_accuracy [--benchmark_filter=TESTER] [TRIALS [FIRST-SEED]]\n";
    return 2;
  }
  const std::vector<regula::test::TesterCase> cases = regula::test::TesterCases(first_seed);
  for (size_t index = 0; index < cases.size(); ++index) {
    const std::string name =
        cases[index].tester + (cases[index].accept ? "/near/" : "/far/") + cases[index].graph;
    benchmark::RegisterBenchmark(name.c_str(), regula::MeasureAccuracy, index, first_seed)
        ->Iterations(trials)
        ->Unit(benchmark::kMillisecond)
        ->UseRealTime();
  }
  benchmark::RunSpecifiedBenchmarks();
}
