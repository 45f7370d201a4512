// The accuracy of the methods of release on public graphs.
//
//   ./dev bench methods GRAPH_FOLDER [degree|labels|auto|plots [PLOT_FOLDER]]
//
// The folder holds the files named below. Each figure is a median over seeded releases.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>

#include <regula/bench/data.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/plot.h>
#include <regula/core/internal/status.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/fit.h>
#include <regula/graph/io/read.h>
#include <regula/privacy/release_template.h>

namespace regula {
namespace {

using internal::BlockCounts;

struct Source {
  const char* name;
  const char* file;
  uint64_t vertices;
  const char* labels = nullptr;
};

// The first four are plotted.
constexpr std::array<Source, 11> kSources = {{
    {"Harvard1", "fb100-Harvard1.edges.txt.gz", 15126},
    {"tolokers", "tolokers.edges.txt.gz", 11758, "tolokers.labels.txt"},
    {"STRING", "STRING_PPI.edgelist.gz", 15131},
    {"ego-Facebook", "facebook_combined.txt.gz", 4039},
    {"wiki-Vote", "wiki-Vote.txt", 7115},
    {"ogbl-ddi", "ogbl-ddi.edge.csv.gz", 4267},
    {"email-Eu-core", "email-Eu-core.txt", 1005},
    {"polblogs", "polblogs.gml", 1490},
    {"p_hat700-2", "p_hat700-2.clq.gz", 700},
    {"DSJC1000.5", "DSJC1000.5.col.gz", 1000},
    {"flat1000_50_0", "flat1000_50_0.col.gz", 1000},
}};
constexpr std::array kEpsilons = {0.1, 0.2, 0.5, 1.0, 2.0, 5.0};

void Require(const absl::Status& status) {
  if (status.ok()) return;
  std::fprintf(stderr, "%s\n", status.ToString().c_str());
  std::exit(2);
}

template <typename T>
T Value(absl::StatusOr<T> result) {
  Require(result.status());
  return *std::move(result);
}

NamedGraph Load(const std::string& folder, const Source& source) {
  return Value(ReadGraph(folder + "/" + source.file, {.vertex_count = source.vertices}));
}

BlockCounts DegreeParts(const Graph& graph, int parts) {
  std::vector<Vertex> order(graph.vertex_count());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](Vertex v) { return graph.degree(v); });
  Partition partition{parts, std::vector<int>(order.size())};
  for (size_t i = 0; i < order.size(); ++i) partition.part_of[order[i]] = i * parts / order.size();
  return {graph, partition};
}

// The mean over all pairs of |the template's density - the cell's true density|^power, and the
// graph's own density. Part i of the partition is row order[i] of the template.
std::pair<double, double> MeanError(const Template& shape, const BlockCounts& truth,
                                    std::span<const int> order, int power) {
  double error = 0;
  double edges = 0;
  double pairs = 0;
  for (int i = 0; i < truth.parts(); ++i) {
    for (int j = i; j < truth.parts(); ++j) {
      const double gap = shape.density[order[i]][order[j]].ToDouble() - truth.density(i, j);
      error += truth.capacity(i, j) * std::pow(std::abs(gap), power);
      edges += truth.edges(i, j);
      pairs += truth.capacity(i, j);
    }
  }
  return {error / pairs, edges / pairs};
}

