#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <regula/graph/io/vertex_names.h>

namespace regula::internal {

// Describes two names that a person may take for one: they differ only in the case of ASCII
// letters, or one has combining accents where the other has accented letters. A heuristic for
// tables of the size that people type: past 65,536 names it does not look.
std::optional<std::string> DescribeTwinNames(const VertexNames& names,
                                             std::string_view plural = "vertices");

}  // namespace regula::internal
