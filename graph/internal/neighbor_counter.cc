#include <algorithm>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/internal/neighbor_counter.h>

namespace regula::internal {

PackedCounter::PackedCounter(const BitMatrix& adjacency)
    : adjacency_(adjacency), degrees_(adjacency.rows()) {
  CountAndRows(adjacency, std::vector<uint64_t>(adjacency.words_per_row(), ~uint64_t{0}), degrees_);
}

void PackedCounter::Count(std::span<const int> part_of, int parts,
                          std::span<int32_t> counts) const {
  const size_t q = vertices();
  BitMatrix members(parts, q);
  for (size_t v = 0; v < q; ++v) members.row(part_of[v])[v / 64] |= uint64_t{1} << (v % 64);

  const std::span<int32_t> last = counts.subspan((parts - 1) * q, q);
  std::ranges::copy(degrees_, last.begin());
  for (int b = 0; b + 1 < parts; ++b) {
    const std::span<int32_t> in_part = counts.subspan(b * q, q);
    CountAndRows(adjacency_, members.row(b), in_part);
    for (size_t v = 0; v < q; ++v) last[v] -= in_part[v];
  }
}

PlainCounter::PlainCounter(const BitMatrix& adjacency)
    : vertices_(adjacency.rows()), joined_(vertices_ * vertices_) {
  for (size_t u = 0; u < vertices_; ++u) {
    for (size_t v = 0; v < vertices_; ++v) joined_[u * vertices_ + v] = adjacency.Get(u, v) ? 1 : 0;
  }
}

void PlainCounter::Count(std::span<const int> part_of, int /*parts*/,
                         std::span<int32_t> counts) const {
  std::ranges::fill(counts, 0);
  const size_t q = vertices_;
  for (size_t u = 0; u < q; ++u) {
    for (size_t v = 0; v < q; ++v) counts[part_of[u] * q + v] += joined_[u * q + v];
  }
}

}  // namespace regula::internal
