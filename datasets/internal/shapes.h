// Planted templates of many shapes, and measures of how good a table is. For tests and benchmarks.
#pragma once

#include <string>
#include <vector>

#include <regula/graph/internal/block_table.h>
#include <regula/graph/template.h>

namespace regula::internal {

struct NamedShape {
  std::string name;
  Template shape;
};

// Four parts each: communities, a colouring, core and periphery, tied blocks, no structure, ...
std::vector<NamedShape> FourPartShapes();

// Each density uniform among the hundredths from 0.05 to 0.95.
Template RandomShape(int parts, uint64_t seed);

// The mean absolute difference of the k^2 cells, after the best of the k! relabellings.
double MeanCellError(const Template& found, const Template& truth);

// What `found` explains of a graph when it is laid on the partition of `best`, after the best
// relabelling, as a share of what that partition's own densities explain.
double ShareExplained(const Template& found, const BlockTable& best);

}  // namespace regula::internal
