// Decides which columns of an edge list hold the ends, and whether its first row is a header.
//
// The columns follow from the options, the first row, and the width that the other rows share. What
// those rows hold can make the choice fail as ambiguous, or decide whether the first row is an
// edge, but never moves the choice to other columns.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/layout.h>
#include <regula/graph/io/internal/vertex_list.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

struct EdgeColumns {
  std::array<size_t, 2> ends = {0, 1};
  std::vector<std::string> header;  // The two columns' headers, if the first row is a header.
  bool header_in_doubt = false;     // The first row was taken for an edge, for want of evidence.
  size_t width = SIZE_MAX;          // A wider row may have a separator inside a name.
  std::vector<std::string> warnings;
};

// `vertices` is the public vertex list, or null.
absl::StatusOr<EdgeColumns> ChooseEdgeColumns(std::string_view name, const Layout& layout,
                                              const ReadOptions& options,
                                              const VertexList* vertices);

}  // namespace regula::internal
