// Measures what sampling costs and loses on one graph: fits, testers and releases at several sizes
// of sample, beside a full pass.
//
//   const absl::StatusOr<Benchmark> benchmark = RunBenchmark(source, {.parts = 8});
//   if (benchmark.ok()) WriteBenchmark(*benchmark, "results").IgnoreError();
//
// NOT PRIVATE. Every figure is computed from the graph with no noise, and the releases are seeded.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/progress.h>
#include <regula/graph/io/source.h>

namespace regula {

struct BenchmarkOptions {
  int parts = 4;    // From 1 to 32.
  int repeats = 3;  // From 1 to 100. Each figure is the median of this many runs.
  std::optional<uint64_t> seed = {};
  Progress progress = {};
};

// One task at one size of sample.
struct BenchmarkRun {
  std::string task = {};     // As the command spells it, such as "fit --read".
  std::string setting = {};  // What sets the sample's size, such as "0.1".
  uint64_t sampled_vertices = 0;
  // Neighbour entries read, with repeats. A pair query reads the list of one of its ends.
  uint64_t entries = 0;
  uint64_t pairs = 0;
  // In the 4 KiB pages of an .rgx store that hold what was read; 0 if the graph is too large for
  // one.
  uint64_t bytes = 0;
  double seconds = 0;
  // For a table: 1 less what it keeps of the full fit. For a distance: how far it is from that of
  // the full pass, as a share of the edges. For a verdict: 1 if it missed a witness, or else 0.
  // Absent with no full pass, and for a run that was refused.
  std::optional<double> error = {};
  std::string refusal = {};  // Why the task did not run, if it did not.
};

struct Benchmark {
  uint64_t vertices = 0;
  std::optional<uint64_t> edges = {};
  int parts = 0;
  int repeats = 0;
  std::vector<BenchmarkRun> runs = {};  // The full pass is first.
};

// Stores the graph, unless it is computed and too large for that. Times leave out the loading. On a
// large graph the whole takes some tens of times as long as FitEquipartition.
absl::StatusOr<Benchmark> RunBenchmark(GraphSource& source, const BenchmarkOptions& options);

std::string ToCsv(const Benchmark& benchmark);
std::string ToJson(const Benchmark& benchmark);

// Makes the folder if need be, and fails unless files can be written in it.
absl::Status PrepareBenchmarkFolder(const std::string& folder);
// Writes benchmark.csv, benchmark.json, and plots of each measure against the sample's size:
// error.svg, entries.svg, bytes.svg and seconds.svg.
absl::Status WriteBenchmark(const Benchmark& benchmark, const std::string& folder);

}  // namespace regula
