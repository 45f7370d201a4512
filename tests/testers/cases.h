// Planted graphs that have a property, and planted graphs that are at least 0.03 further from it.
// The tests run each case a few times, and bench/tester_accuracy_bench.cc many times. A comment
// gives each distance as n grows.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/testers/property.h>

namespace regula::test {

inline constexpr double kCaseProximity = 0.03;

struct TesterCase {
  std::string tester;
  std::string graph;
  Property property;
  Template planted;
  bool accept = false;
  double tolerance = 0;
};

inline Template Blocks(int parts, const std::function<double(int, int)>& density) {
  Template shape = {.density = std::vector(parts, std::vector<Rational>(parts))};
  for (int i = 0; i < parts; ++i) {
    for (int j = i; j < parts; ++j) shape.density[i][j] = shape.density[j][i] = density(i, j);
  }
  return shape;
}

inline Template Communities(int parts, double inside, double between) {
  return Blocks(parts, [=](int i, int j) { return i == j ? inside : between; });
}

inline Template Flat(double density) { return Communities(1, density, 0); }

inline Template Ring(int parts, double next, double other) {
  return Blocks(parts,
                [=](int i, int j) { return j - i == 1 || j - i == parts - 1 ? next : other; });
}

// Eight tied blocks of equal degree, with half of the cells at 1/2 + depth and half at 1/2 - depth.
inline Template Checks(double depth) {
  return Blocks(8, [=](int i, int j) {
    return (0b10010011 >> (j - i) & 1) != 0 ? 0.5 + depth : 0.5 - depth;
  });
}

inline Template Sized(Template shape, std::vector<uint64_t> sizes) {
  shape.sizes = std::move(sizes);
  return shape;
}

inline Template WithGamma(Template shape, double gamma) {
  shape.gamma = gamma;
  return shape;
}

inline Template PlantedClique(uint64_t percent, double elsewhere) {
  return Sized(Blocks(2, [=](int, int j) { return j == 0 ? 1 : elsewhere; }),
               {percent, 100 - percent});
}

// The graph of a template whose densities are all 0 or 1.
inline properties::FreeOf FreeOfBlocks(const Template& shape) {
  std::vector<Edge> edges;
  for (uint32_t u = 0; u < shape.density.size(); ++u) {
    for (uint32_t v = 0; v < u; ++v) {
      if (shape.density[u][v] == 1) edges.push_back({u, v});
    }
  }
  return {*Graph::FromEdges(shape.density.size(), edges)};
}

class CaseList {
 public:
  // The cases that follow are for this tester.
  CaseList& For(std::string tester, Property property, double tolerance = 0) {
    next_ = {std::move(tester), "", std::move(property), {}, false, tolerance};
    return *this;
  }
  CaseList& Has(std::string graph, Template planted) {
    return Add(std::move(graph), std::move(planted), true);
  }
  CaseList& Far(std::string graph, Template planted) {
    return Add(std::move(graph), std::move(planted), false);
  }

  const std::vector<TesterCase>& cases() const { return cases_; }

 private:
  CaseList& Add(std::string graph, Template planted, bool accept) {
    TesterCase& added = cases_.emplace_back(next_);
    added.graph = std::move(graph);
    added.planted = std::move(planted);
    added.accept = accept;
    return *this;
  }

