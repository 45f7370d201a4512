// The inside of a GraphSource: one subclass for each kind, and on top of them the three ways in
// which a release reads a graph.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <absl/functional/function_ref.h>

#include <regula/graph/internal/graph_share.h>
#include <regula/graph/io/source.h>

namespace regula::internal {

// Disjoint lists of vertices: each run of `size` is one.
struct Subsamples {
  std::vector<Vertex> vertices = {};
  uint64_t size = 1;

  size_t count() const { return vertices.size() / size; }
  std::span<const Vertex> operator[](size_t i) const {
    return std::span(vertices).subspan(i * size, size);
  }
};

class GraphAccess {
 public:
  virtual ~GraphAccess() = default;

  // As in GraphSource. The defaults go through Stored.
  virtual Provenance provenance() const = 0;
  virtual bool IsComputed() const { return false; }
  virtual absl::StatusOr<uint64_t> VertexCount();
  virtual absl::StatusOr<GraphRef> Oracle();
  virtual absl::StatusOr<NeighborRef> Neighbors();
  virtual absl::StatusOr<std::string> Name(Vertex v);
  virtual absl::StatusOr<const NamedGraph*> Stored() = 0;
  virtual std::optional<GraphSource::StoreUsage> store_usage() const { return std::nullopt; }

  // Call before anything is read for a private result.
  virtual absl::Status ReadPrivately() { return absl::OkStatus(); }
  // Fails, saying what to give, unless the provenance is one under which a result is private.
  virtual absl::Status CheckPrivate() const;
  // What to match labels against. `label_file` is empty if they do not come from one.
  virtual absl::StatusOr<NamedGraph> NamesForLabels(const std::string& label_file);
  // The column of names in a vertex file or a label file, if the reading options give one.
  virtual std::string vertex_column() const { return {}; }
  // Whether just the number of vertices is public, so that their order may depend on the edges. Ask
  // after VertexCount.
  virtual bool HasOnlyCount() const { return false; }
  // Whether MapLists can serve, even after MapMatrices. It is public, and the same on all ranks.
  virtual bool HasLists() const { return true; }

  // The rest are collective, and fail on all ranks or on none.

  // All the edges.
  virtual absl::StatusOr<GraphShare> Share();
  // Each subsample's ballot, cut or padded to `width`. `vote` is given the subsample's number and
  // the subgraph that it induces, with the vertices numbered by their positions in it.
  absl::StatusOr<std::vector<Ballot>> MapMatrices(
      const Subsamples& subsamples, size_t width,
      absl::FunctionRef<Ballot(size_t, const BitMatrix&)> vote, const Progress& progress = {});
  absl::StatusOr<std::vector<Ballot>> MapLists(const Subsamples& subsamples, size_t width,
                                               absl::FunctionRef<Ballot(size_t, const Graph&)> vote,
                                               const Progress& progress = {});

  Collective& ranks() const { return *ranks_; }
  void set_ranks(Collective& ranks) { ranks_ = &ranks; }

  std::function<void(const std::string&)> warn;

 protected:
  // Whether subgraphs are to be sifted from a pass over the edges, and not asked for.
  virtual bool Streams() const { return false; }
  // Passes this rank's edges to `visit`, as consecutive pairs of vertices.
  virtual absl::Status Stream(absl::FunctionRef<void(std::span<const Vertex>)> visit);
  // The subgraph on these vertices, for a source that does not stream.
  virtual absl::StatusOr<Graph> InducedLists(std::span<const Vertex> vertices,
                                             const NeighborRef& lists);

 private:
  Collective* ranks_ = &Collective::Alone();
};

using OpenedAccess = absl::StatusOr<std::unique_ptr<GraphAccess>>;

OpenedAccess OpenFiles(std::span<const std::string> paths, const ReadOptions& options);
OpenedAccess OpenShards(std::span<const std::string> paths, const ReadOptions& options,
                        Collective& ranks);

// Collective. Ranks that number the vertices differently would take one vertex for several, and so
// multiply its influence on a release. An empty path is passed over.
absl::Status CheckSameOnAllRanks(Collective& ranks, std::span<const std::string> paths);

// The edges among `vertices`, by their positions there. It reads each one's whole list.
absl::StatusOr<std::vector<Edge>> EdgesAmong(const NeighborRef& graph,
                                             std::span<const Vertex> vertices);

}  // namespace regula::internal
