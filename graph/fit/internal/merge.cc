#include <algorithm>
#include <numeric>
#include <tuple>

#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/fit/internal/merge.h>

namespace regula::internal {

Partition MergeParts(const Graph& graph, Partition partition, int parts) {
  const int k = partition.parts;
  if (k <= parts) return partition;
  const BlockCounts counts(graph, partition);
  const std::vector<double> density = counts.Densities();
  std::vector<double> size(counts.sizes().begin(), counts.sizes().end());
  std::vector<std::vector<double>> cost(k, std::vector<double>(k));
  for (int a = 0; a < k; ++a) {
    for (int b = 0; b < a; ++b) {
      double error = 0;
      for (int j = 0; j < k; ++j) {
        const double gap = density[a * k + j] - density[b * k + j];
        error += size[j] * gap * gap;
      }
      cost[a][b] = cost[b][a] = error * size[a] * size[b] / (size[a] + size[b]);
    }
  }

  std::vector<int> left(k);
  std::iota(left.begin(), left.end(), 0);
  std::vector<int> merged_into = left;
  while (std::ssize(left) > parts) {
    int a = left[0];
    int b = left[1];
    for (auto i = left.begin(); i != left.end(); ++i) {
      for (auto j = i + 1; j != left.end(); ++j) {
        if (cost[*i][*j] < cost[a][b]) std::tie(a, b) = std::pair(*i, *j);
      }
    }
    std::erase(left, b);
    for (const int c : left) {
      if (c == a) continue;
      cost[a][c] = cost[c][a] = ((size[a] + size[c]) * cost[a][c] +
                                 (size[b] + size[c]) * cost[b][c] - size[c] * cost[a][b]) /
                                (size[a] + size[b] + size[c]);
    }
    size[a] += size[b];
    std::ranges::replace(merged_into, b, a);
  }
  for (int& part : merged_into) part = std::ranges::lower_bound(left, part) - left.begin();
  for (int& part : partition.part_of) part = merged_into[part];
  partition.parts = parts;
  return partition;
}

}  // namespace regula::internal
