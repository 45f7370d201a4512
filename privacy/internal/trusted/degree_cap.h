// Bounds one vertex's influence on a sparse graph, with no public bound on its degree.
//
// Edge uv is given the weight min(1, D/deg u, D/deg v). Rewiring a vertex then moves weights by 2D
// at its own edges, and by about 1 at each other vertex whose degree is D or more. So the cap D is
// released together with a bound on the number of such heavy vertices.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/privacy/internal/trusted/curator.h>

namespace regula::internal {

// The weight of an edge that the cap does not touch.
inline constexpr uint32_t kWholeEdge = uint32_t{1} << 31;

// Public once drawn. Either at most `heavy` vertices have `degree` edges or more, or `degree` is
// n - 1, which caps nothing, and `heavy` is 0.
struct DegreeCap {
  uint64_t vertices = 0;
  uint64_t degree = 0;
  uint64_t heavy = 0;
  uint64_t index = 0;  // The noisy CapIndex that it came from; 0 if none was drawn.

  static DegreeCap None(uint64_t vertices) { return {vertices, vertices - 1, 0}; }

  // Lemma 11: rewiring a vertex moves the weights of the other edges by at most this in all.
  Rational OtherChange() const { return heavy * (1 + Rational(vertices, kWholeEdge)); }
};

// What a method that caps degrees releases.
struct NoisyTotals {
  DegreeCap cap;
  std::vector<Rational> edges;  // By CellIndex.
};

// How a cap is bought. All of it is public.
struct CapPlan {
  uint64_t vertices = 0;
  Rational epsilon = 0;  // This and delta are 0 if no cap is bought.
  Rational delta = 0;
  uint64_t slope = 1;  // From 1 to 2^30. degree = slope * heavy: more keeps more edges.

  // Lemma 10: what is added to the index, so that its noise need seldom be cut off.
  mpz_class Margin() const;
  // Lemma 10: the cap for a value of the released index.
  DegreeCap At(uint64_t index) const;
};

// Lemma 10: the least t >= 1 such that at most t degrees reach slope * t. Its sensitivity is 1.
uint64_t CapIndex(std::span<const uint32_t> degrees, uint64_t slope);

// Lemma 10. Spends the plan's epsilon and delta. The cap holds for these degrees with certainty.
absl::StatusOr<DegreeCap> DrawCap(const CapPlan& plan, std::span<const uint32_t> degrees,
                                  Curator& curator);

// Lemma 11: floor(kWholeEdge min(1, D / degree)) by vertex. An edge weighs the lesser of its ends.
std::vector<uint32_t> CapWeights(std::span<const uint32_t> degrees, const DegreeCap& cap);

}  // namespace regula::internal
