#include <algorithm>

#include <regula/graph/io/internal/sampled_groups.h>

namespace regula::internal {
namespace {

constexpr int kFilterBits = 21;

uint64_t FilterBitOf(Vertex v) { return v * 0x9E3779B97F4A7C15 >> (64 - kFilterBits); }

}  // namespace

SampledGroups::SampledGroups(uint64_t vertex_count, std::span<const Vertex> sample,
                             uint64_t group_size)
    : vertex_count_(vertex_count),
      pairs_per_group_(group_size * (group_size - 1) / 2),
      filter_((1 << kFilterBits) / 64) {
  if (group_size == 0) return;
  seats_.reserve(sample.size());
  for (size_t i = 0; i < sample.size(); ++i) {
    seats_[sample[i]] = {static_cast<uint32_t>(i / group_size),
                         static_cast<uint32_t>(i % group_size)};
    filter_[FilterBitOf(sample[i]) / 64] |= uint64_t{1} << FilterBitOf(sample[i]) % 64;
  }
  const uint64_t groups = (sample.size() + group_size - 1) / group_size;
  words_.resize((groups * pairs_per_group_ + 63) / 64);
}

uint64_t SampledGroups::BitOf(Seat a, Seat b) const {
  const uint64_t high = std::max(a.index, b.index);
  return a.group * pairs_per_group_ + high * (high - 1) / 2 + std::min(a.index, b.index);
}

void SampledGroups::Add(std::span<const Vertex> ends) {
  const auto passes = [&](Vertex v) { return filter_[FilterBitOf(v) / 64] >> FilterBitOf(v) % 64; };
  for (size_t i = 0; i + 1 < ends.size(); i += 2) {
    if ((passes(ends[i]) & passes(ends[i + 1]) & 1) == 0) continue;
    const auto a = seats_.find(ends[i]);
    if (a == seats_.end()) continue;
    const auto b = seats_.find(ends[i + 1]);
    if (b == seats_.end() || a == b || a->second.group != b->second.group) continue;
    const uint64_t bit = BitOf(a->second, b->second);
    words_[bit / 64] |= uint64_t{1} << (bit % 64);
  }
}

absl::StatusOr<BitMatrix> SampledGroups::Induced(std::span<const Vertex> vertices) const {
  std::vector<Seat> seats;
  for (const Vertex v : vertices) {
    const auto found = seats_.find(v);
    if (found == seats_.end() || (!seats.empty() && found->second.group != seats[0].group)) {
      return absl::FailedPreconditionError(
          "a streamed graph knows only the edges inside the groups that were sampled beforehand");
    }
    seats.push_back(found->second);
  }
  BitMatrix bits(seats.size(), seats.size());
  for (size_t i = 0; i < seats.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      if (seats[i].index == seats[j].index) continue;
      const uint64_t bit = BitOf(seats[i], seats[j]);
      if ((words_[bit / 64] >> (bit % 64) & 1) != 0) bits.SetPair(i, j);
    }
  }
  return bits;
}

}  // namespace regula::internal
