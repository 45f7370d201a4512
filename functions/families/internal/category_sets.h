// Splits of a tree that ask whether a category is in a set. One of them does the work of hundreds
// that ask about a single category.

#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <regula/functions/families/internal/fields.h>

namespace regula::fn::internal {

struct CategorySplit {
  Load inside = 0;
  size_t categories = 0;        // Those that have any mass, in the set or not.
  std::vector<uint32_t> tests;  // Of the categories in the set.
};

// Parts the categories whose mean residual is above that of the `total` from those below. The side
// with less mass is the set, so that an unseen category goes with the majority. `tests` are those
// of one column's categories, and `by_test` has the load on each.
CategorySplit SplitByMean(std::span<const uint32_t> tests, std::span<const Load> by_test,
                          Load total);

}  // namespace regula::fn::internal
