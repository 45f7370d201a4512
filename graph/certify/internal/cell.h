#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/core/rational.h>
#include <regula/graph/certify.h>
#include <regula/graph/certify/internal/small_cell.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// The edges between two parts: for each vertex of the first, the positions of its neighbours in the
// second, in increasing order.
struct Cell {
  std::vector<std::vector<uint32_t>> rows;
  size_t columns = 0;

  uint64_t EdgeCount() const;
};

// Cuts a graph into the cells of a valid partition. The arguments must outlive it.
class CellReader {
 public:
  CellReader(const Graph& graph, const Partition& partition);

  const std::vector<uint32_t>& members(int part) const { return members_[part]; }
  // The edges of cells (i, i), (i, i + 1), ..., in one pass over part i. An edge is a row and a
  // column, and the first cell has only those below its diagonal.
  std::vector<std::vector<Edge>> EdgesFrom(int i) const;
  // Takes memory in proportion to part i, so make few at a time.
  Cell CellOf(int i, int j, std::span<const Edge> edges) const;

 private:
  const Graph& graph_;
  const Partition& partition_;
  std::vector<std::vector<uint32_t>> members_;
  std::vector<uint32_t> position_;  // Of each vertex within its part.
};

absl::Status CheckGamma(const Rational& gamma);

struct CellVerdict {
  Regularity regularity = Regularity::kRegular;
  Rectangle witness = {};
};

// Tries, from cheapest to dearest: a proof from degrees, a search for a witness, exhaustion if the
// cell is small, and a proof from its largest singular value.
CellVerdict CheckCell(const Cell& cell, const Rational& gamma, FastRandom& random);

}  // namespace regula::internal
