// Opens the GRAPH argument.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <absl/status/status.h>
#include <absl/status/statusor.h>

#include <regula/cli/graph_flags.h>
#include <regula/graph/edge_oracle.h>
#include <regula/graph/io/read.h>

namespace regula::cli {

// Whether warnings about the reading go to standard error. They depend on the edges, so whatever is
// private must choose kSilent.
enum class ReadWarnings { kPrint, kSilent };

// An opened GRAPH. Opening reads no more than the start of a file. The graph is then taken in one
// of three ways, and what Oracle and Stored return is valid while this object lives.
class GraphSource {
 public:
  static absl::StatusOr<GraphSource> Open(const GraphInput& input, ReadWarnings warnings);
  GraphSource(GraphSource&&) noexcept;
  GraphSource& operator=(GraphSource&&) noexcept;
  ~GraphSource();

  // Fails, saying how to give it, unless --vertices or the input itself states the vertex set.
  absl::Status RequirePublicVertices() const;

  // Whether edges are computed, from a template or from vectors, so that Stored() is quadratic.
  bool IsComputed() const;

  // The number of vertices. Reads the edges only where it has to: never for an edge list with
  // --vertices, a store, a planted graph or vectors.
  absl::StatusOr<uint64_t> VertexCount();

  // For sublinear work. Planted graphs, vectors and stores are not read whole.
  absl::StatusOr<GraphRef> Oracle();

  // The whole graph with its names. Planted graphs and vectors are stored by asking for every pair.
  absl::StatusOr<const NamedGraph*> Stored();

  // An oracle that answers Induced for the groups of this sample only, each run of `group_size`
  // positions being a group. An edge list with --vertices is read once and is not stored, after
  // which neither Oracle nor Stored may be called; any other input gives Oracle().
  absl::StatusOr<GraphRef> OracleForGroups(std::span<const Vertex> sample, uint64_t group_size);

 private:
  struct State;
  explicit GraphSource(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

// Open and Stored in one step, for commands that are not private.
absl::StatusOr<NamedGraph> LoadGraph(const GraphInput& input);

}  // namespace regula::cli
