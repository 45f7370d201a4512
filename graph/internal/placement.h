#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/graph/graph.h>
#include <regula/graph/internal/block_counts.h>
#include <regula/graph/partition.h>

namespace regula::internal {

// Vertices times parts: 4 GiB of counts.
inline constexpr uint64_t kMaxPlacementCounts = uint64_t{1} << 30;
absl::Status CheckPlacementSize(uint64_t vertices, int parts);

// A partition under local search, with the neighbours that each vertex has in each part. Parts keep
// their sizes in counts(), so moves must come in sets that leave every size as it was.
class Placement {
 public:
  Placement(Graph graph, Partition partition);

  const Graph& graph() const { return graph_; }
  const Partition& partition() const { return partition_; }
  const BlockCounts& counts() const { return counts_; }
  std::span<const int32_t> links(uint32_t v) const { return {&links_[v * stride()], stride()}; }

  // Costs the degree of v.
  void Move(uint32_t v, int to);

 private:
  size_t stride() const { return partition_.parts; }

  Graph graph_;
  Partition partition_;
  BlockCounts counts_;
  std::vector<int32_t> links_;
};

// Sets scores[i] to the sum over j of links[j] * weights[j * k + i]. With densities as weights, a
// vertex scores highest in the part whose row of the template is most like its own.
void ScoreParts(std::span<const int32_t> links, std::span<const float> weights,
                std::span<float> scores);

// Calls change(i, j, edges) with the edges that each cell gains when u, in part a, swaps places
// with v, in part b. A cell may also be named with 0. Either may stand for a cluster: `joining`
// edges run between the two, and `inner` is the edges inside v less those inside u.
template <typename Change>
void ForEachSwapChange(std::span<const int32_t> u_links, std::span<const int32_t> v_links, int a,
                       int b, int64_t joining, int64_t inner, const Change& change) {
  const auto more = [&](int j) { return int64_t{v_links[j]} - u_links[j]; };
  for (int j = 0; j < std::ssize(u_links); ++j) {
    const int64_t edges = j == a || j == b ? 0 : more(j);
    change(a, j, edges);
    change(b, j, -edges);
  }
  change(a, a, more(a) - joining + inner);
  change(b, b, -more(b) - joining - inner);
  change(a, b, more(b) - more(a) + 2 * joining);
}

}  // namespace regula::internal
