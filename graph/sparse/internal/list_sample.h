// The lists of a random sample of vertices, split into the entries that may choose a partition and
// the edges that measure it.
//
// The sampled vertices are *rows*, and the vertices in their lists are *columns*. Two rows that
// share columns are alike, so the paths of two edges say which part a row belongs in, even where
// the rows' own subgraph is too sparse to. Edges between two rows are held out, to measure
// densities.
//
// A uniform sample would miss a few hubs that hold many edges. But hubs show up as columns, so they
// are added as rows, in proportion to their degrees, and only a share of each one's list is read.
// Every row and edge carries the inverse of its chance as a weight (Horvitz and Thompson, 1952).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/neighbor_oracle.h>
#include <regula/graph/sparse/internal/probes.h>
#include <regula/graph/sparse/internal/vertex_index.h>

namespace regula::internal {

struct SampledRow {
  Vertex vertex = 0;
  uint64_t degree = 0;
  double weight = 0;   // The vertices that it stands for.
  uint32_t links = 0;  // The entries that were read and not held out.
  uint32_t draw = 0;   // Rows of one draw were sampled together.
};

// An edge between two rows, and the number of the graph's edges that it stands for.
struct SampledEdge {
  uint32_t first = 0;
  uint32_t second = 0;
  double weight = 0;
};

struct ListSample {
  std::span<const uint32_t> RowsOf(size_t column) const {
    return std::span(linked_rows).subspan(offsets[column], offsets[column + 1] - offsets[column]);
  }
  size_t columns() const { return offsets.size() - 1; }

  GraphSize size = {};
  double rate = 0;            // The chance that a vertex is among the uniform rows.
  uint64_t longest_read = 0;  // Of a longer list, this many entries are read.
  std::vector<SampledRow> rows = {};
  size_t uniform_rows = 0;  // These come first, in random order. The rest are hubs.

  VertexIndex column_of = {};  // A column may have no links.
  std::vector<uint32_t> offsets = {0};
  std::vector<uint32_t> linked_rows = {};

  std::vector<SampledEdge> held_out = {};
  std::vector<SampledEdge> kept =
      {};  // The other edges between rows. They are among the links too.
};

struct ListSampleOptions {
  double entries = 0;  // Read no more than this, which is at most kMaxSampledEntries.
  // The largest share of the edges between rows to hold out. Less is held out where a vertex would
  // otherwise lose more than kMostHeldOut of its edges.
  double hold_out = 1;
  // Draw runs of consecutive vertices, whose lists lie together in a file.
  bool in_runs = false;
};

inline constexpr double kMostHeldOut = 0.25;
inline constexpr double kMaxSampledRows = 0x1p21;

// Fails if the oracle does, or if the lists that it reads whole contradict each other.
absl::StatusOr<ListSample> SampleLists(const NeighborRef& graph, const GraphSize& size,
                                       const ListSampleOptions& options, FastRandom& random);

// A list, or `most` of its entries, each as likely as any other and spread over all of it.
absl::Status ReadSpread(const NeighborRef& graph, VertexAndDegree v, uint64_t most,
                        FastRandom& random, std::vector<Vertex>& list);

}  // namespace regula::internal
