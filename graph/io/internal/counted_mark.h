// A format that declares its vertices cannot say that only their number is public, and that their
// order and the names of the isolated ones came from the edges. So a comment says it.
#pragma once

#include <string_view>

namespace regula::internal {

// Stands in a comment, on one of a file's first kCountedMarkLines lines.
inline constexpr std::string_view kCountedMark = "regula: only the number of vertices was given";
inline constexpr int kCountedMarkLines = 3;

}  // namespace regula::internal
