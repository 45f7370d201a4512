// Planted graphs that have a property, or are provably at least 0.2 of their edges from it. The
// tests run them small, and the edge_scale benchmark on a million vertices of mean degree 100.
#pragma once

#include <cmath>
#include <string>
#include <vector>

#include <regula/graph/testers/property.h>
#include <regula/tests/sparse/support.h>

namespace regula::test {

inline constexpr double kCaseProximity = 0.2;

struct EdgeScaleCase {
  std::string name;  // The property, whether the graph has it, and the graph.
  Property property;
  Template graph;
  bool has_it = false;
};

// The mean degree must be at least 64, so that a random graph's best bisection is within 0.2 of
// even. Each comment gives the distance, less what luck can take from it.
inline std::vector<EdgeScaleCase> EdgeScaleCases(uint64_t n, double degree) {
  const double luck = 1.53 / std::sqrt(degree);
  const double faint = (1 + kCaseProximity + luck) / 2;  // 0.2 from one density.
  const Template random = RandomGraph(n, degree);
  const Template two = Communities(n, 2, degree, 0.8);
  const Template eight = Communities(n, 8, degree, 0.6);
  const Template bipartite = Communities(n, 2, degree, 0);
  const Template heavy = HeavyTailed(n, degree, 0.5);
  const Template heavy_two = HeavyTailed(n, degree, 0.85);
  const Template heavy_bipartite = HeavyTailed(n, degree, 0);
  // A few hubs, which a uniform sample misses, hold 0.3 of the edges.
  const auto few = static_cast<uint64_t>(degree / 2);
  const Template hubs = ByEdgeShares({few, n - few}, degree, {{0}, {0.3, 0.7}});
  const Template only_hubs = ByEdgeShares({2 * few, n - 2 * few}, degree, {{0}, {1, 0}});
  // A clique holds 0.45 of the edges, and must lose half of them (Mantel). The rest is bipartite.
  const auto clique = static_cast<uint64_t>(std::ceil(std::sqrt(0.45 * degree * n))) + 1;
  const Template core =
      ByEdgeShares({clique, n / 2, n - n / 2 - clique}, degree, {{0.45}, {0, 0}, {0, 0.55, 0}});
  // Five parts in a ring, one of whose five cells must go.
  const Template ring =
      ByEdgeShares(std::vector<uint64_t>(5, n / 5), degree,
                   {{0}, {0.2, 0}, {0, 0.2, 0}, {0, 0, 0.2, 0}, {0.2, 0, 0, 0.2, 0}});
  // Three small parts, completely joined, hold 0.66 of the edges. A third of them must go.
  const auto side = static_cast<uint64_t>(std::ceil(std::sqrt(0.11 * degree * n)));
  const Template tripartite =
      ByEdgeShares({side, side, side, n / 2, n - n / 2 - 3 * side}, degree,
                   {{0}, {0.22, 0}, {0.22, 0.22, 0}, {0, 0, 0, 0}, {0, 0, 0, 0.34, 0}});
  const properties::Quasirandom quasirandom;
  const properties::MaxCut cut = {0.9};  // A best cut of 0.72 is 0.2 from it.
  return {
      {"quasirandom/has/random", quasirandom, random, true},
      {"quasirandom/far/faint", quasirandom, Communities(n, 2, degree, faint)},
      {"quasirandom/far/two_sided", quasirandom, Communities(n, 2, degree, 1 - faint)},
      {"quasirandom/far/eight", quasirandom, eight},
      {"quasirandom/far/heavy", quasirandom, heavy},
      {"quasirandom/far/hubs", quasirandom, hubs},
      {"template/has/two", two, two, true},
      {"template/has/eight", eight, eight, true},
      {"template/has/heavy", heavy_two, heavy_two, true},
      {"template/has/hubs", hubs, hubs, true},
      {"template/far/random", Communities(n, 2, degree, faint), random},
      {"template/far/other_parts", eight, two},
      {"template/far/heavy", heavy_two, heavy},
      {"template/far/hubs", random, hubs},
      {"max_cut/has/planted", cut, Communities(n, 2, degree, 0.09), true},
      {"max_cut/has/heavy", cut, HeavyTailed(n, degree, 0.09), true},
      {"max_cut/has/hubs", cut, only_hubs, true},
      {"max_cut/far/planted", cut, Communities(n, 2, degree, 0.3)},
      {"max_cut/far/heavy", cut, HeavyTailed(n, degree, 0.33)},
      {"triangle_free/has/ring", properties::TriangleFree{}, ring, true},
      {"triangle_free/has/heavy", properties::TriangleFree{}, heavy_bipartite, true},
      {"triangle_free/far/core", properties::TriangleFree{}, core},
      {"triangle_free/far/tripartite", properties::TriangleFree{}, tripartite},
      {"bipartite/has/planted", properties::Bipartite{}, bipartite, true},
      {"bipartite/has/heavy", properties::Bipartite{}, heavy_bipartite, true},
      {"bipartite/far/ring", properties::Bipartite{}, ring},
      {"bipartite/far/heavy", properties::Bipartite{}, HeavyTailed(n, degree, 0.25)},
      {"bipartite/far/core", properties::Bipartite{}, core},
  };
}

}  // namespace regula::test
