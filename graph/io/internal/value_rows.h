// The rows of a file of labels or parts, before they are matched to a graph.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/io/internal/vertex_list.h>
#include <regula/graph/io/labels.h>

namespace regula::internal {

struct ValueRow {
  uint64_t line = 0;
  std::string name;
  std::string value;
};

struct ValueRows {
  std::vector<ValueRow> rows;  // Without the header.
  std::vector<std::string> warnings = {};
};

// All that may be known of the vertices while the file is split into rows.
struct KnownVertices {
  uint64_t count = 0;
  const VertexList* list = nullptr;  // Null if only the count is public.
  bool verbatim_names = false;
};

absl::StatusOr<ValueRows> ParseValueRows(const std::string& file, const std::string& text,
                                         const LabelOptions& options, const KnownVertices& known);

}  // namespace regula::internal
