// The speed of the `sample` mechanism and of its kernel.
#include <omp.h>
#include <sys/resource.h>

#include <benchmark/benchmark.h>

#include <regula/core/internal/sampling.h>
#include <regula/datasets/internal/shapes.h>
#include <regula/datasets/planted_graph.h>
#include <regula/graph/internal/block_fit.h>
#include <regula/privacy/release_template.h>

namespace regula::internal {
namespace {

PlantedGraph Communities(uint64_t vertices) {
  return PlantedGraph::Create(FourPartShapes().front().shape, vertices).value();
}

BitMatrix GroupOf(uint64_t size) {
  RandomStream random = RandomStream::Seeded(1);
  return Communities(1'000'000).Induced(SampleDistinct(1'000'000, size, random));
}

// Plans and releases at k = 4 and epsilon = 1.
void Release(benchmark::State& state) {
  const PlantedGraph graph = Communities(state.range(0));
  omp_set_num_threads(static_cast<int>(state.range(1)));
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(ReleaseTemplate(graph, {.parts = 4, .epsilon = 1}).value());
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  state.counters["peak_MB"] = static_cast<double>(usage.ru_maxrss) / 1024;
}
BENCHMARK(Release)
    ->ArgNames({"n", "threads"})
    ->ArgsProduct({{1'000'000, 1'000'000'000, 1'000'000'000'000}, {1, 2}})
    ->UseRealTime()
    ->MinTime(1.5)
    ->Unit(benchmark::kMillisecond);

// A whole fit of four parts. Both counters lead it through the same steps.
template <typename Counter>
void Fit(benchmark::State& state) {
  const BitMatrix group = GroupOf(state.range(0));
  const Counter counter(group);
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(FitBlocks(counter, {.parts = 4}));
  }
}
BENCHMARK(Fit<PackedCounter>)->Arg(100)->Arg(500)->Arg(1024)->Unit(benchmark::kMicrosecond);
BENCHMARK(Fit<PlainCounter>)->Arg(100)->Arg(500)->Arg(1024)->Unit(benchmark::kMicrosecond);

// One count of every vertex's neighbours in four parts.
template <typename Counter>
void Count(benchmark::State& state) {
  const BitMatrix group = GroupOf(state.range(0));
  const Counter counter(group);
  const std::vector<int> part_of = FitBlocks(group, {.parts = 4});
  std::vector<int32_t> counts(4 * group.rows());
  for ([[maybe_unused]] auto iteration : state) {
    counter.Count(part_of, 4, counts);
    benchmark::DoNotOptimize(counts.data());
  }
}
BENCHMARK(Count<PackedCounter>)->Arg(100)->Arg(500)->Arg(1024)->Unit(benchmark::kMicrosecond);
BENCHMARK(Count<PlainCounter>)->Arg(100)->Arg(500)->Arg(1024)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace regula::internal
