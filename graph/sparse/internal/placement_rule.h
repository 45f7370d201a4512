// A partition of a sparse graph into equal parts, learnt from a sample of its lists.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <absl/container/flat_hash_map.h>
#include <absl/status/statusor.h>

#include <regula/core/progress.h>
#include <regula/graph/partition.h>
#include <regula/graph/sparse/internal/degree_smoother.h>
#include <regula/graph/sparse/internal/list_sample.h>

namespace regula::internal {

// FitEquipartition divides the rows, joined where they share a column. Then the columns are classed
// by the rows' parts and the rows are placed by the columns' classes, in turn. A row's score in a
// part is the gradient of Explained: its links to each class, times the part's density to it.
class PlacementRule {
 public:
  static absl::StatusOr<PlacementRule> Learn(const ListSample& sample, int parts,
                                             FastRandom& random, const Progress& progress);

  const Partition& rows() const { return rows_; }

  // Reads the vertex's list, unless it is a row.
  absl::StatusOr<int> Place(const NeighborRef& graph, Vertex v) const;

 private:
  explicit PlacementRule(const ListSample& sample)
      : longest_read_(sample.longest_read), expected_degree_(sample.rows) {}

  // Returns the sum of the squares of the links in each cell, which rises with Explained.
  absl::StatusOr<double> Train(const ListSample& sample, double damping, FastRandom& random,
                               const Progress& progress);
  void Score(VertexAndDegree v, std::span<const float> links, std::span<float> scores) const;
  // Returns the share of the rows' links whose rows moved.
  double PlaceRows(const ListSample& sample, std::span<const float> links, Partition& balanced);

  uint64_t longest_read_;
  DegreeSmoother expected_degree_;
  Partition rows_;
  std::vector<float> weights_;  // Part by class.
  std::vector<double> prices_;
  absl::flat_hash_map<Vertex, int> part_of_row_;
  VertexIndex column_of_;
  std::vector<uint8_t> memberships_;
};

}  // namespace regula::internal
