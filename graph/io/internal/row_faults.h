// Rows of an edge list that are probably not what they would be read as. Each function returns the
// cause, for a message, or nothing. A fault refuses the file, and so never changes a reading.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <regula/graph/io/internal/edge_dialect.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// A row of more than `usual_width` fields may have a separator inside a name.
std::string FindRowFault(RowKind kind, const Row& row, const EdgeDialect& dialect,
                         size_t usual_width, const ReadOptions& options);

// A line such as "#rust,#zig" would be lost without a word if it were taken for a comment.
std::string FindCommentFault(std::string_view line, const EdgeDialect& dialect,
                             const ReadOptions& options);

}  // namespace regula::internal
