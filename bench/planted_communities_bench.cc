// The default release on graphs with planted communities.
//
//   ./dev bench planted_communities [misplaced [RUNS] | random [RUNS] | plot [PLOT_FOLDER]]
//
// `misplaced` and `random` take graphs of 100,000 vertices and mean degree 100, at epsilon 1.
// `plot` finds the least mean degree at which a release misplaces at most 15% of the edges.
#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

#include <regula/core/internal/output_file.h>
#include <regula/core/internal/plot.h>
#include <regula/datasets/planted_graph.h>
#include <regula/privacy/release_template.h>

namespace regula {
namespace {

template <typename T>
T Value(absl::StatusOr<T> result) {
  if (result.ok()) return *std::move(result);
  std::fprintf(stderr, "%s\n", result.status().ToString().c_str());
  std::exit(2);
}

struct Planted {
  const char* name;
  int parts;
  double inside;  // The density inside a part, as a multiple of that between two.

  Template Shape(uint64_t vertices, double degree) const {
    const double between = degree * parts / static_cast<double>(vertices) / (inside + parts - 1);
    Template shape = {.density = std::vector(parts, std::vector<Rational>(parts, between)),
                      .vertices = vertices};
    for (int a = 0; a < parts; ++a) shape.density[a][a] = inside * between;
    return shape;
  }
};

constexpr std::array<Planted, 4> kPlanted = {{{"2 communities", 2, 10},
                                              {"4 communities", 4, 10},
                                              {"8 communities", 8, 10},
                                              {"two sides", 2, 0.1}}};

Graph Draw(const Template& shape) {
  return Value(Value(PlantedGraph::Create(shape, shape.vertices.value_or(0), 1)).Store());
}

Template Released(const Graph& graph, int parts, double epsilon, int seed) {
  return Value(ReleaseTemplate(graph,
                               {.parts = parts, .epsilon = epsilon, .delta = 1e-6, .seed = seed}))
      .value;
}

// The planted tables are the same in every order of their parts, so none need be matched.
double Misplaced(const Template& released, const Template& truth) {
  Rational error = 0;
  Rational total = 0;
  for (int a = 0; a < truth.parts(); ++a) {
    for (int b = 0; b < truth.parts(); ++b) {
      error += (released.density[a][b] - truth.density[a][b]).Abs();
      total += truth.density[a][b];
    }
  }
  return (error / total).ToDouble();
}

void PrintMisplaced(int runs) {
  for (const Planted& planted : kPlanted) {
    const Template truth = planted.Shape(100'000, 100);
    const Graph graph = Draw(truth);
    std::vector<double> errors(runs);
    for (int run = 0; run < runs; ++run)
      errors[run] = Misplaced(Released(graph, planted.parts, 1, run), truth);
    std::ranges::sort(errors);
    std::printf("%-14s misplaced: median %.1f%%, worst %.1f%%\n", planted.name,
                100 * errors[runs / 2], 100 * errors.back());
    std::fflush(stdout);
  }
}

void PrintRandom(int runs) {
  const Template truth = Planted{"", 8, 1}.Shape(100'000, 100);
  const Graph graph = Draw(truth);
  int flat = 0;
  for (int run = 0; run < runs; ++run)
    flat += Misplaced(Released(graph, 8, 1, run), truth) < 0.05 ? 1 : 0;
  std::printf("a random graph is within 5%% of flat in %d releases of %d\n", flat, runs);
}

// Whether two releases of three misplace at most 15%.
bool Works(const Planted& planted, double degree, double epsilon) {
  const Template truth = planted.Shape(10'000, degree);
  const Graph graph = Draw(truth);
  const auto good = [&](int run) {
    return Misplaced(Released(graph, planted.parts, epsilon, run), truth) <= 0.15;
  };
  const bool first = good(0);
  return first == good(1) ? first : good(2);
}

void WritePlot(const std::string& folder) {
  constexpr double kStep = 1.35;
  constexpr double kMostDegree = 300;
  internal::Plot plot = {.title = "The least degree that works, on 10,000 vertices",
                         .x = {.label = "epsilon", .log = true},
                         .y = {.label = "mean degree", .log = true}};
  for (const Planted& planted : {kPlanted[1], kPlanted[3]}) {
    plot.series.push_back({planted.name});
    double degree = 4;  // A smaller epsilon never needs less, so each search starts from the last.
    for (const double epsilon : {4.0, 2.0, 1.0, 0.5}) {
      while (degree < kMostDegree && !Works(planted, degree, epsilon)) degree *= kStep;
      if (degree >= kMostDegree) break;
      plot.series.back().points.push_back({epsilon, degree});
      std::printf("%-14s epsilon %g: degree %.0f\n", planted.name, epsilon, degree);
      std::fflush(stdout);
    }
  }
  const absl::Status written =
      internal::WriteWholeFile(folder + "/communities-degree.svg", PlotSvg(plot));
  if (!written.ok()) Value<int>(written);
}

}  // namespace
}  // namespace regula

int main(int argc, char** argv) {
  const std::string only = argc > 1 ? argv[1] : "";
  const int runs = argc > 2 ? static_cast<int>(std::strtol(argv[2], nullptr, 10)) : 0;
  if (only.empty() || only == "misplaced") regula::PrintMisplaced(runs > 0 ? runs : 9);
  if (only.empty() || only == "random") regula::PrintRandom(runs > 0 ? runs : 20);
  if (only == "plot") regula::WritePlot(argc > 2 ? argv[2] : ".");
}