  TesterCase next_;
  std::vector<TesterCase> cases_;
};

// A random graph of density p is p / 2k from being k-colourable, and as far from lacking any
// pattern that needs k + 1 colours.
inline void AddOneSidedCases(CaseList& list) {
  list.For("bipartite", properties::Bipartite{})
      .Has("two sides", Sized(Communities(2, 0, 0.5), {1, 3}))
      .Far("random", Flat(0.122))
      .Far("5-cycle of blocks", Ring(5, 0.76, 0))  // One cell: 0.76 / 25.
      .Far("one clique", PlantedClique(35, 0));    // 0.35^2 / 4.
  list.For("colorable:3", properties::Colorable{3})
      .Has("three sides", Communities(3, 0, 0.5))
      .Has("three sides, thin", Communities(3, 0, 0.02))
      .Far("random", Flat(0.183))
      .Far("four sides", Communities(4, 0, 0.49));  // One cell: 0.49 / 16.
  list.For("colorable:8", properties::Colorable{8})
      .Has("eight sides", Communities(8, 0, 0.5))
      .Far("random", Flat(0.49));
  list.For("triangle-free", properties::TriangleFree{})
      .Has("5-cycle of blocks", Ring(5, 1, 0))
      .Far("random", Flat(0.122))
      .Far("three sides", Communities(3, 0, 0.275));  // One cell: 0.275 / 9.
  list.For("free-of", FreeOfBlocks(Communities(4, 0, 1)))
      .Has("K4: three sides", Communities(3, 0, 0.8))
      .Far("K4: random", Flat(0.183));
  list.For("free-of", FreeOfBlocks(Ring(7, 1, 0)))
      .Has("C7: two sides", Communities(2, 0, 0.9))
      .Far("C7: clique beside two sides",
           Blocks(3, [](int i, int j) { return (i == 0 && j == 1) || i == 2 ? 1 : 0; }))
      .Far("C7: random", Flat(0.122));
  list.For("free-of", FreeOfBlocks(Blocks(6, [](int i, int j) { return (i + j) % 2; })))
      .Far("K3,3: random", Flat(0.061));
  list.For("cluster", properties::Cluster{})
      .Has("uneven cliques", Sized(Communities(4, 1, 0), {1, 2, 5, 20}))
      .Far("random", Flat(0.061))
      .Far("linked cliques", Communities(2, 1, 0.122));  // 0.122 / 4.
}

// Moving every density by d takes d / 2.
inline void AddPartitionCases(CaseList& list) {
  list.For("quasirandom", properties::Quasirandom{})
      .Has("random", Flat(0.5))
      .Has("random, thin", Flat(0.08))
      .Far("two communities", Communities(2, 0.561, 0.439))
      .Far("eight tied blocks", Checks(0.061))
      .Far("one clique", PlantedClique(35, 0.5))  // 0.35^2 / 4.
      .Far("sloping degrees",                     // The mean of |x + y - 1| is 1/3.
           Blocks(64, [](int i, int j) { return 0.5 + 0.184 * (i + j - 63) / 64; }))
      .Far("inner products mod 2",
           Blocks(128, [](unsigned i, unsigned j) { return std::popcount(i & j) % 2; }));
  list.For("max-cut:0.2", properties::MaxCut{0.2})
      .Has("random", Flat(0.8))
      .Has("uneven sides", Sized(Communities(2, 0, 1), {277, 723}))
      .Has("noisy sides", Communities(2, 0.6, 0.8))
      .Far("random", Flat(0.678))  // The largest cut has 0.678 / 4.
      .Far("uneven sides", Sized(Communities(2, 0, 1), {216, 784}))
      .Far("noisy sides", Communities(2, 0.3, 0.678));
  list.For("clique:0.5", properties::Clique{0.5})
      .Has("clique in noise", PlantedClique(50, 0.5))
      .Has("clique among decoys",
           Sized(Blocks(3, [](int i, int j) { return i != j   ? 0.1
                                                     : i == 0 ? 1
                                                              : 0.95; }),
                 {2, 1, 1}))
      .Far("random", Flat(0.756))                       // 0.244 * 0.5^2 / 2.
      .Far("smaller clique", PlantedClique(35, 0.52));  // 0.48 (0.5^2 - 0.35^2) / 2.
}

inline void AddTemplateCases(CaseList& list) {
  const Template flat = Communities(2, 0.5, 0.5);
  list.For("template", flat)
      .Has("flat", flat)
      .Far("flat: two cliques", Communities(2, 1, 0))
      .Far("flat: faint communities", Communities(2, 0.561, 0.439));
  list.For("template", Communities(4, 0.6, 0.1))
      .Has("communities", Communities(4, 0.6, 0.1))
      .Far("communities: denser", Communities(4, 0.661, 0.161))
      .Far("communities: fainter", Communities(4, 0.478, 0.141));  // (0.122 + 3 * 0.041) / 8.
  list.For("template", Communities(2, 0, 1))
      .Has("two sides", Communities(2, 0, 1))
      .Far("two sides: uneven", Sized(Communities(2, 0, 1), {532, 468}));  // 0.032 * 0.968.
  list.For("template", Ring(8, 0.8, 0.1))
      .Has("ring of 8", Ring(8, 0.8, 0.1))
      .Far("ring of 8: blurred", Ring(8, 0.739, 0.161));
  list.For("template", Checks(0.061))
      .Has("faint tied blocks", Checks(0.061))
      .Far("faint tied blocks: flat", flat);
  list.For("template", Checks(0.035)).Has("fainter tied blocks", Checks(0.035));
  list.For("template", WithGamma(flat, 0.25))
      .Has("gamma 1/4: communities", Communities(2, 0.74, 0.26))
      .Far("gamma 1/4: two cliques", Communities(2, 1, 0));
  list.For("any template", properties::AnyTemplate{{Communities(2, 0.7, 0.2), Ring(5, 0.6, 0.2)}})
      .Has("the second", Ring(5, 0.6, 0.2))
      .Far("neither", Communities(2, 0.761, 0.261));
  list.For("density ranges",
           properties::DensityRanges{.density = {{{0.6, 1}, {0, 0.2}}, {{0, 0.2}, {0.6, 1}}}})
      .Has("at the limits", Communities(2, 0.6, 0.2))
      .Has("four blocks paired",
           Blocks(4, [](int i, int j) { return i == j           ? 0.9
                                               : i / 2 == j / 2 ? 0.3
                                                                : 0.1; }))
      .Far("too faint", Communities(2, 0.539, 0.261));
}

inline void AddTolerantCases(CaseList& list) {
  list.For("tolerant", properties::Quasirandom{}, 0.05)
      .Has("quasirandom", Communities(2, 0.6, 0.4))
      .Far("quasirandom", Communities(2, 0.661, 0.339));
  list.For("tolerant", properties::Bipartite{}, 0.03)
      .Has("bipartite", Flat(0.12))
      .Far("bipartite", Communities(2, 0.242, 0.7));
  list.For("tolerant", properties::Cluster{}, 0.04)
      .Has("cluster", Communities(5, 0.92, 0.08))
      .Far("cluster", Communities(5, 0.859, 0.141));
  list.For("tolerant", properties::TriangleFree{}, 0.01)
      .Has("triangle-free", Ring(5, 1, 0.033))  // The noise is 0.033 * 0.6 / 2.
      .Far("triangle-free", Flat(0.162));
}

// A template of 2 to 8 parts that no tester was tuned on. The far graphs move every density 0.061
// away from 1/2 or towards it. That keeps the densities in order, so no relabelling can match them
// more cheaply.
inline void AddRandomTemplateCases(CaseList& list, uint64_t seed) {
  internal::FastRandom random(seed);
  const int parts = 2 + static_cast<int>(random.Below(7));
  const double spread = 0.35 * random.Unit();
  const Template narrow =
      Blocks(parts, [&](int, int) { return 0.5 + spread * (2 * random.Unit() - 1); });
  const Template wide = Blocks(parts, [&](int i, int j) {
    const double density = narrow.density[i][j].ToDouble();
    return density + std::copysign(0.061, density - 0.5);
  });
  list.For("random template", narrow).Has("itself", narrow).Far("sharpened", wide);
  list.For("random template", wide).Far("blurred", narrow);
}

// The same list for any seed, but for the random templates at its end.
inline std::vector<TesterCase> TesterCases(uint64_t seed) {
  CaseList list;
  AddOneSidedCases(list);
  AddPartitionCases(list);
  AddTemplateCases(list);
  AddTolerantCases(list);
  AddRandomTemplateCases(list, seed);
  return list.cases();
}

}  // namespace regula::test
