#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <utility>

#include <regula/core/random.h>
#include <regula/core/rational.h>
#include <regula/graph/certify/internal/cell.h>
#include <regula/graph/certify/internal/cell_table.h>

namespace regula::internal {

struct RepairedCell {
  Cell cell;
  uint64_t edits = 0;
  Regularity regularity = Regularity::kRegular;  // kIrregular is a failure.
};

// Adds or removes edges at random until the cell has `edges`. A cell `inside` a part has only the
// pairs below its diagonal.
RepairedCell SetEdgeCount(const Cell& cell, bool inside, uint64_t edges, RandomStream& random);

// Makes cells gamma-regular. Thread-safe.
class CellRepairer {
 public:
  explicit CellRepairer(Rational gamma) : gamma_(std::move(gamma)) {}

  // True only if no regular cell has this shape and this many edges.
  bool Impossible(uint64_t rows, uint64_t columns, uint64_t edges);

  // A regular cell with `edges` edges near the given one: the nearest, if it has up to 16 pairs.
  RepairedCell Repair(const Cell& cell, uint64_t edges, RandomStream& random);

 private:
  const CellTable& TableFor(uint64_t rows, uint64_t columns);

  Rational gamma_;
  std::mutex mutex_;
  std::map<std::pair<uint64_t, uint64_t>, CellTable> tables_;
};

}  // namespace regula::internal
