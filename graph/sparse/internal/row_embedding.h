#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/sparse/internal/list_sample.h>

namespace regula::internal {

struct RowPoints {
  std::span<const float> operator[](size_t row) const {
    return std::span(coordinates).subspan(row * width, width);
  }

  size_t width = 0;
  std::vector<float> coordinates;
};

// A point for each row, such that a distance is about the relative difference of two rows'
// densities. The coordinates are at least `directions` leading eigenvectors of TwoHops, each shrunk
// as far as it may be noise, and the logarithm of the expected degree. Held-out edges have no say,
// except through the degrees.
RowPoints EmbedRows(const ListSample& sample, size_t directions, FastRandom& random);

}  // namespace regula::internal
