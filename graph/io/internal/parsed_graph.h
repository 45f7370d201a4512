#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include <regula/core/internal/large_array.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// What a reader makes of one file: its edges as they stand, loops and repeats included.
struct ParsedGraph {
  LargeArray<Edge> edges;
  VertexNames names;
  VertexNames aliases;
  VertexSet vertex_set = VertexSet::kStated;
  ReadReport report;
  bool weighed = false;         // The reader knows weights, and has applied `min_weight`.
  uint64_t zero_weights = 0;    // Not 0 if edges were kept with a weight of 0.
  uint64_t stand_in_loops = 0;  // They keep the ends of light edges in an edge list.
  // The vertices are named by their ids, and might be by labels if one vertex were different.
  bool ids_by_default = false;
  bool renumbered = false;  // As in NamedGraph.
  // An entry's place in a dense matrix says which vertices it joins. With two sides, where they
  // part follows from the matrix's shape as well.
  enum class ByPosition : uint8_t { kNo, kOneSide, kTwoSides };
  ByPosition by_position = ByPosition::kNo;

  // Notes that one vertex's rows could have changed how others were read. The first doubt stays.
  void Doubt(const absl::Status& doubt) {
    if (report.doubt.empty()) report.doubt = std::string(doubt.message());
  }

  // Each end must fit in 32 bits.
  absl::Status AddEdge(uint64_t u, uint64_t v) {
    return edges.Append({static_cast<uint32_t>(u), static_cast<uint32_t>(v)});
  }
  // Leaves out, and counts, an edge below `min_weight`. An error has a cause and no place.
  absl::Status AddEdge(uint64_t u, uint64_t v, std::optional<double> weight,
                       std::optional<double> min_weight);
  // Takes edges as consecutive pairs.
  absl::Status AddEdges(std::span<const uint64_t> ends);

  // Names the vertices by whichever is preferred. Labels are used only if there are any.
  void SetNames(VertexNames ids, VertexNames labels, bool prefer_labels);
};

// Fails if a file holds fewer edges than its header says.
absl::Status CheckNotCutShort(std::string_view name, uint64_t found, uint64_t declared,
                              std::string_view way_out = "correct the header");

// Calls `visit` on pieces of `edges`, in parallel.
void ForEachPiece(std::span<Edge> edges, absl::FunctionRef<void(std::span<Edge>)> visit);

// Moves each vertex v to to[v].
void MoveVertices(ParsedGraph& parsed, const std::vector<uint32_t>& to);

// Replaces each end v by map(v), in parallel.
template <typename Map>
void Relabel(std::span<Edge> edges, const Map& map) {
  ForEachPiece(edges, [&](std::span<Edge> piece) {
    for (Edge& edge : piece) edge = {map(edge.u), map(edge.v)};
  });
}

}  // namespace regula::internal
