#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include <regula/core/internal/parallel.h>
#include <regula/graph/graph.h>

namespace regula::internal {

// The ranges depend on the graph alone, so sums kept by range do not depend on the thread count.
inline constexpr uint32_t kVerticesPerRange = 256;

inline size_t RangeCount(const Graph& graph) {
  return (graph.vertex_count() + kVerticesPerRange - 1) / kVerticesPerRange;
}

// Starts to load table[u] for the neighbours u of v, if the table is too large for the cache.
template <typename T>
[[gnu::always_inline]] inline void PrefetchNeighbors(const Graph& graph, uint32_t v, const T* table,
                                                     size_t stride = 1) {
  constexpr size_t kCacheBytes = size_t{4} << 20;
  if (graph.vertex_count() * stride * sizeof(T) <= kCacheBytes) return;
  for (const uint32_t u : graph.neighbors(v)) __builtin_prefetch(table + u * stride);
}

// Calls body(first, last) in parallel for ranges that cover the vertices.
template <typename Body>
void ParallelForVertices(const Graph& graph, const Body& body) {
  ParallelFor(RangeCount(graph), [&](size_t range) {
    const uint64_t first = range * kVerticesPerRange;
    body(first, std::min(first + kVerticesPerRange, graph.vertex_count()));
  });
}

}  // namespace regula::internal
