// The time of the releases that read every edge, beside the time to load the graph from text. The
// graph has 500,000 vertices, about 5 million edges, and a power law of degrees.
#include <unistd.h>

#include <cmath>
#include <filesystem>

#include <benchmark/benchmark.h>

#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/read.h>
#include <regula/privacy/release_template.h>

namespace regula {
namespace {

constexpr uint64_t kVertices = 500'000;
constexpr uint64_t kLines = 5'000'000;

class EdgeList {
 public:
  EdgeList() {
    internal::FastRandom random(1);
    const auto end = [&] {
      const auto rank = static_cast<uint64_t>(kVertices * std::pow(random.Unit(), 2.5));
      return rank * 7919 % kVertices;  // Scatters the hubs.
    };
    std::string text;
    for (uint64_t line = 0; line < kLines; ++line) absl::StrAppend(&text, end(), " ", end(), "\n");
    internal::WriteWholeFile(path_, text).IgnoreError();  // Load then says what is wrong.
  }
  ~EdgeList() { unlink(path_.c_str()); }

  absl::StatusOr<NamedGraph> Load() const { return ReadGraph(path_, {.vertex_count = kVertices}); }

 private:
  std::string path_ = std::filesystem::temp_directory_path() / absl::StrCat("regula-", getpid());
};

const EdgeList& TheEdgeList() {
  static const EdgeList list;
  return list;
}

void Load(benchmark::State& state) {
  const EdgeList& list = TheEdgeList();
  while (state.KeepRunning()) benchmark::DoNotOptimize(list.Load());
}

void TimeRelease(benchmark::State& state, const ReleaseOptions& options) {
  static const absl::StatusOr<NamedGraph> named = TheEdgeList().Load();
  absl::Status status = named.status();
  while (status.ok() && state.KeepRunning())
    status = ReleaseTemplate(named->graph, options).status();
  if (!status.ok()) state.SkipWithError(status.ToString().c_str());
}

void Degree(benchmark::State& state) {
  TimeRelease(state, {.parts = 4, .epsilon = 1, .delta = 1e-8, .method = Method::kDegree});
}

// The argument is --max-degree, or 0 for the private cap.
void FourLabels(benchmark::State& state) {
  ReleaseOptions options = {.epsilon = 1, .delta = 1e-8};
  for (uint64_t v = 0; v < kVertices; ++v) options.labels.push_back(std::to_string(v % 4));
  if (state.range(0) > 0) options.max_degree = state.range(0);
  TimeRelease(state, options);
}

BENCHMARK(Load)->Unit(benchmark::kMillisecond)->UseRealTime();
BENCHMARK(Degree)->Unit(benchmark::kMillisecond)->UseRealTime();
BENCHMARK(FourLabels)
    ->Arg(0)
    ->Arg(1500)
    ->Arg(50)
    ->Arg(3)
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime();

}  // namespace
}  // namespace regula
