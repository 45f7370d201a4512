// Sifts a stream of edges for those that lie inside the subsamples of a sample.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <absl/container/flat_hash_map.h>
#include <absl/status/statusor.h>

#include <regula/core/bit_matrix.h>
#include <regula/graph/graph.h>

namespace regula::internal {

// Finds where a vertex stands in a sample.
class SampleSeats {
 public:
  struct Seat {
    uint32_t subsample;
    uint32_t index;
  };

  // `sample` holds distinct vertices, and each run of `size` of them is a subsample.
  SampleSeats(std::span<const Vertex> sample, uint64_t size);

  // Null if `v` is not in the sample.
  const Seat* Find(Vertex v) const {
    if (!MayHold(v)) return nullptr;
    const auto found = seats_.find(v);
    return found == seats_.end() ? nullptr : &found->second;
  }

  // Takes edges as consecutive pairs. Calls visit(subsample, edge between indices), but not on
  // loops.
  template <typename Visit>
  void ForEachEdgeInside(std::span<const Vertex> ends, Visit visit) const {
    for (size_t i = 0; i + 1 < ends.size(); i += 2) {
      const Seat* a = MayHold(ends[i + 1]) ? Find(ends[i]) : nullptr;
      const Seat* b = a != nullptr ? Find(ends[i + 1]) : nullptr;
      if (b == nullptr || a == b || a->subsample != b->subsample) continue;
      visit(a->subsample, Edge{a->index, b->index});
    }
  }

 private:
  uint64_t FilterBit(Vertex v) const { return v * 0x9E3779B97F4A7C15 >> shift_; }
  bool MayHold(Vertex v) const {
    return (filter_[FilterBit(v) / 64] >> FilterBit(v) % 64 & 1) != 0;
  }

  int shift_;
  // A bit at the hash of each sampled vertex. It turns most others away without a look-up.
  std::vector<uint64_t> filter_;
  absl::flat_hash_map<Vertex, Seat> seats_;
};

// An EdgeOracle over a stream. It is told beforehand which subsamples it will be asked about, and
// keeps only the edges inside them, at one bit a pair.
class StreamedSubsamples {
 public:
  StreamedSubsamples(uint64_t vertex_count, std::span<const Vertex> sample, uint64_t size);

  // Takes edges as consecutive pairs. Loops and repeats do no harm.
  void Add(std::span<const Vertex> ends);

  uint64_t vertex_count() const { return vertex_count_; }

  // Fails unless all of `vertices` lie in one subsample.
  absl::StatusOr<BitMatrix> Induced(std::span<const Vertex> vertices) const;

  // All that was kept. Processes that read different shards combine these with a bitwise or.
  std::span<uint64_t> words() { return words_; }

 private:
  uint64_t BitOf(uint64_t subsample, Edge edge) const;

  uint64_t vertex_count_;
  uint64_t pairs_per_subsample_;
  SampleSeats seats_;
  std::vector<uint64_t> words_;
};

}  // namespace regula::internal
