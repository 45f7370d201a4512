// Small questions to a neighbour oracle, which every sublinear algorithm here asks.
#pragma once

#include <cstdint>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/neighbor_oracle.h>

namespace regula::internal {

struct GraphSize {
  double vertices = 0;
  double edges = 0;
  bool counted = false;  // The edges are right to within 1%, and not an estimate from a sample.

  double entries() const { return 2 * edges; }
  double degree() const { return entries() / vertices; }
  double pairs() const { return vertices * (vertices - 1) / 2; }
};

// Takes the oracle's word, or sums the degrees of up to `most_summed` vertices. Above that it
// counts each edge from its end of lower degree, which no hub can bias (Goldreich and Ron, 2008).
absl::StatusOr<GraphSize> MeasureSize(const NeighborRef& graph, uint64_t most_summed,
                                      FastRandom& random);

// Whether `u`, whose degree is given, lists `v`. A sorted list is searched, and any other is read.
absl::StatusOr<bool> Lists(const NeighborRef& graph, Vertex u, uint64_t degree, Vertex v);

absl::Status NotListedBack(Vertex u, Vertex v);
// Given that `u` lists `v`, fails unless `v` lists `u`.
absl::Status CheckListedBack(const NeighborRef& graph, Vertex u, Vertex v);
// Does so for a few random entries, which catches an oracle of a directed graph.
absl::Status SpotCheckSymmetry(const NeighborRef& graph, FastRandom& random);

struct VertexAndDegree {
  Vertex vertex = 0;
  uint64_t degree = 0;

  // By degree, and then by a hash of the vertex, so that the numbering cannot matter.
  friend bool operator<(const VertexAndDegree& a, const VertexAndDegree& b) {
    return a.degree != b.degree ? a.degree < b.degree : Mix64(a.vertex) < Mix64(b.vertex);
  }
};

// The degree above which so few vertices can be that at most `share` of the edges join two of them.
double HeavyDegree(const GraphSize& size, double share);

// Draws the vertices of degree at most `heavy` in proportion to their degrees, from a uniform pool.
// The pool has about `hits` members of any set of them that holds `share` of the edges.
class LightEnds {
 public:
  static absl::StatusOr<LightEnds> Draw(const NeighborRef& graph, const GraphSize& size,
                                        double heavy, double share, double hits,
                                        FastRandom& random);

  bool empty() const { return pool_.empty(); }
  VertexAndDegree Next(FastRandom& random) const;

 private:
  std::vector<VertexAndDegree> pool_;
  std::vector<uint64_t> running_degrees_;
};

// The most entries that one call holds in memory, at about 20 bytes each.
inline constexpr double kMaxSampledEntries = 0x1p26;
// The most queries of a call that does not keep their answers.
inline constexpr double kMaxQueries = 0x1p28;

}  // namespace regula::internal
