// Partition files: one `vertex part` line for each vertex, under the graph file's own names.
#pragma once

#include <string>

#include <absl/status/statusor.h>

#include <regula/graph/io/read.h>
#include <regula/graph/partition.h>

namespace regula::cli {

// Parts are numbered from 0. With a template they are its rows, and may also go by its names.
absl::StatusOr<Partition> ReadPartition(const std::string& path, const NamedGraph& graph,
                                        const Template* shape);

absl::Status WritePartition(const std::string& path, const VertexNames& names,
                            const Partition& partition);

// Fails now, before the work, if `path` is named and could not be written later.
absl::Status CheckWritable(const std::string& path);

}  // namespace regula::cli
