// The writers of the formats that list each vertex by name, and what all writers share.
#pragma once

#include <string>
#include <string_view>

#include <absl/status/status.h>

#include <regula/graph/io/internal/text_output.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// Calls visit(u, v) for each edge, with u < v, until writing fails.
template <typename Visit>
void ForEachEdge(const Graph& graph, const TextOutput& out, Visit visit) {
  for (Vertex u = 0; u < graph.vertex_count() && out.ok(); ++u) {
    for (const Vertex v : graph.neighbors(u)) {
      if (u < v) visit(u, v);
    }
  }
}

// A line with kCountedMark between `open` and `close`, or nothing if the graph needs none.
std::string CountedComment(const NamedGraph& named, std::string_view open,
                           std::string_view close = "");

// Those that return a status fail at a name that the format cannot hold.
void WritePajek(const NamedGraph& named, TextOutput& out);
void WriteGml(const NamedGraph& named, TextOutput& out);
void WriteNodeLink(const NamedGraph& named, TextOutput& out);
absl::Status WriteGraphMl(const NamedGraph& named, TextOutput& out);
absl::Status WriteGexf(const NamedGraph& named, TextOutput& out);
absl::Status WriteDot(const NamedGraph& named, TextOutput& out);
absl::Status WriteSif(const NamedGraph& named, TextOutput& out);

}  // namespace regula::internal
