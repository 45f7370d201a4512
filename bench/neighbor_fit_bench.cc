// What `fit -k 8 --read F` keeps of the full fit: on real graphs, and on a planted store of 200
// million edges, which takes 1.6 GB of disk and 4 GB of memory to make. The argument is F in
// thousandths, and an iteration is a new sample.
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <string>

#include <benchmark/benchmark.h>

#include <regula/bench/data.h>
#include <regula/core/internal/status.h>
#include <regula/graph/fit.h>
#include <regula/graph/io/source.h>
#include <regula/graph/io/write.h>
#include <regula/graph/neighbor_fit.h>
#include <regula/privacy/benchmark/internal/share_kept.h>
#include <regula/tests/sparse/support.h>

namespace regula {
namespace {

constexpr int kParts = 8;

struct FullFit {
  Graph graph;
  Partition partition;
};

absl::StatusOr<FullFit> FitInFull(const std::string& path) {
  REGULA_ASSIGN_OR_RETURN(const NamedGraph named, ReadGraph(path));
  REGULA_ASSIGN_OR_RETURN(Partition partition,
                          FitEquipartition(named.graph, {.parts = kParts, .seed = 1}));
  return FullFit{named.graph, std::move(partition)};
}

const absl::StatusOr<FullFit>& FullFitOf(const std::string& path) {
  static std::map<std::string, absl::StatusOr<FullFit>> fits;
  if (!fits.contains(path)) fits.emplace(path, FitInFull(path));
  return fits.at(path);
}

// Eight communities with half of the edges inside them.
class PlantedStore {
 public:
  PlantedStore() {
    const absl::StatusOr<Graph> graph =
        test::Planted(test::Communities(1'000'000, kParts, 400, 0.5)).Store();
    // Reading it then says what is wrong.
    if (graph.ok()) WriteGraph(path_, {*graph, VertexNames::Numbered(1'000'000)}).IgnoreError();
  }
  PlantedStore(const PlantedStore&) = delete;
  PlantedStore& operator=(const PlantedStore&) = delete;
  ~PlantedStore() { unlink(path_.c_str()); }

  static const std::string& Path() {
    static const PlantedStore store;
    return store.path_;
  }

 private:
  std::string path_ =
      std::filesystem::temp_directory_path() / absl::StrCat("regula-", getpid(), ".rgx");
};

// A store is opened afresh in each iteration, and a text file's graph is in memory.
absl::Status MeasureReads(benchmark::State& state, const std::string& path, int search_rounds) {
  const absl::StatusOr<FullFit>& full = FullFitOf(path);
  REGULA_RETURN_IF_ERROR(full.status());
  const double share = static_cast<double>(state.range(0)) / 1000;
  std::vector<Template> tables;
  double read = 0;
  double pages = 0;
  while (state.KeepRunning()) {
    REGULA_ASSIGN_OR_RETURN(GraphSource source, path.ends_with(".rgx") ? GraphSource::Open(path)
                                                                       : GraphSource(full->graph));
    REGULA_ASSIGN_OR_RETURN(const NeighborRef graph, source.Neighbors());
    REGULA_ASSIGN_OR_RETURN(const NeighborFit fit,
                            NeighborFit::Create(graph, {kParts, share, tables.size() + 1}));
    tables.push_back(fit.shape());
    read = std::max(read, fit.read());
    if (const auto usage = source.store_usage()) {
      pages = std::max(pages,
                       static_cast<double>(usage->bytes_read) / static_cast<double>(usage->bytes));
    }
  }
  std::vector<double> kept;
  kept.reserve(tables.size());
  for (const Template& table : tables) {
    kept.push_back(internal::ShareKept(full->graph, full->partition, table, search_rounds));
  }
  std::ranges::sort(kept);
  state.counters = {
      {"least_kept", kept.front()}, {"median_kept", kept[kept.size() / 2]}, {"read", read}};
  if (pages > 0) state.counters["pages"] = pages;
  return absl::OkStatus();
}

void Report(benchmark::State& state, const absl::Status& status) {
  if (!status.ok()) state.SkipWithError(std::string(status.message()).c_str());
}

void Real(benchmark::State& state, const char* name) {
  Report(state, MeasureReads(state, bench::DataPath(name), /*search_rounds=*/30));
}

void StoreInFull(benchmark::State& state) {
  const std::string& path = PlantedStore::Path();
  while (state.KeepRunning()) Report(state, FullFitOf(path).status());
}

void StoreInPart(benchmark::State& state) {
  Report(state, MeasureReads(state, PlantedStore::Path(), /*search_rounds=*/0));
}

void Timing(benchmark::internal::Benchmark* runs) {
  runs->Unit(benchmark::kSecond)->MeasureProcessCPUTime()->UseRealTime();
}

void RealShares(benchmark::internal::Benchmark* runs) {
  runs->Arg(100)->Arg(200)->Iterations(9)->Apply(Timing);
}

BENCHMARK_CAPTURE(Real, twitter, "sparse/twitter-ego.txt.gz")->Apply(RealShares);
BENCHMARK_CAPTURE(Real, harvard, "graphs/fb100-Harvard1.edges.txt.gz")->Apply(RealShares);
BENCHMARK_CAPTURE(Real, gc_sbm, "sparse/gc-sbm-50000.txt.gz")->Apply(RealShares);
BENCHMARK(StoreInFull)->Iterations(1)->Apply(Timing);
BENCHMARK(StoreInPart)->Arg(5)->Arg(10)->Arg(20)->Arg(30)->Iterations(3)->Apply(Timing);

}  // namespace
}  // namespace regula
