// Planted templates of many shapes, and how far a table is from one. For tests and benchmarks.
#pragma once

#include <string>
#include <vector>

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

}  // namespace regula::internal
