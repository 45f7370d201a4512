// When a first row may be taken for a header.
#pragma once

#include <span>
#include <string>
#include <vector>

#include <regula/core/internal/text/layout.h>
#include <regula/graph/io/internal/edge_dialect.h>
#include <regula/graph/io/internal/vertex_list.h>

namespace regula::internal {

// The proof rests on these three.

// Whether the row, read as an edge, would lack a name or have a reserved one.
bool HasReservedEnd(const std::vector<std::string>& row, const EdgeColumns& columns);

// Whether the row starts V1, V2 or X1, X2 or Var1, Var2.
bool IsDefaultHeaderInR(const std::vector<std::string>& row);

// Whether the two names `first` would be a header above the edge `next`: they are words and it is
// numbers, or they are two of a kind, such as node1 and node2, and it has no name of that kind.
bool StandsApart(std::span<const std::string> first, std::span<const std::string> next);

// These only add doubts, for files that break the lemma's conditions or have a malformed row.

// Whether the row starts with a reserved name, and has headers such as source and target.
bool IsUnmistakableHeader(const std::vector<std::string>& row);

// Whether the first row moves the ends from the first two columns, and has a flaw as a header.
bool IsOddHeader(const Layout& layout, const VertexList* vertices);

// Whether each of the first rows could be two names and a remark, with blanks between them.
// `text` starts at the first.
bool MayAllBeSplitAtBlanks(const Layout& layout, std::string_view text);

}  // namespace regula::internal
