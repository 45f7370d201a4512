// The steps of the `communities` method. Every rank holds the whole graph.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/graph/internal/graph_share.h>
#include <regula/privacy/internal/trusted/curator.h>

namespace regula::internal {

// Lemma 20: the whole graph, with its vertices in a uniform order.
absl::StatusOr<Graph> ShuffleVertices(const GraphShare& share, Curator& curator);

// Lemma 20: CapIndex, with noise of scale 1 / epsilon.
absl::StatusOr<Rational> ReleaseDegreeIndex(const Graph& graph, uint64_t slope,
                                            const Rational& epsilon, Curator& curator);

// Lemma 21. Edges are kept, in order, unless an end already has as many as the last knot. Total j
// sums the parts of the kept degrees that lie between knots j - 1 and j.
std::vector<uint64_t> CappedDegreeTotals(const Graph& graph, std::span<const uint64_t> knots);
absl::StatusOr<std::vector<Rational>> ReleaseDegreeTotals(const Graph& graph,
                                                          std::span<const uint64_t> knots,
                                                          const Rational& epsilon,
                                                          Curator& curator);

// Vertex v is in bucket v modulo their number. Every `chosen` buckets of one batch are a subsample,
// so that subsamples overlap, and one vertex changes many votes but only one bucket.
struct SubsampleDesign {
  static constexpr uint32_t kMostBuckets = 16;

  uint32_t batches = 1;  // From 1 to 2^16.
  uint32_t buckets = 1;  // In a batch.
  uint32_t chosen = 1;

  // One batch's subsamples, as masks of its buckets. Ballots come batch by batch, in this order.
  std::vector<uint32_t> Subsamples() const;
};

// Lemma 22: the subsamples' ballots, which are secret. A vote sees positions, and has its own seed.
absl::StatusOr<std::vector<Ballot>> CastOverlappingVotes(
    const Graph& graph, const SubsampleDesign& design, size_t width,
    absl::FunctionRef<Ballot(uint32_t vertices, std::span<const Edge> edges, uint64_t seed)> vote,
    Curator& curator, const Progress& progress = {});

// Lemma 22: the most, over the sets T of one batch's buckets, of kBucketWorth |T| less the
// penalties of the subsamples inside T. Its sensitivity is kBucketWorth.
inline constexpr int32_t kBucketWorth = 1024;
int64_t BatchScore(const SubsampleDesign& design, std::span<const uint16_t> penalties);

// Lemma 23: y, with probability in proportion to weights[y] exp(epsilon score(y) / 2 kBucketWorth).
// The weights and the function `penalty` must be public.
absl::StatusOr<size_t> DrawConsensus(const SubsampleDesign& design, std::span<const Ballot> ballots,
                                     std::span<const uint32_t> weights,
                                     absl::FunctionRef<uint16_t(size_t y, const Ballot&)> penalty,
                                     const Rational& epsilon, Curator& curator);

}  // namespace regula::internal
