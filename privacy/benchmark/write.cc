#include <algorithm>
#include <filesystem>
#include <functional>

#include <absl/strings/str_format.h>
#include <absl/strings/str_replace.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/json.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/plot.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/benchmark.h>

namespace regula {
namespace {

using internal::Cat;

// A refusal begins with words of the library's, so no spreadsheet takes it for a formula.
std::string CsvText(const std::string& text) {
  if (text.empty()) return text;
  return Cat("\"", absl::StrReplaceAll(internal::Printable(text), {{"\"", "\"\""}}), "\"");
}

using Measure = std::function<std::optional<double>(const BenchmarkRun&)>;

// Each task is a series. The full pass is a line across the chart.
std::string PlotAgainstSample(const Benchmark& benchmark, const internal::PlotAxis& axis,
                              const Measure& measure) {
  internal::Plot plot = {
      .title = Cat(internal::Commas(benchmark.vertices), " vertices",
                   benchmark.edges ? Cat(", ", internal::Commas(*benchmark.edges), " edges") : "",
                   " (not private)"),
      .x = {.label = "vertices sampled", .log = true},
      .y = axis};
  for (const BenchmarkRun& run : benchmark.runs) {
    const std::optional<double> value = run.refusal.empty() ? measure(run) : std::nullopt;
    if (&run == &benchmark.runs.front()) {
      if (value > 0) plot.references.push_back({.at = *value, .label = run.task});
      continue;
    }
    if (!value) continue;
    if (plot.series.empty() || plot.series.back().name != run.task) {
      // A release's sample is set by the graph's size more than by epsilon, so no line joins them.
      const bool joined = !run.task.starts_with("release");
      plot.series.push_back(
          {run.task,
           {},
           joined ? internal::PlotStyle::kLineAndPoints : internal::PlotStyle::kPoints});
    }
    plot.series.back().points.push_back({static_cast<double>(run.sampled_vertices), *value});
  }
  for (internal::PlotSeries& series : plot.series) {
    std::ranges::stable_sort(series.points, {}, &internal::PlotPoint::x);
  }
  return internal::PlotSvg(plot);
}

}  // namespace

std::string ToCsv(const Benchmark& benchmark) {
  std::string csv = "task,setting,sampled_vertices,entries,pairs,bytes,seconds,error,refusal\n";
  for (const BenchmarkRun& run : benchmark.runs) {
    csv += Cat(CsvText(run.task), ",", CsvText(run.setting), ",");
    csv += run.refusal.empty() ? absl::StrFormat("%d,%d,%d,%d,%.4g,", run.sampled_vertices,
                                                 run.entries, run.pairs, run.bytes, run.seconds)
                               : ",,,,,";
    csv +=
        Cat(run.error ? absl::StrFormat("%.4g", *run.error) : "", ",", CsvText(run.refusal), "\n");
  }
  return csv;
}

std::string ToJson(const Benchmark& benchmark) {
  using internal::Json;
  Json runs = Json::array();
  for (const BenchmarkRun& run : benchmark.runs) {
    Json& row = runs.emplace_back(Json{{"task", run.task}, {"setting", run.setting}});
    if (!run.refusal.empty()) {
      row["refusal"] = run.refusal;
      continue;
    }
    row.update(Json{{"sampled_vertices", run.sampled_vertices},
                    {"entries", run.entries},
                    {"pairs", run.pairs},
                    {"bytes", run.bytes},
                    {"seconds", run.seconds},
                    {"error", run.error ? Json(*run.error) : Json()}});
  }
  return internal::DumpJson({{"private", false},
                             {"vertices", benchmark.vertices},
                             {"edges", benchmark.edges ? Json(*benchmark.edges) : Json()},
                             {"parts", benchmark.parts},
                             {"repeats", benchmark.repeats},
                             {"runs", runs}});
}

absl::Status PrepareBenchmarkFolder(const std::string& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) return internal::Invalid(folder, ": cannot make this folder: ", error.message());
  return internal::OutputFile::Create(std::filesystem::path(folder) / "benchmark.csv").status();
}

absl::Status WriteBenchmark(const Benchmark& benchmark, const std::string& folder) {
  REGULA_RETURN_IF_ERROR(PrepareBenchmarkFolder(folder));
  const auto count = [&](const char* label, auto field) {
    return PlotAgainstSample(
        benchmark, {.label = label, .log = true},
        [&](const BenchmarkRun& run) { return static_cast<double>(run.*field); });
  };
  // A table can be worse than none by any amount, which would flatten the other lines.
  const auto error = [](const BenchmarkRun& run) {
    return run.error ? std::optional(std::min(*run.error, 1.0)) : std::nullopt;
  };
  const std::vector<std::pair<const char*, std::string>> files = {
      {"benchmark.csv", ToCsv(benchmark)},
      {"benchmark.json", ToJson(benchmark)},
      {"error.svg", PlotAgainstSample(benchmark, {.label = "error, up to 1", .min = 0}, error)},
      {"entries.svg", count("entries read", &BenchmarkRun::entries)},
      {"bytes.svg", count("bytes touched", &BenchmarkRun::bytes)},
      {"seconds.svg", count("seconds", &BenchmarkRun::seconds)}};
  for (const auto& [name, contents] : files) {
    REGULA_RETURN_IF_ERROR(
        internal::WriteWholeFile(std::filesystem::path(folder) / name, contents));
  }
  return absl::OkStatus();
}

}  // namespace regula
