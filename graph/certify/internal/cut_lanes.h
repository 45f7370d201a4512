#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/certify/internal/cut_search.h>

namespace regula::internal {

// Thirty-two searches for a cut that share each pass over the edges, one in each byte of a vector.
// Each lane holds one side of its cut, with fractional memberships.
class CutLanes {
 public:
  static constexpr size_t kLanes = 32;
  struct alignas(kLanes) Memberships : std::array<uint8_t, kLanes> {};
  using PerLane = std::array<float, kLanes>;

  // Odd lanes look for a negative sum.
  static constexpr float Sign(size_t lane) { return lane % 2 == 0 ? 1 : -1; }

  // Starts from random sets.
  CutLanes(const Residual& residual, FastRandom& random);

  // Replaces each side by a reply to it. A vertex's field is what it would add to the cut, and it
  // is wholly in or out once that reaches `softness` times the lane's mean, as of the step before.
  void Step(const PerLane& softness);
  // Moves every lane halfway to the best one of its sign.
  void CrossWithBest();

  std::vector<size_t> LanesFromBest() const;
  std::vector<bool> Side(size_t lane) const;

 private:
  std::vector<PerLane> ExpectedLinks() const;

  const Residual& residual_;
  std::vector<Memberships> side_;
  std::vector<Memberships> other_;
  std::array<double, kLanes> gained_{};
  std::array<double, kLanes> spread_{};
};

}  // namespace regula::internal
