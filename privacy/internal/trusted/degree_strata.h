// The statistic of the `degree` method: edges totalled between soft strata of degree.
//
// One vertex could push any number of others across a hard threshold. So each vertex is shared
// between the two strata whose knots lie on either side of it, on a logarithmic scale. A vertex of
// degree s then moves by about 1/s of a stratum when it gains an edge, and carries s edges with it.
#pragma once

#include <cstdint>

#include <regula/core/rational.h>
#include <regula/graph/graph.h>
#include <regula/privacy/internal/trusted/cell_sums.h>
#include <regula/privacy/internal/trusted/degree_cap.h>

namespace regula::internal {

// Stratum 0 has its knot at the cap. From there a ladder of integers leads down, each 1/64 less
// than the one above, and every `rungs`-th is a knot. The ladder stands in for the logarithm.
struct Strata {
  int count = 2;   // At least 2.
  int rungs = 64;  // At least 1. The last knot must not be below a thousandth of an edge.

  // The natural logarithm of the ratio between one knot and the next.
  double Spacing() const;
};

// In edges, for neighbouring graphs of which at least one meets the cap.
Rational StrataSensitivity(const DegreeCap& cap, const Strata& strata);

// Two passes over the edges.
CellTotals StrataTotals(const Graph& graph, const DegreeCap& cap, const Strata& strata);

}  // namespace regula::internal
