#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/fit/internal/coarse_search.h>
#include <regula/graph/internal/placement.h>

namespace regula::internal {
namespace {

REGULA_VECTORIZED void ShiftLinks(std::span<const int32_t> leaving, std::span<const int32_t> coming,
                                  int32_t* __restrict to_a, int32_t* __restrict to_b) {
  for (size_t w = 0; w < leaving.size(); ++w) {
    to_a[w] += coming[w] - leaving[w];
    to_b[w] -= coming[w] - leaving[w];
  }
}

// Raises the sum over cells of edges^2 / capacity, of which `explained` is an increasing function.
class ClusterAnnealer {
 public:
  ClusterAnnealer(const CoarseGraph& graph, int parts, FastRandom& random)
      : graph_(graph),
        random_(random),
        part_of_(graph.size()),
        counts_(EqualSizes(graph.vertex_count(), parts)),
        links_(parts * graph.size()),
        u_links_(parts),
        v_links_(parts) {
    for (int u = 0; u < graph.size(); ++u) part_of_[u] = u % parts;
    Shuffle(part_of_, random);
    for (int u = 0; u < graph.size(); ++u) {
      counts_.AddEdges(part_of_[u], part_of_[u], graph.inner(u));
      for (int v = 0; v < graph.size(); ++v) LinksTo(part_of_[u])[v] += graph.edges(u)[v];
      for (int j = 0; j < parts; ++j) counts_.AddEdges(part_of_[u], j, LinksTo(j)[u]);
    }
    for (int i = 0; i < parts; ++i) {
      for (int j = 0; j < parts; ++j) {
        weight_.push_back(1 / static_cast<double>(std::max<uint64_t>(counts_.capacity(i, j), 1)));
      }
    }
  }

  // Proposes a swap for each cluster, by Metropolis's rule. Returns the total gain.
  double Sweep(double temperature) {
    constexpr double kNever = 10;
    double total = 0;
    for (int u = 0; u < graph_.size(); ++u) {
      const auto v = static_cast<int>(random_.Below(graph_.size()));
      if (part_of_[u] == part_of_[v]) continue;
      const double gain = Gain(u, v);
      if (gain <= -kNever * temperature) continue;
      if (gain < 0 && random_.Unit() >= std::exp(gain / temperature)) continue;
      Swap(u, v);
      total += gain;
    }
    return total;
  }

  CoarseFit Result() const { return {part_of_, counts_.Explained()}; }

 private:
  int32_t* LinksTo(int part) { return &links_[part * part_of_.size()]; }

  // Leaves the two clusters' links in u_links_ and v_links_, and calls change(i, j, edges) for
  // every cell that their swap alters.
  template <typename Change>
  void ForEachChange(int u, int v, const Change& change) {
    const int a = part_of_[u];
    const int b = part_of_[v];
    for (int j = 0; j < counts_.parts(); ++j) {
      u_links_[j] = LinksTo(j)[u];
      v_links_[j] = LinksTo(j)[v];
    }
    ForEachSwapChange(u_links_, v_links_, a, b, graph_.edges(u)[v],
                      graph_.inner(v) - graph_.inner(u), change);
  }

  double Gain(int u, int v) {
    double gain = 0;
    ForEachChange(u, v, [&](int i, int j, int64_t change) {
      gain += static_cast<double>(change * (2 * counts_.edges(i, j) + change)) *
              weight_[i * counts_.parts() + j];
    });
    return gain;
  }

  void Swap(int u, int v) {
    ForEachChange(u, v, [&](int i, int j, int64_t change) { counts_.AddEdges(i, j, change); });
    ShiftLinks(graph_.edges(u), graph_.edges(v), LinksTo(part_of_[u]), LinksTo(part_of_[v]));
    std::swap(part_of_[u], part_of_[v]);
  }

  const CoarseGraph& graph_;
  FastRandom& random_;
  std::vector<int> part_of_;
  BlockCounts counts_;
  std::vector<double> weight_;  // 1 / capacity.
  std::vector<int32_t> links_;  // By part, then cluster.
  std::vector<int32_t> u_links_;
  std::vector<int32_t> v_links_;
};

}  // namespace

CoarseGraph::CoarseGraph(const BlockCounts& clusters)
    : vertex_count_(std::reduce(clusters.sizes().begin(), clusters.sizes().end())) {
  for (int u = 0; u < clusters.parts(); ++u) {
    inner_.push_back(clusters.edges(u, u));
    for (int v = 0; v < clusters.parts(); ++v) edges_.push_back(u == v ? 0 : clusters.edges(u, v));
  }
}

CoarseFit AnnealClusters(const CoarseGraph& graph, int parts, int sweeps, FastRandom& random) {
  constexpr double kHottest = 1.5;
  constexpr double kColdest = 0.02;
  constexpr int kQuenchSweeps = 10;
  ClusterAnnealer annealer(graph, parts, random);
  // What a greedy descent gains for each cluster sets the scale of the temperature.
  double scale = 0;
  for (int sweep = 0; sweep < kQuenchSweeps; ++sweep) scale += annealer.Sweep(0) / graph.size();
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    annealer.Sweep(scale * kHottest * std::pow(kColdest / kHottest, 1.0 * sweep / sweeps));
  }
  for (int sweep = 0; sweep < kQuenchSweeps; ++sweep) annealer.Sweep(0);
  return annealer.Result();
}

}  // namespace regula::internal
