#pragma once

#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/io/read.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/status.h>

namespace regula::test {

// Each edge as "a-b" with a before b by bytes, in order, between spaces.
inline std::string EdgesOf(const NamedGraph& named) {
  std::set<std::string> edges;
  for (Vertex u = 0; u < named.graph.vertex_count(); ++u) {
    for (const Vertex v : named.graph.neighbors(u)) {
      if (named.names[u] < named.names[v]) edges.insert(named.names[u] + "-" + named.names[v]);
    }
  }
  std::string text;
  for (const std::string& edge : edges) text += (text.empty() ? "" : " ") + edge;
  return text;
}

inline std::vector<std::string> NamesOf(const VertexNames& names) {
  std::vector<std::string> list;
  for (Vertex v = 0; v < names.size(); ++v) list.push_back(names[v]);
  return list;
}

inline absl::StatusOr<NamedGraph> ReadFrom(std::string_view contents,
                                           const ReadOptions& options = {},
                                           const std::string& name = "input") {
  const TempDir dir;
  return ReadGraph(dir.Write(name, contents), options);
}

// EdgesOf the file, or else the error, so that a failing test shows either.
inline std::string Reading(std::string_view contents, const ReadOptions& options = {},
                           const std::string& name = "input") {
  const absl::StatusOr<NamedGraph> graph = ReadFrom(contents, options, name);
  return graph.ok() ? EdgesOf(*graph) : ErrorOf(graph);
}

// With loops and repeats.
inline std::vector<Edge> RandomEdges(uint32_t vertices, size_t count, uint64_t seed) {
  std::vector<Edge> edges(count);
  for (uint64_t state = internal::Mix64(seed + 1); Edge & edge : edges) {
    const uint64_t bits = internal::Mix64(++state);
    edge = {static_cast<uint32_t>(bits) % vertices, static_cast<uint32_t>(bits >> 32) % vertices};
  }
  return edges;
}

}  // namespace regula::test
