// The accuracy of the `sample` mechanism, on planted graphs and on real ones.
//
//   ./dev bench accuracy [planted | real]
#include <algorithm>
#include <cstdlib>
#include <functional>
#include <string>
#include <vector>

#include <absl/strings/str_format.h>

#include <regula/bench/data.h>
#include <regula/core/internal/sampling.h>
#include <regula/datasets/planted_graph.h>
#include <regula/datasets/similarity_graph.h>
#include <regula/graph/internal/block_fit.h>
#include <regula/graph/io/read.h>
#include <regula/privacy/release_template.h>
#include <regula/tests/support/shapes.h>

namespace regula::internal {
namespace {

constexpr int kPlantedRuns = 5;
constexpr int kRealRuns = 21;
// A larger graph is judged on a sample of this many vertices.
constexpr uint64_t kReferenceVertices = 10'000;

// The score of each of several seeded releases, in increasing order.
std::vector<double> Scores(const GraphRef& graph, int parts, double epsilon, int runs,
                           const std::function<double(const Template&)>& score) {
  std::vector<double> scores;
  for (int run = 0; run < runs; ++run) {
    const ReleaseOptions options = {
        .parts = parts, .epsilon = epsilon, .method = Method::kSample, .seed = run};
    scores.push_back(score(ReleaseTemplate(graph, options).value().value));
  }
  std::ranges::sort(scores);
  return scores;
}

void Planted() {
  std::vector<NamedShape> shapes = FourPartShapes();
  for (int seed = 0; seed < 5; ++seed) {
    shapes.push_back({absl::StrFormat("random table %d", seed), RandomShape(4, seed)});
  }
  const std::vector<std::pair<uint64_t, double>> settings = {
      {20'000, 1}, {100'000, 1}, {1'000'000'000, 0.001}};
  absl::PrintF("%-22s %8s %8s %8s\n", "median mean cell error", "2e4", "1e5", "1e9");
  for (const NamedShape& named : shapes) {
    absl::PrintF("%-22s", named.name);
    for (const auto& [vertices, epsilon] : settings) {
      const auto error = [&](const Template& found) { return MeanCellError(found, named.shape); };
      const PlantedGraph graph = PlantedGraph::Create(named.shape, vertices).value();
      absl::PrintF(" %8.4f", Scores(graph, 4, epsilon, kPlantedRuns, error)[kPlantedRuns / 2]);
    }
    absl::PrintF("\n");
  }
}

template <typename Oracle>
void Real(const char* name, const absl::StatusOr<Oracle>& graph, int parts) {
  if (!graph.ok()) {
    absl::PrintF("%s: skipped: %s\n", name, graph.status().message());
    return;
  }
  RandomStream random = RandomStream::Seeded(0, 1);
  const BitMatrix reference =
      graph->Induced(SampleDistinct(graph->vertex_count(), kReferenceVertices, random));
  const BlockCounts best(reference, FitBlocks(reference, {.parts = parts, .descents = 100}));
  const std::vector<double> kept = Scores(*graph, parts, 1, kRealRuns, [&](const Template& found) {
    return ShareExplained(found, best);
  });
  absl::PrintF("%s, k = %d: keeps %.3f in the median, and %.3f at worst\n", name, parts,
               kept[kRealRuns / 2], kept.front());
}

absl::StatusOr<Graph> SharedGraph(const std::string& name) {
  const absl::StatusOr<NamedGraph> named = ReadGraph(bench::DataPath("graphs/" + name));
  if (!named.ok()) return named.status();
  return named->graph;
}

}  // namespace
}  // namespace regula::internal

int main(int argc, char** argv) {
  namespace internal = regula::internal;
  const std::string only = argc > 1 ? argv[1] : "";
  if (only != "real") internal::Planted();
  if (only == "planted") return 0;
  internal::Real("ogbl-ddi", internal::SharedGraph("ogbl-ddi.edge.csv.gz"), 2);
  const std::vector<std::string> images = {
      "/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz",
      "/usr/share/datasets/fashion-mnist/t10k-images-idx3-ubyte.gz"};
  internal::Real("Fashion-MNIST",
                 regula::SimilarityGraph::Read(images, {.min_cosine = 0.6, .center = true}), 4);
}
