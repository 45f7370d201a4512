#pragma once

#include <cstddef>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include <regula/graph/io/internal/graph_file.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// Reads the files open(0) to open(count - 1), joins them by their vertices' names, applies the
// public vertex set, and builds the graph.
absl::StatusOr<NamedGraph> Assemble(size_t count,
                                    absl::FunctionRef<absl::StatusOr<GraphFile>(size_t)> open,
                                    const ReadOptions& options);

}  // namespace regula::internal
