#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <regula/graph/io/internal/name_table.h>
#include <regula/graph/io/vertex_names.h>

namespace regula::internal {

struct NameOrder {
  VertexNames names;
  std::vector<uint32_t> positions;  // For each name of the table.
  std::string merged = {};          // A name that became one vertex with a shorter one, if any.
};

// Sorts names, so that a graph does not depend on the order of its lines: strings of digits by
// value, then the rest by bytes. Unless `verbatim`, 007 and 7 become one vertex, with the shorter
// name.
NameOrder OrderNames(const NameTable& table, bool verbatim);

}  // namespace regula::internal
