// Random graphs whose structure is known.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/graph.h>
#include <regula/tests/support/status.h>

namespace regula::test {

struct Planting {
  uint32_t vertices = 0;  // A multiple of `communities`.
  double degree = 0;
  uint32_t communities = 1;
  // The share of the edges that is put inside a community or, if negative, between two sides.
  double mixing = 0;
  // Above 1, the first vertices have most of the edges.
  double skew = 1;
  uint64_t seed = 1;
};

// Vertex v is in community v modulo their number.
inline Graph PlantCommunities(const Planting& planting) {
  internal::FastRandom random(planting.seed);
  const uint32_t q = planting.communities;
  const uint32_t size = planting.vertices / q;
  const auto end = [&] {
    return static_cast<uint32_t>(size * std::pow(random.Unit(), planting.skew)) * q;
  };
  std::vector<Edge> edges(static_cast<size_t>(planting.vertices * planting.degree / 2));
  for (Edge& edge : edges) {
    const auto first = static_cast<uint32_t>(random.Below(q));
    const auto second = random.Unit() < std::abs(planting.mixing)
                            ? (first + (planting.mixing < 0 ? 1 : 0)) % q
                            : static_cast<uint32_t>(random.Below(q));
    edge = {end() + first, end() + second};
  }
  return Ok(Graph::FromEdges(planting.vertices, edges));
}

}  // namespace regula::test
