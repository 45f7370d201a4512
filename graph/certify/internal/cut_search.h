#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// The adjacency matrix less a symmetric k x k table, laid over a partition. Its diagonal is zero.
struct Residual {
  const Graph& graph;
  const Partition& partition;
  std::span<const double> table;

  double expected(int i, int j) const { return table[i * partition.parts + j]; }
};

// A rectangle of the residual, and the sum of its entries.
struct Cut {
  std::vector<bool> in_rows;  // By vertex.
  std::vector<bool> in_columns;
  double sum = 0;
};

// Graphs of up to this many vertices are searched exhaustively.
inline constexpr uint64_t kMaxExactCutVertices = 22;

// A cut whose sum is large in size. Takes time linear in the vertices and edges.
Cut FindCut(const Residual& residual, uint64_t seed);

}  // namespace regula::internal
