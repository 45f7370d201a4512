#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <regula/graph/sparse/internal/list_sample.h>

namespace regula::internal {

// The rows of a sample as a weighted graph, in which two rows are joined through each column that
// they share. A column's weight falls with its links, so that a hub counts as much as any other.
// No row is joined to itself, which would hide faint structure behind the rows' own values.
class TwoHops {
 public:
  static constexpr size_t kLanes = 8;

  explicit TwoHops(const ListSample& sample);

  // The total weight at each row.
  std::span<const float> strengths() const { return strengths_; }
  float mean_strength() const { return mean_strength_; }

  // For each row, the weighted sum of the values of the rows that it is joined to. A row has
  // `width` values: one, or a multiple of kLanes.
  std::vector<float> Sum(std::span<const float> values, size_t width) const;

 private:
  template <size_t kWidth>
  void AddSums(const float* values, size_t stride, float* sums) const;
  float WeightOf(size_t links) const { return 1 / (static_cast<float>(links) + mean_links_); }

  const ListSample& sample_;
  float mean_links_;
  float mean_strength_ = 0;
  std::vector<float> strengths_;
};

}  // namespace regula::internal
