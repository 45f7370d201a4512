#pragma once

#include <optional>

#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// kMatrix or kEdgeIndex, if the start of `text` is far more like one than like an edge list. Their
// readers then check the shape of the whole file.
std::optional<GraphFormat> FormatOfGrid(const TextStream& text, const ReadOptions& options);

}  // namespace regula::internal
