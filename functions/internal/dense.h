// Vector arithmetic over all the rows. Sums are taken in a fixed order, so results do not depend on
// the instruction set or the number of threads.

#pragma once

#include <span>

namespace regula::fn::internal {

using Doubles = std::span<const double>;

double Dot(Doubles a, Doubles b);

// sum += weight * f.
void AddScaled(std::span<double> sum, Doubles f, double weight);

// h = clip(sum).
void ClipAll(Doubles sum, std::span<double> h);

// residual = mass * (target - h).
void WeighResidual(Doubles mass, Doubles target, Doubles h, std::span<double> residual);

// The sum of mass * f * (target - clip(sum + weight * f)).
double CorrelationAfter(Doubles mass, Doubles target, Doubles sum, Doubles f, double weight);

// The sum of mass * (target - h)^2.
double SquaredError(Doubles mass, Doubles target, Doubles h);

}  // namespace regula::fn::internal