std::vector<int> InOrder(int parts) {
  std::vector<int> order(parts);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

// What the released densities explain on this partition, under the best matching of parts.
double ExplainedOn(const Template& shape, const BlockCounts& truth) {
  std::vector<int> order = InOrder(truth.parts());
  double least = INFINITY;
  do {
    const auto [error, density] = MeanError(shape, truth, order, 2);
    least = std::min(least, error / (density * (1 - density)));
  } while (std::ranges::next_permutation(order).found);
  return truth.Explained() - least;
}

// The cells' total absolute error in edges, as a share of all edges.
double Misplaced(const Template& shape, const BlockCounts& truth) {
  const auto [error, density] = MeanError(shape, truth, InOrder(truth.parts()), 1);
  return error / density;
}

// NaN if the request is refused.
template <typename Score>
double Median(const Graph& graph, ReleaseOptions options, int runs, Score score) {
  if (!PlanRelease(graph.vertex_count(), options).ok()) return NAN;
  std::vector<double> scores;
  for (int run = 0; run < runs; ++run) {
    options.seed = run;
    scores.push_back(score(Value(ReleaseTemplate(graph, options)).value));
  }
  std::ranges::sort(scores);
  return scores[runs / 2];
}

// The share kept of what the degree quartiles explain, and the share of edges misplaced.
std::pair<double, double> DegreeScores(const Graph& graph, double epsilon, double delta) {
  const BlockCounts truth = DegreeParts(graph, 4);
  const ReleaseOptions options = {
      .parts = 4, .epsilon = epsilon, .delta = delta, .method = Method::kDegree};
  const auto kept = [&](const Template& t) { return ExplainedOn(t, truth) / truth.Explained(); };
  const auto misplaced = [&](const Template& t) { return Misplaced(t, truth); };
  return {Median(graph, options, 31, kept), Median(graph, options, 31, misplaced)};
}

// Edges misplaced on tolokers, whose labels are 0 and 1, under each bound.
std::vector<internal::PlotSeries> LabelScores(const std::string& folder) {
  const NamedGraph named = Load(folder, kSources[1]);
  ReleaseOptions options = {.labels =
                                Value(ReadVertexValues(folder + "/" + kSources[1].labels, named))};
  Partition partition{2, {}};
  for (const std::string& label : options.labels) partition.part_of.push_back(label == "1" ? 1 : 0);
  const BlockCounts truth(named.graph, partition);
  std::vector<internal::PlotSeries> series = {
      {"no bound"}, {"--max-degree 1500"}, {"--delta 1e-6"}};
  for (size_t bound = 0; bound < series.size(); ++bound) {
    options.max_degree = bound == 1 ? std::optional<uint64_t>(1500) : std::nullopt;
    options.delta = bound == 2 ? 1e-6 : 0;
    for (const double epsilon : kEpsilons) {
      options.epsilon = epsilon;
      const auto percent = [&](const Template& t) { return 100 * Misplaced(t, truth); };
      series[bound].points.push_back({epsilon, Median(named.graph, options, 31, percent)});
    }
  }
  return series;
}

void PrintDegree(const std::string& folder) {
  std::printf("kept and misplaced at epsilon 1 with delta, at 1 without, and at 5 with\n");
  for (const Source& source : kSources) {
    const Graph graph = Load(folder, source).graph;
    std::printf("%-14s", source.name);
    for (const auto& [epsilon, delta] : {std::pair(1.0, 1e-6), {1.0, 0.0}, {5.0, 1e-6}}) {
      const auto [kept, misplaced] = DegreeScores(graph, epsilon, delta);
      std::printf(" | %7.1f%% %5.1f%%", 100 * kept, 100 * misplaced);
    }
    std::printf("\n");
  }
}

void PrintLabels(const std::string& folder) {
  for (const internal::PlotSeries& series : LabelScores(folder)) {
    std::printf("%-18s", series.name.c_str());
    for (const auto& [epsilon, percent] : series.points)
      std::printf(" | %g: %.1f%%", epsilon, percent);
    std::printf("\n");
  }
}

// A release names no vertices, so each is scored on the better of two non-private partitions.
void PrintAuto(const std::string& folder) {
  std::printf("explained: without privacy, and by sample, degree and auto, at delta 1e-6\n");
  for (const Source& source : kSources) {
    const Graph graph = Load(folder, source).graph;
    for (const int parts : {2, 4}) {
      const BlockCounts by_degree = DegreeParts(graph, parts);
      const BlockCounts fitted(graph, Value(FitEquipartition(graph, {.parts = parts, .seed = 1})));
      const auto explained = [&](const Template& shape) {
        return std::max(ExplainedOn(shape, by_degree), ExplainedOn(shape, fitted));
      };
      std::printf("%-14s k=%d %.4f", source.name, parts, fitted.Explained());
      for (const double epsilon : {1.0, 5.0}) {
        std::printf(" | epsilon %g:", epsilon);
        for (const Method method : {Method::kSample, Method::kDegree, Method::kAuto}) {
          const ReleaseOptions options = {
              .parts = parts, .epsilon = epsilon, .delta = 1e-6, .method = method};
          std::printf(" %7.4f", Median(graph, options, 7, explained));
        }
      }
      std::printf("\n");
    }
  }
}

void WritePlots(const std::string& folder, const std::string& destination) {
  const internal::PlotAxis across = {.label = "epsilon", .log = true};
  const internal::PlotAxis misplaced = {.label = "edges misplaced (%)", .log = true};
  internal::Plot degree = {
      .title = "degree, with k = 4 and delta = 1e-6", .x = across, .y = misplaced};
  for (const Source& source : std::span(kSources).first(4)) {
    const Graph graph = Load(folder, source).graph;
    degree.series.push_back({source.name});
    for (const double epsilon : kEpsilons) {
      degree.series.back().points.push_back(
          {epsilon, 100 * DegreeScores(graph, epsilon, 1e-6).second});
    }
  }
  const internal::Plot labels = {
      .title = "labels, on tolokers", .x = across, .y = misplaced, .series = LabelScores(folder)};
  Require(internal::WriteWholeFile(destination + "/accuracy-degree.svg", PlotSvg(degree)));
  Require(internal::WriteWholeFile(destination + "/accuracy-labels.svg", PlotSvg(labels)));
}

}  // namespace
}  // namespace regula

int main(int argc, char** argv) {
  const std::string folder = argc > 1 ? argv[1] : regula::bench::DataPath("graphs");
  if (!std::filesystem::exists(folder)) {
    std::printf("skipped: run ./dev data, or name the folder that holds the graphs\n");
    return 0;
  }
  const std::string only = argc > 2 ? argv[2] : "";
  if (only.empty() || only == "degree") regula::PrintDegree(folder);
  if (only.empty() || only == "labels") regula::PrintLabels(folder);
  if (only.empty() || only == "auto") regula::PrintAuto(folder);
  if (only == "plots") regula::WritePlots(folder, argc > 3 ? argv[3] : ".");
}
