#include <absl/strings/str_format.h>

#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/benchmark.h>

namespace regula::cli {
namespace {

std::string BenchmarkTable(const Benchmark& benchmark) {
  using internal::Commas;
  std::string text = absl::StrFormat("%-38s %11s %13s %13s %8s %7s\n", "task", "vertices",
                                     "entries", "bytes", "seconds", "error");
  for (const BenchmarkRun& run : benchmark.runs) {
    absl::StrAppendFormat(&text, "%-38s ", run.task + " " + run.setting);
    if (!run.refusal.empty()) {
      constexpr size_t kRestOfLine = 52;
      text += internal::Cat("refused: ", internal::Abbreviate(run.refusal, kRestOfLine), "\n");
      continue;
    }
    absl::StrAppendFormat(&text, "%11s %13s %13s %8.3f %7s\n", Commas(run.sampled_vertices),
                          Commas(run.entries), Commas(run.bytes), run.seconds,
                          run.error ? absl::StrFormat("%.3f", *run.error) : "-");
  }
  return text;
}

class BenchmarkCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.AddTo(flags);
    flags.Add("-k,--parts", "K", "Fit and release K parts (default: 4)", options_.parts);
    flags.Add("--repeats", "R", "Give the median of R runs (default: 3)", options_.repeats);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    if (context.output == "-") return internal::Invalid("-o must name a folder, for several files");
    REGULA_ASSIGN_OR_RETURN(GraphSource source, OpenGraph(input_, ReadWarnings::kPrint));
    REGULA_RETURN_IF_ERROR(PrepareBenchmarkFolder(context.output));
    options_.seed = context.seed;
    options_.progress = ProgressBar("measuring");
    REGULA_ASSIGN_OR_RETURN(const Benchmark benchmark, RunBenchmark(source, options_));
    REGULA_RETURN_IF_ERROR(WriteBenchmark(benchmark, context.output));
    return Report{
        .text = internal::Cat(BenchmarkTable(benchmark), "\nwrote CSV, JSON and plots to ",
                              internal::Printable(context.output),
                              "\nnot private: every figure comes from the graph with no noise\n"),
        .json = internal::Json::parse(ToJson(benchmark))};
  }

 private:
  GraphInput input_;
  BenchmarkOptions options_;
};

const bool kBenchmark = Register<BenchmarkCommand>(
    {.name = "benchmark",
     .summary = "Measure what sampling costs and loses on a graph (not private)",
     .output = Output::kFolder,
     .output_help = "Write CSV, JSON and plots into this folder"});

}  // namespace
}  // namespace regula::cli
