// Tables that could be read as a list of edges, but probably mean something else.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <regula/core/internal/text/layout.h>

namespace regula::internal {

// If `layout` looks like adjacency lists, says so, with the way out.
std::optional<std::string> DescribeLookalike(const Layout& layout);

// LGL has a line "# vertex", and then a line for each neighbour, with or without a weight.
bool LooksLikeLgl(std::string_view head, std::string_view suffix);

// Whether the first column of these rows is 0, 1, 2, ... or 1, 2, 3, ...
bool FirstColumnCounts(std::span<const SampleRow> rows);

// Whether it holds distinct whole numbers, as it does once numbered rows are filtered or sorted.
bool FirstColumnIsKey(std::span<const SampleRow> rows);

// Whether the next two columns look more like the ends of edges than the first two do.
bool EndsFollowFirstColumn(std::span<const SampleRow> rows);

}  // namespace regula::internal
