// Graphs, and pairs of neighbouring graphs, for the audits.
#pragma once

#include <cstdint>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/graph.h>
#include <regula/tests/support/status.h>

namespace regula::test {

template <typename Joined>
Graph GraphWhere(uint32_t n, Joined joined) {
  std::vector<Edge> edges;
  for (uint32_t v = 0; v < n; ++v) {
    for (uint32_t u = 0; u < v; ++u) {
      if (joined(u, v)) edges.push_back({u, v});
    }
  }
  return Ok(Graph::FromEdges(n, edges));
}

// The graphs on n vertices are numbered by a bit for each pair u < v.
constexpr uint32_t PairBit(uint32_t u, uint32_t v) { return 1U << (v * (v - 1) / 2 + u); }
constexpr uint32_t GraphCount(uint32_t n) { return PairBit(0, n); }

inline Graph NumberedGraph(uint32_t n, uint32_t number) {
  return GraphWhere(n, [&](uint32_t u, uint32_t v) { return (number & PairBit(u, v)) != 0; });
}

// Calls visit(a, b) on the numbers of all ordered pairs of graphs that differ only at one vertex.
template <typename Visit>
void ForEachNeighbouringPair(uint32_t n, Visit visit) {
  for (uint32_t v = 0; v < n; ++v) {
    uint32_t star = 0;
    for (uint32_t u = 0; u < n; ++u) star |= u == v ? 0 : PairBit(std::min(u, v), std::max(u, v));
    for (uint32_t a = 0; a < GraphCount(n); ++a) {
      for (uint32_t change = star; change != 0; change = (change - 1) & star) visit(a, a ^ change);
    }
  }
}

// Joins u and v with probability chance(u, v).
template <typename Chance>
Graph RandomGraphWhere(uint32_t n, uint64_t seed, Chance chance) {
  internal::FastRandom random(seed);
  return GraphWhere(n, [&](uint32_t u, uint32_t v) { return random.Unit() < chance(u, v); });
}

}  // namespace regula::test
