#include <algorithm>
#include <utility>

#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/placement.h>
#include <regula/graph/internal/vertex_ranges.h>

namespace regula::internal {

absl::Status CheckPlacementSize(uint64_t vertices, int parts) {
  // Embeddings and cut searches take some 200 bytes a vertex, whatever the number of parts.
  constexpr uint64_t kMaxVertices = 50'000'000;
  const uint64_t most = std::min(kMaxVertices, kMaxPlacementCounts / parts);
  if (vertices <= most) return absl::OkStatus();
  return Invalid("a search takes at most ", Commas(most), " vertices",
                 most < kMaxVertices ? Cat(" with ", parts, " parts") : "", ", not ",
                 Commas(vertices), "; fit a sample instead");
}

Placement::Placement(Graph graph, Partition partition)
    : graph_(std::move(graph)),
      partition_(std::move(partition)),
      counts_(PartSizes(partition_)),
      links_(graph_.vertex_count() * stride()) {
  const size_t k = stride();
  // Narrow labels stay in the cache on graphs twice as large.
  const std::vector<uint16_t> label(partition_.part_of.begin(), partition_.part_of.end());
  std::vector<int64_t> ends(k * k);
  for (uint32_t u = 0; u < graph_.vertex_count(); ++u) {
    int32_t* const own = &links_[u * k];
    for (const uint32_t v : graph_.neighbors(u)) ++own[label[v]];
    for (size_t j = 0; j < k; ++j) ends[label[u] * k + j] += own[j];
  }
  for (int i = 0; i < partition_.parts; ++i) {
    for (int j = i; j < partition_.parts; ++j) {
      counts_.AddEdges(i, j, i == j ? ends[i * k + j] / 2 : ends[i * k + j]);
    }
  }
}

void Placement::Move(uint32_t v, int to) {
  PrefetchNeighbors(graph_, v, links_.data(), stride());
  const int from = std::exchange(partition_.part_of[v], to);
  for (int j = 0; j < partition_.parts; ++j) {
    counts_.AddEdges(from, j, -links(v)[j]);
    counts_.AddEdges(to, j, links(v)[j]);
  }
  const size_t k = stride();
  int32_t* const left = links_.data() + from;
  int32_t* const joined = links_.data() + to;
  for (const uint32_t u : graph_.neighbors(v)) {
    --left[u * k];
    ++joined[u * k];
  }
}

REGULA_VECTORIZED void ScoreParts(std::span<const int32_t> links, std::span<const float> weights,
                                  std::span<float> scores) {
  constexpr size_t kWidth = 8;
  using Floats =
      float __attribute__((vector_size(kWidth * sizeof(float)), aligned(alignof(float))));
  const size_t k = links.size();
  size_t i = 0;
  for (; i + kWidth <= k; i += kWidth) {
    Floats sum = {};
    for (size_t j = 0; j < k; ++j) {
      sum += static_cast<float>(links[j]) * *reinterpret_cast<const Floats*>(&weights[j * k + i]);
    }
    *reinterpret_cast<Floats*>(&scores[i]) = sum;
  }
  for (; i < k; ++i) {
    float sum = 0;
    for (size_t j = 0; j < k; ++j) sum += static_cast<float>(links[j]) * weights[j * k + i];
    scores[i] = sum;
  }
}

}  // namespace regula::internal
