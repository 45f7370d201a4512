#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <absl/container/flat_hash_map.h>
#include <absl/status/statusor.h>

#include <regula/core/bit_matrix.h>
#include <regula/graph/edge_oracle.h>

namespace regula::internal {

// An EdgeOracle over a stream. It is told beforehand which groups it will be asked about, and keeps
// only the edges inside them, at one bit a pair.
//
//   SampledGroups groups(stream.vertex_count(), sample, group_size);
//   REGULA_RETURN_IF_ERROR(stream.Read(path, [&](auto ends) { groups.Add(ends); }));
class SampledGroups {
 public:
  // `sample` holds distinct positions, and each run of `group_size` of them is a group.
  SampledGroups(uint64_t vertex_count, std::span<const Vertex> sample, uint64_t group_size);

  // Takes edges as consecutive pairs of positions. Loops and repeats do no harm.
  void Add(std::span<const Vertex> ends);

  uint64_t vertex_count() const { return vertex_count_; }

  // Fails unless all of `vertices` lie in one group.
  absl::StatusOr<BitMatrix> Induced(std::span<const Vertex> vertices) const;

  // All that was kept. Processes that read different shards combine these with a bitwise or.
  std::span<uint64_t> words() { return words_; }

 private:
  struct Seat {
    uint32_t group;
    uint32_t index;
  };

  uint64_t BitOf(Seat a, Seat b) const;

  uint64_t vertex_count_;
  uint64_t pairs_per_group_;
  // A bit at the hash of each sampled vertex. It turns most edges away without a look-up.
  std::vector<uint64_t> filter_;
  absl::flat_hash_map<Vertex, Seat> seats_;
  std::vector<uint64_t> words_;
};

}  // namespace regula::internal
