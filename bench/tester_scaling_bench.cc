// Time and queries against n: the bipartiteness tester beside boost::is_bipartite on the whole
// graph. The graphs are bipartite, so that neither can stop early.
//
//   ./dev bench tester_scaling [PLOT.svg]
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

#include <absl/strings/str_format.h>
#include <boost/graph/bipartite.hpp>

#include <regula/core/internal/format.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/plot.h>
#include <regula/core/internal/status.h>
#include <regula/datasets/planted_graph.h>
#include <regula/graph/boost_graph.h>
#include <regula/graph/testers/canonical.h>
#include <regula/graph/testers/tester.h>

namespace regula {
namespace {

using internal::Commas;
using internal::PlotSeries;

constexpr uint64_t kLargestStored = 8192;

struct Timings {
  PlotSeries whole = {.name = "is_bipartite, whole graph"};
  PlotSeries on_boost = {.name = "bipartite tester, Boost graph"};
  PlotSeries on_oracle = {.name = "bipartite tester, oracle"};
  PlotSeries of_template = {.name = "template tester, oracle"};
};

// Adds the median time of `accepts` to `series`, and returns it as text.
absl::StatusOr<std::string> TimeAcceptance(uint64_t n, PlotSeries& series,
                                           const std::function<bool()>& accepts) {
  std::vector<double> times;
  for (int run = 0; run < 7; ++run) {
    const auto start = std::chrono::steady_clock::now();
    if (!accepts()) return absl::InternalError(series.name + " did not accept");
    const auto time = std::chrono::steady_clock::now() - start;
    times.push_back(std::chrono::duration<double, std::milli>(time).count());
  }
  std::ranges::sort(times);
  series.points.push_back({static_cast<double>(n), times[times.size() / 2]});
  return absl::StrFormat("%.3g", series.points.back().y);
}

// The tester's time and queries, as two cells of the table.
absl::StatusOr<std::string> TimeTester(const GraphRef& graph, const Property& property,
                                       PlotSeries& series) {
  uint64_t queries = 0;
  const auto accepts = [&] {
    const auto verdict = TestProperty(graph, property, {.proximity = 0.03, .seed = 1});
    if (verdict.ok()) queries = verdict->evidence.queries;
    return verdict.ok() && verdict->accepted;
  };
  REGULA_ASSIGN_OR_RETURN(const std::string time,
                          TimeAcceptance(graph.vertex_count(), series, accepts));
  return time + " | " + Commas(queries);
}

absl::StatusOr<std::string> TimeOnBoost(const PlantedGraph& planted, Timings& timings) {
  const uint64_t n = planted.vertex_count();
  if (n > kLargestStored) return "| | |";
  SampleGraph graph(n);
  for (Vertex u = 0; u < n; ++u) {
    for (Vertex v = u + 1; v < n; ++v) {
      if (planted.HasEdge(u, v)) boost::add_edge(u, v, graph);
    }
  }
  REGULA_ASSIGN_OR_RETURN(const std::string whole, TimeAcceptance(n, timings.whole, [&] {
                            return boost::is_bipartite(graph);
                          }));
  REGULA_ASSIGN_OR_RETURN(const std::string sampled,
                          TimeTester(graph, properties::Bipartite{}, timings.on_boost));
  return whole + " | " + sampled + " |";
}

void NameTheCrossing(const PlotSeries& whole, const PlotSeries& sampled) {
  size_t from = whole.points.size();
  while (from > 0 && sampled.points[from - 1].y < whole.points[from - 1].y) --from;
  std::cout << sampled.name << ": "
            << (from == whole.points.size()
                    ? "never faster than is_bipartite at these sizes\n"
                    : absl::StrFormat("faster than is_bipartite from n = %.0f on\n",
                                      whole.points[from].x));
}

absl::Status MeasureScaling(const std::string& plot_path) {
  const Template sides = {.density = {{0, 0.5}, {0.5, 0}}};
  Timings timings;
  std::cout
      << "| n | is_bipartite, ms | Tester on Boost graph, ms | Queries | Tester on oracle, ms "
         "| Queries | Template tester, ms | Queries |\n|---|---|---|---|---|---|---|---|\n";
  for (const uint64_t n : {64, 128, 256, 512, 1024, 2048, 4096, 8192, 1'000'000, 1'000'000'000}) {
    REGULA_ASSIGN_OR_RETURN(const PlantedGraph planted, PlantedGraph::Create(sides, n));
    REGULA_ASSIGN_OR_RETURN(const std::string stored, TimeOnBoost(planted, timings));
    REGULA_ASSIGN_OR_RETURN(const std::string bipartite,
                            TimeTester(planted, properties::Bipartite{}, timings.on_oracle));
    REGULA_ASSIGN_OR_RETURN(const std::string shape,
                            TimeTester(planted, sides, timings.of_template));
    std::cout << absl::StrFormat("| %s | %s %s | %s |\n", Commas(n), stored, bipartite, shape);
  }
  std::cout << "\n";
  NameTheCrossing(timings.whole, timings.on_boost);
  NameTheCrossing(timings.whole, timings.on_oracle);
  if (plot_path.empty()) return absl::OkStatus();

  REGULA_ASSIGN_OR_RETURN(auto file, internal::OutputFile::Create(plot_path));
  REGULA_RETURN_IF_ERROR(file.Write(internal::PlotSvg(
      {.title = "Time to a verdict at proximity 0.03",
       .x = {.label = "vertices", .log = true},
       .y = {.label = "milliseconds", .log = true},
       .series = {timings.whole, timings.on_boost, timings.on_oracle, timings.of_template}})));
  return file.Commit();
}

}  // namespace
}  // namespace regula

int main(int argc, char** argv) {
  const absl::Status status = regula::MeasureScaling(argc > 1 ? argv[1] : "");
  if (!status.ok()) std::cerr << status.message() << "\n";
  return status.ok() ? 0 : 2;
}
