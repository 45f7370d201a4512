#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/testers/internal/finding.h>

namespace regula::internal {
namespace {

constexpr size_t kUnreached = std::numeric_limits<size_t>::max();

// Closes the edge uv, whose ends are equally deep in a search tree, through their common ancestor.
Finding CycleThrough(size_t u, size_t v, const std::vector<size_t>& parent) {
  std::vector<size_t> cycle;
  std::vector<size_t> way_back;
  for (; u != v; u = parent[u], v = parent[v]) {
    cycle.push_back(u);
    way_back.push_back(v);
  }
  cycle.push_back(u);
  cycle.insert(cycle.end(), way_back.rbegin(), way_back.rend());
  Finding finding = {.outcome = Finding::kFound, .vertices = cycle};
  for (size_t i = 0; i < cycle.size(); ++i) {
    finding.edges.emplace_back(cycle[i], cycle[(i + 1) % cycle.size()]);
  }
  return finding;
}

Finding OpenPath(size_t a, size_t b, size_t c) {
  return {.outcome = Finding::kFound, .vertices = {a, b, c}, .edges = {{a, b}, {b, c}}};
}

}  // namespace

Finding FindOddCycle(const BitMatrix& graph) {
  std::vector<size_t> depth(graph.rows(), kUnreached);
  std::vector<size_t> parent(graph.rows());
  for (size_t root = 0; root < graph.rows(); ++root) {
    if (depth[root] != kUnreached) continue;
    depth[root] = 0;
    std::vector<size_t> queue = {root};
    for (size_t next = 0; next < queue.size(); ++next) {
      const size_t u = queue[next];
      size_t level_with_u = kUnreached;
      ForEachBit(graph.row(u), [&](size_t v) {
        if (depth[v] == depth[u]) level_with_u = v;
        if (depth[v] != kUnreached) return;
        depth[v] = depth[u] + 1;
        parent[v] = u;
        queue.push_back(v);
      });
      if (level_with_u != kUnreached) return CycleThrough(u, level_with_u, parent);
    }
  }
  return {};
}

// In disjoint cliques, a vertex and its first neighbour agree on every other vertex. Conversely, if
// they always agree then each vertex has the closed neighbourhood of its component's first vertex.
Finding FindOpenPath(const BitMatrix& graph) {
  for (size_t u = 0; u < graph.rows(); ++u) {
    size_t v = 0;
    while (v < graph.rows() && !graph.Get(u, v)) ++v;
    if (v == graph.rows() || CountXor(graph.row(u), graph.row(v)) == 2) continue;
    for (size_t w = 0; w < graph.rows(); ++w) {
      if (w == u || w == v || graph.Get(u, w) == graph.Get(v, w)) continue;
      return graph.Get(u, w) ? OpenPath(v, u, w) : OpenPath(u, v, w);
    }
  }
  return {};
}

}  // namespace regula::internal
