// Time and queries against n: the bipartiteness tester beside boost::is_bipartite on the whole
// graph. The graphs are bipartite, so that neither can stop early.
#include <cstdint>

#include <benchmark/benchmark.h>
#include <boost/graph/bipartite.hpp>

#include <regula/datasets/planted_graph.h>
#include <regula/graph/boost_graph.h>
#include <regula/graph/testers/canonical.h>
#include <regula/graph/testers/tester.h>

namespace regula {
namespace {

Template Sides() { return {.density = {{0, 0.5}, {0.5, 0}}}; }

PlantedGraph PlantedSides(const benchmark::State& state) {
  return PlantedGraph::Create(Sides(), state.range(0)).value();
}

SampleGraph BoostSides(const benchmark::State& state) {
  const PlantedGraph planted = PlantedSides(state);
  SampleGraph graph(planted.vertex_count());
  for (Vertex u = 0; u < planted.vertex_count(); ++u) {
    for (Vertex v = 0; v < u; ++v) {
      if (planted.HasEdge(u, v)) boost::add_edge(u, v, graph);
    }
  }
  return graph;
}

void TimeTester(benchmark::State& state, const GraphRef& graph, const Property& property) {
  while (state.KeepRunning()) {
    const auto verdict = TestProperty(graph, property, {.proximity = 0.03, .seed = 1});
    if (!verdict.ok() || !verdict->accepted) return state.SkipWithError("it did not accept");
    state.counters["queries"] = static_cast<double>(verdict->evidence.queries);
  }
}

void IsBipartiteOnWholeGraph(benchmark::State& state) {
  const SampleGraph graph = BoostSides(state);
  while (state.KeepRunning()) {
    if (!boost::is_bipartite(graph)) return state.SkipWithError("it did not accept");
  }
}

void BipartiteOnBoostGraph(benchmark::State& state) {
  TimeTester(state, BoostSides(state), properties::Bipartite{});
}

void BipartiteOnOracle(benchmark::State& state) {
  TimeTester(state, PlantedSides(state), properties::Bipartite{});
}

void TemplateOnOracle(benchmark::State& state) { TimeTester(state, PlantedSides(state), Sides()); }

void StoredSizes(benchmark::internal::Benchmark* runs) {
  runs->RangeMultiplier(2)->Range(64, 8192)->Unit(benchmark::kMillisecond)->UseRealTime();
}

BENCHMARK(IsBipartiteOnWholeGraph)->Apply(StoredSizes);
BENCHMARK(BipartiteOnBoostGraph)->Apply(StoredSizes);
BENCHMARK(BipartiteOnOracle)->Apply(StoredSizes)->Arg(1'000'000)->Arg(1'000'000'000);
BENCHMARK(TemplateOnOracle)->Apply(StoredSizes)->Arg(1'000'000)->Arg(1'000'000'000);

}  // namespace
}  // namespace regula
