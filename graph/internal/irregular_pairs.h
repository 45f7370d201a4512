#pragma once

#include <vector>

#include <regula/core/rational.h>
#include <regula/graph/template.h>

namespace regula::internal {

// Sets `gamma` and `irregular`, from a k x k table of the gamma at which each pair is regular.
// A template may list only gamma k^2 / 2 pairs. If more exceed `gamma`, it is raised to the least
// hundredth at which few enough do, so the result is valid and claims no more than was measured.
void MarkIrregularPairs(const std::vector<std::vector<Rational>>& irregularity,
                        const Rational& gamma, Template& shape);

}  // namespace regula::internal
