#include <numeric>
#include <vector>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/internal/four_cycles.h>

namespace regula::internal {

double CentredFourCycles(const BitMatrix& adjacency, std::span<const int> part_of, int a, int b) {
  std::vector<size_t> rows;
  std::vector<size_t> columns;
  for (size_t v = 0; v < part_of.size(); ++v) {
    if (part_of[v] == a) rows.push_back(v);
    if (part_of[v] == b) columns.push_back(v);
  }
  if (rows.size() < 2 || columns.size() < 2) return 0;
  BitMatrix cell(rows.size(), columns.size());
  std::vector<double> degrees;
  for (size_t i = 0; i < rows.size(); ++i) {
    for (size_t j = 0; j < columns.size(); ++j) cell.Set(i, j, adjacency.Get(rows[i], columns[j]));
    degrees.push_back(static_cast<double>(CountOnes(cell.row(i))));
  }
  const auto height = static_cast<double>(rows.size());
  const auto width = static_cast<double>(columns.size());
  const double d = std::accumulate(degrees.begin(), degrees.end(), 0.0) / (height * width);

  // For two rows, the cycles through distinct columns are (sum of products)^2 - sum of their
  // squares, and a product depends only on whether both, one or neither row has the column.
  const double on_both = (1 - d) * (1 - d);
  const double on_one = -d * (1 - d);
  const double on_neither = d * d;
  double cycles = 0;
  std::vector<int32_t> common(rows.size());
  for (size_t i = 0; i < rows.size(); ++i) {
    CountAndRows(cell, cell.row(i), common);
    for (size_t other = 0; other < i; ++other) {
      const double both = common[other];
      const double one = degrees[i] + degrees[other] - 2 * both;
      const double neither = width - both - one;
      const double sum = both * on_both + one * on_one + neither * on_neither;
      cycles += sum * sum - both * on_both * on_both - one * on_one * on_one -
                neither * on_neither * on_neither;
    }
  }
  return 2 * cycles / (height * (height - 1) * width * (width - 1));
}

}  // namespace regula::internal
