#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/graph.h>

namespace regula::test {

// `joined` is asked about each pair once, with u < v.
inline Graph GraphWhere(uint32_t vertices, const std::function<bool(uint32_t, uint32_t)>& joined) {
  std::vector<Edge> edges;
  for (uint32_t u = 0; u < vertices; ++u) {
    for (uint32_t v = u + 1; v < vertices; ++v) {
      if (joined(u, v)) edges.push_back({u, v});
    }
  }
  return *Graph::FromEdges(vertices, edges);
}

inline Graph RandomSmallGraph(uint32_t vertices, internal::FastRandom& random) {
  const double density = random.Unit();
  return GraphWhere(vertices, [&](uint32_t, uint32_t) { return random.Unit() < density; });
}

inline Graph TwoTriangles() {
  return GraphWhere(6, [](uint32_t u, uint32_t v) { return u / 3 == v / 3; });
}

// Calls `visit` with each way to give every vertex one of `parts` labels.
inline void ForEachLabelling(size_t vertices, int parts,
                             const std::function<void(const std::vector<int>&)>& visit) {
  std::vector<int> labels(vertices);
  for (size_t carry = 0; carry < vertices;) {
    visit(labels);
    for (carry = 0; carry < vertices && ++labels[carry] == parts; ++carry) labels[carry] = 0;
  }
}

}  // namespace regula::test
