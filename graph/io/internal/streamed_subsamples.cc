#include <algorithm>
#include <bit>

#include <regula/graph/io/internal/streamed_subsamples.h>

namespace regula::internal {

// With 16 to 32 bits for each vertex, the filter lets through about one stranger in twenty.
SampleSeats::SampleSeats(std::span<const Vertex> sample, uint64_t size)
    : shift_(64 - static_cast<int>(std::bit_width(16 * sample.size() + 63))),
      filter_((uint64_t{1} << (64 - shift_)) / 64) {
  if (size == 0) return;
  seats_.reserve(sample.size());
  for (size_t i = 0; i < sample.size(); ++i) {
    seats_[sample[i]] = {static_cast<uint32_t>(i / size), static_cast<uint32_t>(i % size)};
    filter_[FilterBit(sample[i]) / 64] |= uint64_t{1} << FilterBit(sample[i]) % 64;
  }
}

StreamedSubsamples::StreamedSubsamples(uint64_t vertex_count, std::span<const Vertex> sample,
                                       uint64_t size)
    : vertex_count_(vertex_count),
      pairs_per_subsample_(size * (size - 1) / 2),
      seats_(sample, size) {
  if (size > 0) words_.resize(((sample.size() + size - 1) / size * pairs_per_subsample_ + 63) / 64);
}

uint64_t StreamedSubsamples::BitOf(uint64_t subsample, Edge edge) const {
  const uint64_t high = std::max(edge.u, edge.v);
  return subsample * pairs_per_subsample_ + high * (high - 1) / 2 + std::min(edge.u, edge.v);
}

void StreamedSubsamples::Add(std::span<const Vertex> ends) {
  seats_.ForEachEdgeInside(ends, [&](uint64_t subsample, Edge edge) {
    const uint64_t bit = BitOf(subsample, edge);
    words_[bit / 64] |= uint64_t{1} << (bit % 64);
  });
}

absl::StatusOr<BitMatrix> StreamedSubsamples::Induced(std::span<const Vertex> vertices) const {
  std::vector<SampleSeats::Seat> seats;
  for (const Vertex v : vertices) {
    const SampleSeats::Seat* seat = seats_.Find(v);
    if (seat == nullptr || (!seats.empty() && seat->subsample != seats[0].subsample)) {
      return absl::FailedPreconditionError(
          "a streamed graph knows only the edges inside the subsamples that were drawn beforehand");
    }
    seats.push_back(*seat);
  }
  BitMatrix bits(seats.size(), seats.size());
  for (size_t i = 0; i < seats.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      if (seats[i].index == seats[j].index) continue;
      const uint64_t bit = BitOf(seats[i].subsample, {seats[i].index, seats[j].index});
      if ((words_[bit / 64] >> (bit % 64) & 1) != 0) bits.SetPair(i, j);
    }
  }
  return bits;
}

}  // namespace regula::internal
