#include <algorithm>
#include <utility>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/blocks/internal/movable_partition.h>
#include <regula/graph/blocks/internal/slices.h>

namespace regula::internal {

MovablePartition::MovablePartition(WeightedGraph graph, Partition partition)
    : graph_(std::move(graph)) {
  Assign(std::move(partition));
}

MovablePartition::MovablePartition(const BitMatrix& adjacency, Partition partition)
    : adjacency_(&adjacency), degrees_(adjacency.rows()) {
  CountAndRows(adjacency, std::vector<uint64_t>(adjacency.words_per_row(), ~uint64_t{0}), degrees_);
  Assign(std::move(partition));
}

void MovablePartition::Assign(Partition partition) {
  if (partition.parts != parts()) scratch_ = Links(partition.parts);
  partition_ = std::move(partition);
  narrow_.assign(partition_.part_of.begin(), partition_.part_of.end());
  adjacency_ != nullptr ? CountSample() : CountLists();
}

// A part is a mask, and a count is the population of a row under it: 256 pairs an instruction. The
// last part's counts are what the others leave of each degree.
void MovablePartition::CountSample() {
  const size_t n = vertices();
  BitMatrix members(parts(), n);
  for (size_t v = 0; v < n; ++v) members.row(narrow_[v])[v / 64] |= uint64_t{1} << (v % 64);
  table_.resize(parts() * n);
  const std::span<int32_t> last = std::span(table_).last(n);
  std::ranges::copy(degrees_, last.begin());
  for (int part = 0; part + 1 < parts(); ++part) {
    const std::span<int32_t> links = std::span(table_).subspan(part * n, n);
    CountAndRows(*adjacency_, members.row(part), links);
    for (size_t v = 0; v < n; ++v) last[v] -= links[v];
  }

  SumTable();
}

void MovablePartition::SumTable() {
  std::vector<uint64_t> sizes(parts());
  std::vector<int64_t> ends(parts());
  for (uint32_t v = 0; v < vertices(); ++v) sizes[narrow_[v]] += graph_.size(v);
  counts_ = BlockCounts(std::move(sizes));
  for (int j = 0; j < parts(); ++j) {
    std::ranges::fill(ends, 0);
    const std::span<const int32_t> links = links_to(j);
    for (size_t v = 0; v < links.size(); ++v) ends[narrow_[v]] += links[v];
    for (int i = 0; i <= j; ++i) counts_.AddEdges(i, j, i == j ? ends[i] / 2 : ends[i]);
  }
  for (uint32_t v = 0; graph_.contracted() && v < vertices(); ++v) {
    counts_.AddEdges(narrow_[v], narrow_[v], graph_.inner(v));
  }
}

void MovablePartition::CountLists() {
  // The table slows every move, so it must save most of the reading.
  constexpr size_t kEntriesPerCount = 3;
  const size_t n = vertices();
  table_.assign(kEntriesPerCount * parts() * n <= graph_.entries() ? parts() * n : 0, 0);
  if (table_.empty()) {
    counts_ = BlockCounts(graph_, partition_);
    return;
  }
  ParallelForSlices(n, [&](size_t first, size_t last) {
    for (uint32_t v = first; v < last; ++v) {
      int32_t* const own = &table_[v];
      graph_.ForEachNeighbor(v, [&](uint32_t u, int32_t edges) { own[narrow_[u] * n] += edges; });
    }
  });
  SumTable();
}

void MovablePartition::Move(const Links& links, int to) {
  const uint32_t v = links.vertex;
  const int from = narrow_[v];
  if (from == to) return;
  partition_.part_of[v] = narrow_[v] = to;
  counts_.Move(links, from, to);
  if (table_.empty()) return;
  int32_t* const left = &table_[from * narrow_.size()];
  int32_t* const joined = &table_[to * narrow_.size()];
  const auto shift = [&](size_t u, int32_t edges = 1) {
    left[u] -= edges;
    joined[u] += edges;
  };
  adjacency_ != nullptr ? ForEachBit(adjacency_->row(v), shift) : graph_.ForEachNeighbor(v, shift);
}

}  // namespace regula::internal
