// How far to go along a distinguisher f, once it is known to correlate with the residual.
//
// Both searches see only the ray  w -> E[f (g - clip(u + w f))],  which never increases, and which
// falls no faster than w grows because |f| <= 1. It is minus the derivative of the potential
//
//   Psi(u) = E[(g - h)^2 / 2 + (u - h)(h - g)],  h = clip(u),
//
// which is convex, never negative, and starts at E(g - h0)^2 / 2. The squared error itself would
// not do: it is flat wherever u is clipped.

#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>

namespace regula::regularity {

// The largest t >= 1 with ray(t * step) > step, in O(log t) calls. Needs ray(0) > 2 * step > 0.
// That inequality is all that the paper's proof asks of a step, so t copies count as t legal steps.
template <typename Scalar, std::invocable<const Scalar&> Ray>
int64_t LargestMultiple(const Ray& ray, const Scalar& step) {
  constexpr int64_t kLargest = int64_t{1} << 52;
  const auto pays = [&](int64_t t) { return ray(step * static_cast<Scalar>(t)) > step; };
  int64_t low = 1;
  while (low < kLargest && pays(2 * low)) low *= 2;
  int64_t high = 2 * low;
  while (high - low > 1) {
    const int64_t middle = low + (high - low) / 2;
    (pays(middle) ? low : high) = middle;
  }
  return low;
}

// A weight at which the ray has fallen from `correlation` = ray(0) > 0 to at most `tolerance` times
// that, without crossing zero by more than rounding. Psi then falls by at least correlation^2 / 2.
// Where nothing is clipped the ray is a line, and two calls find its root.
template <typename Scalar, std::invocable<const Scalar&> Ray>
Scalar BestWeight(const Ray& ray, const Scalar& correlation, const Scalar& tolerance) {
  constexpr int kMaxCalls = 64;
  const Scalar zero(0);
  const Scalar rounding = std::floating_point<Scalar> ? correlation / Scalar(1'000'000) : zero;
  Scalar low = zero;
  Scalar at_low = correlation;
  Scalar high = zero;
  Scalar at_high = zero;  // Negative once the root is bracketed.
  Scalar weight = correlation;
  for (int call = 0; call < kMaxCalls; ++call) {
    const Scalar value = ray(weight);
    if (value >= -rounding && value <= tolerance * correlation) return weight;
    if (value < zero) {
      high = weight;
      at_high = value;
    } else {
      const Scalar slope = (at_low - value) / (weight - low);
      low = weight;
      at_low = value;
      if (at_high == zero) {
        // The cap keeps a nearly flat stretch from throwing the secant far past saturation.
        const Scalar cap = std::max<Scalar>(Scalar(4) * low, Scalar(1));
        weight = slope > zero ? std::min<Scalar>(low + value / slope, cap) : cap;
        continue;
      }
    }
    // Secants alone can creep up on a kink from one side, so every third probe bisects.
    const Scalar share = call % 3 == 2 ? Scalar(1) / Scalar(2) : at_low / (at_low - at_high);
    weight = low + share * (high - low);
    if (weight <= low) break;
  }
  return low;
}

}  // namespace regula::regularity
