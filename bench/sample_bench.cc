// The speed of the `sample` mechanism and of its kernel.
#include <omp.h>
#include <sys/resource.h>

#include <benchmark/benchmark.h>

#include <regula/core/internal/sampling.h>
#include <regula/datasets/planted_graph.h>
#include <regula/graph/internal/block_fit.h>
#include <regula/privacy/release_template.h>
#include <regula/tests/support/shapes.h>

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

// A whole fit of four parts.
void Fit(benchmark::State& state) {
  const BitMatrix group = GroupOf(state.range(0));
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(FitBlocks(group, {.parts = 4}));
  }
}
BENCHMARK(Fit)->Arg(100)->Arg(500)->Arg(1024)->Unit(benchmark::kMicrosecond);

// One count of every vertex's neighbours in four parts, and of the cells.
void CountOnBits(benchmark::State& state) {
  const BitMatrix group = GroupOf(state.range(0));
  const Partition partition = FitBlocks(group, {.parts = 4});
  MovablePartition blocks(group, partition);
  for ([[maybe_unused]] auto iteration : state) {
    blocks.Assign(partition);
    benchmark::DoNotOptimize(blocks.links_to(0).data());
  }
}
BENCHMARK(CountOnBits)->Arg(100)->Arg(500)->Arg(1024)->Unit(benchmark::kMicrosecond);

// Its baseline: one byte a pair, in the obvious loop.
void CountOnBytes(benchmark::State& state) {
  const size_t q = state.range(0);
  const BitMatrix group = GroupOf(q);
  const std::vector<int> part_of = FitBlocks(group, {.parts = 4}).part_of;
  std::vector<uint8_t> joined(q * q);
  for (size_t pair = 0; pair < q * q; ++pair) joined[pair] = group.Get(pair / q, pair % q) ? 1 : 0;
  for ([[maybe_unused]] auto iteration : state) {
    std::vector<int32_t> counts(4 * q);
    for (size_t u = 0; u < q; ++u) {
      for (size_t v = 0; v < q; ++v) counts[part_of[u] * q + v] += joined[u * q + v];
    }
    benchmark::DoNotOptimize(counts.data());
  }
}
BENCHMARK(CountOnBytes)->Arg(100)->Arg(500)->Arg(1024)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace regula::internal
