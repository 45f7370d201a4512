// Overlays from which a search can begin. Each uses up every class and keeps the goal's sizes.
#pragma once

#include <cstddef>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/testers/internal/block_model.h>
#include <regula/graph/testers/internal/goal.h>

namespace regula::internal {

// Puts class `first_class` in part `first_part`, and then, again and again, the class with the
// strongest preference given those placed so far in the part that it prefers. The first choice
// breaks the symmetry of tied blocks, and the others follow from it.
Overlay GreedyOverlay(const BlockModel& model, const Goal& goal, size_t first_class,
                      size_t first_part, FastRandom& random);

// Gives every part the same mix of classes, and sizes as even as the goal allows.
Overlay MixedOverlay(const BlockModel& model, const Goal& goal);

// Shares below this are rounding error.
inline constexpr double kNoShare = 1e-9;

}  // namespace regula::internal
