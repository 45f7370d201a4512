// Graph::FromEdges. Placing each edge straight into its two lists misses the cache every time, and
// sorting short lists mispredicts every other branch. So one pass deals the half-edges into buckets
// of consecutive vertices, and each bucket, now small enough for the cache, is sorted by radix. The
// input aside, it needs 8 to 12 bytes an edge, and keeps 8.
#include <algorithm>
#include <bit>
#include <cstring>
#include <numeric>
#include <vector>

#include <regula/core/internal/large_array.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/graph/graph.h>
#include <regula/graph/internal/bucket_sorter.h>
#include <regula/graph/internal/graph_arrays.h>

namespace regula {
namespace {

using internal::LargeArray;
using internal::ParallelFor;

// The i-th of `count` nearly equal pieces.
std::span<const Edge> SliceOf(std::span<const Edge> edges, size_t i, size_t count) {
  const size_t begin = edges.size() * i / count;
  return edges.subspan(begin, edges.size() * (i + 1) / count - begin);
}

size_t SliceCount(std::span<const Edge> edges) {
  return std::min<size_t>(edges.size() / 50'000 + 1, 4 * internal::ThreadCount());
}

// One more than the greatest end.
uint64_t CountListedVertices(std::span<const Edge> edges) {
  std::vector<uint32_t> greatest(SliceCount(edges));
  ParallelFor(greatest.size(), [&](size_t i) {
    uint32_t most = 0;
    for (const Edge edge : SliceOf(edges, i, greatest.size())) {
      most = std::max(most, std::max(edge.u, edge.v));
    }
    greatest[i] = most;
  });
  return edges.empty() ? 0 : std::ranges::max(greatest) + uint64_t{1};
}

struct Lists {
  LargeArray<uint64_t> offsets;
  LargeArray<uint32_t> targets;
};

class ListBuilder {
 public:
  ListBuilder(std::span<const Edge> edges, uint64_t listed)
      : edges_(edges), listed_(listed), vertex_bits_(std::bit_width(listed - 1)) {
    // Few enough buckets to write to at once, and a row within a bucket must fit in 16 bits.
    const int bucket_bits = std::min<int>(std::bit_width(edges.size() >> 14), 10);
    shift_ = std::clamp(vertex_bits_ - bucket_bits, 0, 16);
    buckets_ = ((listed - 1) >> shift_) + 1;
  }

  absl::StatusOr<Lists> Build() && {
    REGULA_RETURN_IF_ERROR(lists_.offsets.Grow(listed_ + 1));
    REGULA_RETURN_IF_ERROR(Deal());
    const std::vector<size_t> kept =
        KeysAreShort() ? SortBuckets<uint32_t>() : SortBuckets<uint64_t>();
    rows_ = {};
    size_t total = 0;
    for (size_t b = 0; b < buckets_; total += kept[b++]) {
      if (total == starts_[b]) continue;
      std::memmove(&lists_.targets[total], &lists_.targets[starts_[b]], kept[b] * sizeof(uint32_t));
    }
    lists_.targets.Truncate(total);
    const std::span<uint64_t> offsets = lists_.offsets.span();
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
    return std::move(lists_);
  }

 private:
  bool KeysAreShort() const { return shift_ + vertex_bits_ <= 32; }

  absl::Status Deal() {
    const size_t slices = SliceCount(edges_);
    std::vector<std::vector<size_t>> next(slices, std::vector<size_t>(buckets_));
    ParallelFor(slices, [&, shift = shift_](size_t s) {
      size_t* const count = next[s].data();
      for (const Edge edge : SliceOf(edges_, s, slices)) {
        if (edge.u == edge.v) continue;
        ++count[edge.u >> shift];
        ++count[edge.v >> shift];
      }
    });
    size_t total = 0;
    for (size_t b = 0; b < buckets_; ++b) {
      starts_.push_back(total);
      for (std::vector<size_t>& slice : next) total += std::exchange(slice[b], total);
    }
    starts_.push_back(total);
    REGULA_RETURN_IF_ERROR(rows_.Grow(KeysAreShort() ? 0 : total));
    REGULA_RETURN_IF_ERROR(lists_.targets.Grow(total));
    ParallelFor(slices, [&](size_t s) {
      const auto place = [shift = shift_, bits = vertex_bits_, cursor = next[s].data(),
                          rows = rows_.data(),
                          targets = lists_.targets.data()](uint32_t from, uint32_t to) {
        const size_t at = cursor[from >> shift]++;
        const uint32_t row = from & ((1U << shift) - 1);
        if (rows != nullptr) rows[at] = row;
        targets[at] = rows != nullptr ? to : row << bits | to;
        // The processor cannot follow this many streams by itself.
        __builtin_prefetch(targets + at + 16, /*rw=*/1);
      };
      for (const Edge edge : SliceOf(edges_, s, slices)) {
        if (edge.u == edge.v) continue;
        place(edge.u, edge.v);
        place(edge.v, edge.u);
      }
    });
    return absl::OkStatus();
  }

  // Returns what each bucket kept, and leaves the degree of v in offsets[v + 1].
  template <typename Key>
  std::vector<size_t> SortBuckets() {
    const size_t threads = internal::ThreadCount();
    const size_t radix_limit =
        std::clamp<size_t>(starts_.back() / (32 * threads), 1 << 20, 1 << 30);
    const size_t tasks = std::min(buckets_, 16 * threads);
    std::vector<size_t> kept(buckets_);
    ParallelFor(tasks, [&](size_t task) {
      internal::BucketSorter<Key> sorter(vertex_bits_, radix_limit);
      for (size_t b = task; b < buckets_; b += tasks) {
        const size_t size = starts_[b + 1] - starts_[b];
        if (size == 0) continue;
        const size_t first = b << shift_;
        kept[b] = sorter.Sort(KeysAreShort() ? nullptr : &rows_[starts_[b]],
                              lists_.targets.span().subspan(starts_[b], size),
                              lists_.offsets.span().subspan(
                                  first + 1, std::min(size_t{1} << shift_, listed_ - first)));
      }
    });
    return kept;
  }

  std::span<const Edge> edges_;
  uint64_t listed_;
  int vertex_bits_;
  int shift_;  // Vertex v is in bucket v >> shift_, and its low bits are its row there.
  size_t buckets_;
  std::vector<size_t> starts_;
  LargeArray<uint16_t> rows_;
  Lists lists_;
};

}  // namespace

absl::StatusOr<Graph> Graph::FromEdges(uint64_t vertex_count, std::span<const Edge> edges) {
  REGULA_RETURN_IF_ERROR(internal::CheckVertexCount(vertex_count));
  const uint64_t listed = CountListedVertices(edges);
  if (listed > vertex_count) {
    return internal::Invalid("an edge ends at vertex ", listed - 1, ", but the graph has ",
                             vertex_count, " vertices, counted from 0");
  }
  const auto lists = std::make_shared<Lists>();
  if (listed > 0) {
    REGULA_ASSIGN_OR_RETURN(*lists, ListBuilder(edges, listed).Build());
  }
  return internal::GraphArrays{vertex_count, lists, lists->offsets.span(), lists->targets.span()}
      .ToGraph();
}

}  // namespace regula
