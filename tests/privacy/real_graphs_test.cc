// Accuracy at epsilon = 1 on public graphs, as medians of seeded releases.
#include <cmath>
#include <numeric>

#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/io/read.h>
#include <regula/privacy/release_template.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using internal::BlockCounts;
using test::Ok;

struct Accuracy {
  double kept;       // Of what the true densities explain.
  double misplaced;  // Of the edges.
};

Accuracy MedianAccuracy(const Graph& graph, const Partition& partition, ReleaseOptions options) {
  constexpr int kRuns = 15;
  const BlockCounts truth(graph, partition);
  const auto n = static_cast<double>(graph.vertex_count());
  const double density = graph.edge_count() / (n * (n - 1) / 2);
  std::vector<Accuracy> runs;
  for (options.seed = 0; *options.seed < kRuns; ++*options.seed) {
    const Template shape = Ok(ReleaseTemplate(graph, options)).value;
    double lost = 0;
    double signal = 0;
    double edges_off = 0;
    for (int i = 0; i < truth.parts(); ++i) {
      for (int j = i; j < truth.parts(); ++j) {
        const double error = shape.density[i][j].ToDouble() - truth.density(i, j);
        lost += truth.capacity(i, j) * error * error;
        signal += truth.capacity(i, j) * std::pow(truth.density(i, j) - density, 2);
        edges_off += truth.capacity(i, j) * std::abs(error);
      }
    }
    runs.push_back({1 - lost / signal, edges_off / graph.edge_count()});
  }
  const auto median = [&](double Accuracy::*field) {
    std::ranges::sort(runs, {}, field);
    return runs[kRuns / 2].*field;
  };
  return {median(&Accuracy::kept), median(&Accuracy::misplaced)};
}

Accuracy AgainstQuartiles(const std::string& file) {
  const Graph graph = Ok(ReadGraph(test::SharedPath("data/graphs/" + file))).graph;
  std::vector<Vertex> order(graph.vertex_count());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](Vertex v) { return graph.degree(v); });
  Partition quartiles{4, std::vector<int>(order.size())};
  for (size_t i = 0; i < order.size(); ++i) quartiles.part_of[order[i]] = 4 * i / order.size();
  return MedianAccuracy(graph, quartiles,
                        {.parts = 4, .epsilon = 1, .delta = 1e-6, .method = Method::kDegree});
}

TEST(RealGraphs, DegreeKeepsWhatTheQuartilesExplain) {
  const Accuracy harvard = AgainstQuartiles("fb100-Harvard1.edges.txt.gz");
  EXPECT_GE(harvard.kept, 0.97);
  EXPECT_LT(harvard.misplaced, 0.1);
  EXPECT_GE(AgainstQuartiles("tolokers.edges.txt.gz").kept, 0.97);
  EXPECT_GE(AgainstQuartiles("STRING_PPI.edgelist.gz").kept, 0.97);
  EXPECT_GE(AgainstQuartiles("facebook_combined.txt.gz").kept, 0.93);
}

TEST(RealGraphs, LabelsMisplaceFewEdgesUnderEitherBound) {
  const NamedGraph named = Ok(ReadGraph(test::SharedPath("data/graphs/tolokers.edges.txt.gz")));
  const auto labels =
      Ok(ReadVertexValues(test::SharedPath("data/graphs/tolokers.labels.txt"), named));
  Partition groups{2, {}};
  for (const std::string& label : labels) groups.part_of.push_back(std::stoi(label));
  for (const ReleaseOptions& options :
       {ReleaseOptions{.epsilon = 1, .delta = 1e-6, .labels = labels},
        ReleaseOptions{.epsilon = 1, .labels = labels, .max_degree = 1500}}) {
    EXPECT_LE(MedianAccuracy(named.graph, groups, options).misplaced, 0.08);
  }
}

}  // namespace
}  // namespace regula
