// Partition files: one `vertex part` line for each vertex, under the graph file's own names.
#pragma once

#include <string>

#include <absl/status/statusor.h>

#include <regula/graph/io/read.h>
#include <regula/graph/io/vertex_names.h>
#include <regula/graph/partition.h>
#include <regula/graph/template.h>

namespace regula {

// Parts are numbered from 0, and the highest number in the file is the last part.
absl::StatusOr<Partition> ReadPartition(const std::string& path, const NamedGraph& graph);

// Parts are the template's rows, all by number or all by name.
absl::StatusOr<Partition> ReadPartition(const std::string& path, const NamedGraph& graph,
                                        const Template& shape);

// Writes the file whole or not at all. The path "-" is standard output.
absl::Status WritePartition(const std::string& path, const VertexNames& names,
                            const Partition& partition);

}  // namespace regula
