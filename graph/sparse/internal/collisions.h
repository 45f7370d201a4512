// Whether a graph has more short even cycles than a random one, from about sqrt(n) entries or more.
//
// In a random graph the paths of L edges from one root end anywhere, so two of them meet with a
// chance of 1/n. Structure multiplies that by 1 + (the sum of the eigenvalues to the power 2L),
// where two communities with the share (1 + c)/2 of the edges inside them have the eigenvalue c.
// Uneven degrees multiply it too.
#pragma once

#include <cstdint>

#include <absl/status/statusor.h>

#include <regula/graph/sparse/internal/edge_testers.h>

namespace regula::internal {

struct CollisionPlan {
  int depth = 0;
  double roots = 0;
  double ends = 0;    // For each root.
  double excess = 0;  // Of collisions, as a share, at the contrast that was planned for.

  double entries() const { return roots * ends; }
};

// The cheapest plan that sees an eigenvalue of `contrast`. Its entries are infinite if none does.
CollisionPlan PlanCollisions(const EdgeQuestion& question, double contrast);

// Accepts unless the collisions are nearer to the plan's excess than to none.
absl::StatusOr<Verdict> CountCollisions(const EdgeQuestion& question, const CollisionPlan& plan,
                                        FastRandom& random);

}  // namespace regula::internal
