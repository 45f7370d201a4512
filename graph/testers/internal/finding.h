// Searches for a small subgraph that proves that a graph lacks a property.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include <regula/core/bit_matrix.h>

namespace regula::internal {

struct Finding {
  enum Outcome { kFound, kAbsent, kGaveUp };
  Outcome outcome = kAbsent;
  // What was found, as rows of the graph.
  std::vector<size_t> vertices = {};
  std::vector<std::pair<size_t, size_t>> edges = {};
};

// A cycle of odd length, in order. Never gives up.
Finding FindOddCycle(const BitMatrix& graph);

// Vertices a, b and c with edges ab and bc but not ac. Never gives up.
Finding FindOpenPath(const BitMatrix& graph);

// The two searches below take exponential time at worst, so they give up after about `effort`
// steps. They look among the first few vertices before they look among more: in a shuffled graph
// that is far from the property, the first few suffice.

// Vertices that induce a subgraph with no proper colouring in `colors` colours.
Finding FindUncolorable(const BitMatrix& graph, size_t colors, size_t effort);

// A copy of `pattern`, not necessarily induced: vertices[i] stands for the pattern's vertex i.
Finding FindCopy(const BitMatrix& graph, const BitMatrix& pattern, size_t effort);

// The same, except that a vertex of `graph`, which may have loops, can be used more than once.
Finding FindHomomorphism(const BitMatrix& graph, const BitMatrix& pattern, size_t effort);

// Runs search(prefix) on ever longer prefixes of `vertices`, until one has a find or all are in.
template <typename Search>
Finding SearchPrefixes(size_t vertices, Search search) {
  for (size_t prefix = 16; prefix < vertices; prefix += prefix < 128 ? prefix / 2 : 2 * prefix) {
    Finding finding = search(prefix);
    if (finding.outcome == Finding::kFound) return finding;
  }
  return search(vertices);
}

}  // namespace regula::internal
