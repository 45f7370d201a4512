// Small graphs, and slow but obvious versions of what the partition code computes.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>
#include <regula/tests/support/status.h>

namespace regula::test {

// `joined` is asked once about each pair, the smaller vertex first.
inline Graph GraphWhere(uint32_t n, const std::function<bool(uint32_t, uint32_t)>& joined) {
  std::vector<Edge> edges;
  for (uint32_t v = 0; v < n; ++v) {
    for (uint32_t u = 0; u < v; ++u) {
      if (joined(u, v)) edges.push_back({u, v});
    }
  }
  return Ok(Graph::FromEdges(n, edges));
}

inline Graph CoinFlipGraph(uint32_t n, double density, uint64_t seed) {
  internal::FastRandom random(seed);
  return GraphWhere(n, [&](uint32_t, uint32_t) { return random.Unit() < density; });
}

// Vertex v is in block v % k.
inline Graph BlockGraph(uint32_t n, const std::vector<std::vector<double>>& density,
                        uint64_t seed) {
  internal::FastRandom random(seed);
  const size_t k = density.size();
  return GraphWhere(n,
                    [&](uint32_t u, uint32_t v) { return random.Unit() < density[u % k][v % k]; });
}

inline Partition RoundRobin(uint32_t n, int parts) {
  Partition partition{parts, {}};
  for (uint32_t v = 0; v < n; ++v) partition.part_of.push_back(v % parts);
  return partition;
}

inline std::vector<Vertex> PartMembers(const Partition& partition, int part) {
  std::vector<Vertex> members;
  for (Vertex v = 0; v < partition.part_of.size(); ++v) {
    if (partition.part_of[v] == part) members.push_back(v);
  }
  return members;
}

inline bool HasEqualParts(const Partition& partition) {
  for (int part = 0; part < partition.parts; ++part) {
    const size_t size = PartMembers(partition, part).size();
    const size_t least = partition.part_of.size() / partition.parts;
    if (size != least && size != least + 1) return false;
  }
  return true;
}

inline void ForEachEquipartition(uint32_t n, int parts,
                                 const std::function<void(const Partition&)>& visit) {
  Partition partition{parts, std::vector<int>(n)};
  for (uint32_t digit = 0; digit < n;) {
    if (HasEqualParts(partition)) visit(partition);
    for (digit = 0; digit < n && ++partition.part_of[digit] == parts; ++digit) {
      partition.part_of[digit] = 0;
    }
  }
}

// Straight from the definition: all subsets of both sides, of every admissible size.
inline bool RegularByDefinition(const BitMatrix& cell, const Rational& gamma) {
  const auto a = static_cast<int64_t>(cell.rows());
  const auto b = static_cast<int64_t>(cell.columns());
  const auto total = static_cast<int64_t>(cell.Count());
  const int64_t p = gamma.mpq().get_num().get_si();
  const int64_t q = gamma.mpq().get_den().get_si();
  for (uint32_t rows = 1; rows < 1U << a; ++rows) {
    for (uint32_t columns = 1; columns < 1U << b; ++columns) {
      const int64_t s = std::popcount(rows);
      const int64_t t = std::popcount(columns);
      if (s * q < p * a || t * q < p * b) continue;
      int64_t edges = 0;
      for (int i = 0; i < a; ++i)
        edges += (rows >> i & 1) * std::popcount(cell.row(i)[0] & columns);
      if (std::abs(edges * a * b - total * s * t) * q > p * s * t * a * b) return false;
    }
  }
  return true;
}

// Whether the cells have the template's counts; with `small`, also whether they are regular.
inline bool SatisfiesWith(const Graph& graph, const Partition& partition, const Template& shape,
                          bool small) {
  for (int i = 0; i < shape.parts(); ++i) {
    for (int j = i; j < shape.parts(); ++j) {
      const BitMatrix cell = graph.Between(PartMembers(partition, i), PartMembers(partition, j));
      const uint64_t pairs =
          i == j ? cell.rows() * (cell.rows() - 1) / 2 : cell.rows() * cell.columns();
      if ((shape.density[i][j] * pairs).Floor() != cell.Count() / (i == j ? 2 : 1)) return false;
      const bool excused = i == j || std::ranges::count(shape.irregular, std::pair(i, j)) > 0;
      if (small && shape.gamma && !excused && !RegularByDefinition(cell, *shape.gamma))
        return false;
    }
  }
  return true;
}

}  // namespace regula::test
