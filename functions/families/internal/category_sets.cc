#include <array>
#include <utility>

#include <regula/functions/families/internal/category_sets.h>

namespace regula::fn::internal {

CategorySplit SplitByMean(std::span<const uint32_t> tests, std::span<const Load> by_test,
                          Load total) {
  std::array<CategorySplit, 2> sides;
  for (const uint32_t test : tests) {
    const Load load = by_test[test];
    if (MassOf(load) == 0) continue;
    const bool above =
        int64_t{ResidualOf(load)} * MassOf(total) > int64_t{ResidualOf(total)} * MassOf(load);
    CategorySplit& side = sides[above ? 1 : 0];
    side.inside += load;
    side.tests.push_back(test);
  }
  CategorySplit& lighter = sides[MassOf(sides[0].inside) < MassOf(sides[1].inside) ? 0 : 1];
  lighter.categories = sides[0].tests.size() + sides[1].tests.size();
  return std::move(lighter);
}

}  // namespace regula::fn::internal
