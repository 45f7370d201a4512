// Signs that the ends of the edges lie in other columns than those that were read.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include <regula/graph/io/internal/edge_evidence.h>

namespace regula::internal {

// The two ends are known for every row of the file, and the other columns for its first rows.
struct Evidence {
  const EdgeListGuess& guess;
  std::span<const SampleRow> rows;  // Below the header. Not empty.
  const ParsedGraph& parsed;
};

struct Suspicion {
  bool certain = false;
  std::string message;
  uint64_t line = 0;
};

// The first end's column numbers the rows.
std::optional<Suspicion> FindRowNumbers(const Evidence& evidence);

// A column that was read holds a relation, a date or a key, and a later one holds vertices.
std::optional<Suspicion> FindOtherEnds(const Evidence& evidence);

// Empty if the row is too short.
std::string_view Cell(const SampleRow& row, size_t column);

using ColumnValues = std::set<std::string_view>;
ColumnValues ValuesOf(std::span<const SampleRow> rows, size_t column);

}  // namespace regula::internal
