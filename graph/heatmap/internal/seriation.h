#pragma once

#include <vector>

#include <regula/graph/internal/row_matching.h>

namespace regula::internal {

struct Seriation {
  std::vector<int> order;  // The parts, from first to last.
  // Whether neighbours in it are clearly more alike than in the table's own order.
  bool improves = false;
};

// Puts parts with similar rows side by side, and groups of them likewise: nested communities come
// out as nested squares, and two sides as two runs. Takes time and memory linear in the cells.
Seriation Seriate(const SizedTable& table);

}  // namespace regula::internal
