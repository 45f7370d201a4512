#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/fit/internal/search.h>

namespace regula::internal {

absl::Status CheckSearchSize(uint64_t vertices, int parts) {
  // Embeddings and cut searches take some 200 bytes a vertex, whatever the number of parts.
  constexpr uint64_t kMaxVertices = 50'000'000;
  if (parts < 1 || parts > kMaxSearchParts) {
    return Invalid("the number of parts must be from 1 to ", Commas(kMaxSearchParts), ", not ",
                   parts);
  }
  if (vertices < static_cast<uint64_t>(parts)) {
    return Invalid(Counted(vertices, "vertex", "vertices"), " cannot fill ", Counted(parts, "part"),
                   "; use fewer parts");
  }
  if (vertices <= kMaxVertices) return absl::OkStatus();
  return Invalid("a search takes at most ", Commas(kMaxVertices), " vertices, not ",
                 Commas(vertices), "; fit a sample instead");
}

absl::Status CheckSearchEdges(const Graph& graph) {
  if (graph.edge_count() <= WeightedGraph::kMaxEdges) return absl::OkStatus();
  return Invalid("a search takes at most ", Commas(WeightedGraph::kMaxEdges), " edges, not ",
                 Commas(graph.edge_count()), "; fit a sample instead");
}

absl::StatusOr<int> PartLimit(uint64_t vertices, int max_parts, int limit) {
  if (vertices == 0) return Invalid("the graph has no vertices to partition");
  if (max_parts < 1 || max_parts > limit) {
    return Invalid(Option("max_parts", "--max-parts"), " must be from 1 to ", Commas(limit),
                   ", not ", max_parts);
  }
  REGULA_RETURN_IF_ERROR(CheckSearchSize(vertices, 1));
  return static_cast<int>(std::min<uint64_t>(vertices, max_parts));
}

Partition InReadingOrder(const Graph& graph, Partition partition) {
  const BlockCounts counts(graph, partition);
  const int k = partition.parts;
  // Only the cells that have edges are listed, since with many parts most have none.
  std::vector<std::vector<std::pair<int, double>>> rows(k);
  std::vector<double> degree(k);
  for (int i = 0; i < k; ++i) {
    for (int j = 0; j < k; ++j) {
      if (counts.edges(i, j) == 0) continue;
      degree[i] += rows[i].emplace_back(j, counts.density(i, j) * counts.sizes()[j]).second;
    }
  }
  std::vector<int> unplaced(k);
  std::iota(unplaced.begin(), unplaced.end(), 0);
  std::vector<int> position(k);
  std::vector<double> distance(k);
  std::ranges::transform(degree, distance.begin(), std::negate());
  for (int next = 0; next < k; ++next) {
    const int part = std::ranges::min(unplaced, {}, [&](int i) { return distance[i]; });
    position[part] = next;
    std::erase(unplaced, part);
    // The rows' absolute difference, less a constant: |a - b| = a + b - 2 min(a, b).
    distance = degree;
    for (const auto& [j, links] : rows[part]) {
      const double scale = static_cast<double>(counts.sizes()[j]);
      for (const auto& [i, back] : rows[j]) {
        distance[i] -= 2 * std::min(links, back * scale / static_cast<double>(counts.sizes()[i]));
      }
    }
  }
  for (int& part : partition.part_of) part = position[part];
  return partition;
}

}  // namespace regula::internal
