// Fits, certificates, distance, repair and the benchmark.
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <regula/graph/fit.h>
#include <regula/graph/io/source.h>
#include <regula/graph/neighbor_fit.h>
#include <regula/graph/repair.h>
#include <regula/privacy/benchmark.h>
#include <regula/python/native/support.h>

namespace regula::python {
namespace {

using Seed = std::optional<uint64_t>;

Graph Whole(GraphSource& source) {
  return Run([&] { return source.Stored(); })->graph;
}

// The template, what it explains, the bounds on its cut error, and each vertex's part.
py::tuple Certified(const Graph& graph, const Partition& partition, Template shape, Seed seed) {
  const CutError cut = Run([&] { return MeasureCutError(graph, partition, {seed}); });
  return py::make_tuple(std::move(shape), Run([&] { return Explained(graph, partition); }),
                        py::make_tuple(cut.lower, cut.upper), partition.part_of);
}

py::tuple FitParts(GraphSource& source, int parts, bool free_sizes, int effort, Seed seed) {
  const Graph graph = Whole(source);
  const Partition partition = Run([&] {
    return (free_sizes ? FitFreeSizes : FitEquipartition)(graph, {parts, effort, seed, {}});
  });
  return Certified(graph, partition, Run([&] { return TemplateOf(graph, partition); }), seed);
}

py::tuple FitAuto(GraphSource& source, int effort, Seed seed) {
  const Graph graph = Whole(source);
  BlockModelFit fit = Run([&] { return FitBlockModel(graph, {.effort = effort, .seed = seed}); });
  return Certified(graph, fit.partition, std::move(fit.shape), seed);
}

// The template, what it explains, and a function that places vertices. `owner` is the source.
template <typename Fit, typename Oracle>
py::tuple Estimated(const Fit& fit, const Oracle& graph, const py::object& owner) {
  const py::cpp_function place([fit, graph, owner](const std::vector<Vertex>& vertices) {
    return Run([&] { return fit.Place(graph, vertices); });
  });
  return py::make_tuple(fit.shape(), Ok(AccuracyOf(fit.shape())).explained, place);
}

py::tuple FitRead(const py::object& owner, int parts, double read, Seed seed) {
  auto& source = owner.cast<GraphSource&>();
  const NeighborRef graph = Run([&] { return source.Neighbors(); });
  const NeighborFitOptions options = {.parts = parts, .read = read, .seed = seed};
  return Estimated(Run([&] { return NeighborFit::Create(graph, options); }), graph, owner);
}

py::tuple FitSample(const py::object& owner, int parts, uint64_t sample, Seed seed) {
  auto& source = owner.cast<GraphSource&>();
  const GraphRef graph = Run([&] { return source.Oracle(); });
  const SampledFitOptions options = {.parts = parts, .sample = sample, .seed = seed};
  return Estimated(Run([&] { return SampledFit::Create(graph, options); }), graph, owner);
}

py::tuple Measure(GraphSource& source, const Template& shape, bool exact, Seed seed) {
  const Graph graph = Whole(source);
  const Distance distance =
      Run([&] { return DistanceToTemplate(graph, shape, {.exact = exact, .seed = seed}); });
  return py::make_tuple(distance.lower, distance.upper, distance.satisfiable);
}

py::tuple Mend(GraphSource& source, const Template& shape, Seed seed) {
  const Graph graph = Whole(source);
  const Repair repair = Run([&] { return RepairGraph(graph, shape, {.seed = seed}); });
  return py::make_tuple(GraphSource(repair.graph), repair.partition.part_of, repair.added,
                        repair.removed, repair.unproved);
}

std::string Bench(GraphSource& source, int parts, int repeats, Seed seed,
                  const std::optional<std::string>& folder) {
  if (folder) Ok(PrepareBenchmarkFolder(*folder));
  const Benchmark benchmark =
      Run([&] { return RunBenchmark(source, {.parts = parts, .repeats = repeats, .seed = seed}); });
  if (folder) Ok(WriteBenchmark(benchmark, *folder));
  return ToJson(benchmark);
}

}  // namespace

void BindFits(py::module_& module) {
  module.def("fit_parts", FitParts).def("fit_auto", FitAuto);
  module.def("fit_read", FitRead).def("fit_sample", FitSample);
  module.def("distance", Measure).def("repair", Mend).def("benchmark", Bench);
}

}  // namespace regula::python
