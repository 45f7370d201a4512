// Vector arithmetic over all the rows. Sums are taken in a fixed order, so results do not depend on
// the instruction set or the number of threads.

#pragma once

#include <span>
#include <vector>

#include <regula/functions/simulator.h>

namespace regula::fn::internal {

using Doubles = std::span<const double>;

double Total(Doubles values);
double Dot(Doubles a, Doubles b);

// sum += weight * f.
void AddScaled(std::span<double> sum, Doubles f, double weight);

// h = link(sum).
void ApplyLink(Link link, Doubles sum, std::span<double> h);

// The sums that the link takes to these values, or as near to them as it goes.
double SumFor(Link link, double value);
std::vector<double> SumsFor(Link link, Doubles values);

// Moves each value into [floor, 1 - floor].
void KeepWithin(double floor, std::span<double> h);

// residual = mass * (target - h).
void WeighResidual(Doubles mass, Doubles target, Doubles h, std::span<double> residual);

// curvature = mass * h * (1 - h): the second derivative of the log loss by the log odds.
void WeighCurvature(Doubles mass, Doubles h, std::span<double> curvature);

// The sum of weights * f^2.
double WeightedSquares(Doubles weights, Doubles f);

// The sum of mass * f * (target - clip(sum + weight * f)).
double CorrelationAfter(Doubles mass, Doubles target, Doubles sum, Doubles f, double weight);

// The sum of mass * (target - h)^2.
double SquaredError(Doubles mass, Doubles target, Doubles h);

// The sum of mass * -(target ln h + (1 - target) ln(1 - h)). A probability below 1e-15 counts as
// that, as in other libraries, so that the sum is finite.
double LogLoss(Doubles mass, Doubles target, Doubles h);

}  // namespace regula::fn::internal
