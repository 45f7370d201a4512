// Puts a graph on the vertex set that the options give. Lemma 26: which vertex a name stands for
// does not depend on the edges.
#pragma once

#include <cstdint>

#include <absl/status/status.h>

#include <regula/graph/io/internal/parsed_graph.h>
#include <regula/graph/io/internal/vertex_list.h>

namespace regula::internal {

// Puts the vertices in the order of the list, which must hold all their names or all their aliases.
absl::Status ApplyVertexList(const VertexList& list, const ReadOptions& options,
                             ParsedGraph& parsed);

// Pads the graph to `count` vertices.
absl::Status ApplyVertexCount(uint64_t count, const ReadOptions& options, ParsedGraph& parsed);

// Drops the vertices that no edge names. Where only a count was given, their names are made up from
// the edges, so they match nothing in another file and must not pass for a public vertex set.
void DropMadeUpNames(ParsedGraph& parsed);

}  // namespace regula::internal
