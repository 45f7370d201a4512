// What one row says of its own separator, with no other row to go by.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <regula/graph/io/internal/edge_dialect.h>
#include <regula/graph/io/internal/vertex_list.h>

namespace regula::internal {

// The separators that can be guessed.
inline constexpr std::string_view kUsualSeparators = "\t;,| ";

// Blanks, if they set off two numbers at the start. Otherwise the first tab, comma, semicolon or
// bar that is outside quotes and before any " {", and failing that blanks.
char OwnSeparator(std::string_view line);

// The fields of `line`, which is taken for no comment.
std::vector<std::string> SplitLine(std::string_view line, char separator, const Dialect& dialect);

// Whether the row, read as an edge, joins two listed vertices.
bool EndsAreListed(const std::vector<std::string>& row, const EdgeColumns& columns,
                   const VertexList& vertices, bool bipartite);

// The first separator, of the row's own and then the usual ones, that gives two listed vertices.
std::optional<char> SeparatorOfListedEnds(std::string_view line, const EdgeDialect& dialect,
                                          const VertexList& vertices, bool bipartite);

}  // namespace regula::internal
