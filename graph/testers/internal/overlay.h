#pragma once

#include <regula/core/internal/fast_random.h>
#include <regula/graph/testers/internal/block_model.h>
#include <regula/graph/testers/internal/goal.h>

namespace regula::internal {

struct PricedOverlay {
  Overlay overlay;
  double cost = 0;  // Edits, as a share of n^2.
};

// Shares out the classes of `model` among the parts of `goal` so that meeting the goal costs
// little. The vertices of a class are alike to this search, so it cannot fit the noise in a sample.
// It is a heuristic, and stops early at a cost of `good_enough`.
PricedOverlay CheapestOverlay(const BlockModel& model, const Goal& goal, double good_enough,
                              FastRandom& random);

}  // namespace regula::internal
