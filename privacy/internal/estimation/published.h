// How a density is written in a release.
#pragma once

#include <algorithm>

#include <absl/strings/numbers.h>
#include <absl/strings/str_format.h>

#include <regula/core/rational.h>

namespace regula::internal {

// Clamped to [0, 1] and rounded to five significant digits.
inline Rational PublishedDensity(double density) {
  constexpr double kNegligible = 1e-20;  // Less than one edge in any graph that can be stored.
  double rounded = 0;
  const bool shown = density > kNegligible &&
                     absl::SimpleAtod(absl::StrFormat("%.5g", std::min(density, 1.0)), &rounded);
  return shown ? rounded : 0;
}

}  // namespace regula::internal
