// Turns noisy totals between soft strata into densities between equal parts, ordered by degree.
//
// This sees only what has already been released, so it may be a heuristic in floating point, and
// is one. It fits a smooth random-graph model whose own totals, capped and blurred as the real ones
// were, match the noisy ones, and then reads the parts off the model.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace regula::internal {

// The vertex that is `rank`-th by degree has about this degree.
struct DegreeLandmark {
  double rank = 0;
  double degree = 0;
  double relative_error = 0;
};

struct NoisyStrata {
  uint64_t vertices = 0;
  double cap = 0;      // Also the knot of stratum 0.
  double spacing = 0;  // Each knot is e^spacing times the next.
  int strata = 0;
  std::vector<double> totals;                   // In edges, by CellIndex.
  double noise_scale = 0;                       // Of the Laplace noise in each total.
  std::optional<DegreeLandmark> landmark = {};  // What drawing the cap revealed.
};

// Part 0 has the highest degrees.
std::vector<std::vector<double>> DensitiesByDegree(const NoisyStrata& released, int parts);

}  // namespace regula::internal
