// Turns noisy totals of capped degrees into the degrees of all the vertices.
//
// This sees only what has already been released, so it may be a heuristic in floating point.
#pragma once

#include <cstdint>
#include <vector>

namespace regula::internal {

struct NoisyDegrees {
  uint64_t vertices = 0;
  // Rising; the last is the cap. Total j is that of the vertices' degrees in the capped graph, each
  // counted only between knots j - 1 and j, or from 0.
  std::vector<uint64_t> knots = {};
  std::vector<double> totals = {};
  double noise_scale = 0;  // Of the Laplace noise in each total.
  // About `index` vertices have degree slope * index or more.
  double index = 0;
  double slope = 1;
  double index_noise_scale = 0;
};

struct DegreeRun {
  uint64_t vertices = 0;  // At least 1.
  double degree = 0;      // Their mean.
};

// A few hundred runs at most, which hold every vertex. The highest degrees come first.
using DegreeProfile = std::vector<DegreeRun>;

DegreeProfile FitDegreeProfile(const NoisyDegrees& released);

double MeanDegree(const DegreeProfile& profile);
double DegreeVariance(const DegreeProfile& profile);

// Whether the variance is at most twice that of a random graph, where it equals the mean.
bool VariesByChanceAlone(const DegreeProfile& profile);

// The chance that a standard normal variable is above z, and the z that has a given chance.
double NormalTail(double z);
double NormalRank(double tail);

}  // namespace regula::internal
