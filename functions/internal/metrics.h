// How good predictions are: one for each row of a valid domain.

#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <regula/functions/audit.h>
#include <regula/functions/data/domain.h>
#include <regula/functions/internal/dense.h>

namespace regula::fn::internal {

// The chance that a prediction, rounded at 1/2, equals a label drawn from the target.
double AccuracyOf(const Domain& domain, Doubles predictions);

// AuditReport::auc. A row whose target is p counts as p positive rows and 1 - p negative ones.
std::optional<double> AreaUnderCurve(const Domain& domain, Doubles predictions);

// The calibration on the levels between `cuts`.
Calibration CalibrationAt(Doubles cuts, const Domain& domain, Doubles predictions);

// Cuts for at most `bins` levels of about equal mass. Each is the greatest score of a level.
std::vector<double> QuantileCuts(Doubles scores, Doubles masses, size_t bins);

}  // namespace regula::fn::internal
