// What the rows' parts say about the columns.
//
// A column is known only by its few links to the rows, so it is not put in a part. It belongs with
// some probability to each of k equal classes, in which its links to each part are Poisson, and the
// classes are fitted by expectation-maximisation.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/graph/partition.h>
#include <regula/graph/sparse/internal/list_sample.h>

namespace regula::internal {

class ColumnClasses {
 public:
  // At the start, a column is in the class of each part that it links to, in proportion.
  ColumnClasses(const ListSample& sample, const Partition& rows);

  // One step of the fit. Returns, row by row, each row's links to each class. A column's class is
  // there judged without the row's own link, which would otherwise confirm whatever part it is in.
  std::vector<float> Step(const Partition& rows);

  // Part by part, the links to each class, over their mean.
  std::vector<float> RelativeLinks() const;

  // Each column's probabilities in 255ths, scaled down as far as its links were held out. The last
  // is for a vertex that no row lists.
  std::vector<uint8_t> Memberships(const Partition& rows) const;

 private:
  void SetLinks(std::vector<double> links);
  void Posterior(std::span<const uint32_t> linked, float exposure, const Partition& rows,
                 std::span<float> out) const;

  const ListSample& sample_;
  size_t k_;
  std::vector<float> exposures_;  // By column: the share of its links that were not held out.
  double unlisted_ = 0;           // The exposure of all the vertices that are not columns.
  double class_size_ = 0;         // In exposure.
  std::vector<double> links_;     // Part by class.
  std::vector<float> log_rates_;  // The same, for one column.
  std::vector<float> inverse_rates_;
  std::vector<float> total_rates_;  // By class.
  std::vector<float> log_priors_;   // By class. They keep the classes equal.
};

}  // namespace regula::internal
