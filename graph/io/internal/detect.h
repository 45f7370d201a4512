// Tells a file's format, by its content first and its suffix second.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// In lower case, without the dot, and before any .gz, .zst, .xz or .bz2.
std::string SuffixOf(std::string_view path);
std::optional<GraphFormat> FormatOfSuffix(std::string_view path);

// Whether every file in this format lists its vertices, or counts them, apart from its edges. Some
// files of KONECT's, of NumPy's and of the store do too.
bool DeclaresVertices(GraphFormat format);

// Fails, with the way out, if `start` is the start of a well-known kind of file that is not text.
absl::Status RefuseOtherBinary(std::string_view start);

// Fails likewise for well-known kinds of text that would be misread as an edge list.
absl::StatusOr<GraphFormat> DetectFormat(const TextStream& text,
                                         std::optional<GraphFormat> by_suffix,
                                         const ReadOptions& options);

}  // namespace regula::internal
