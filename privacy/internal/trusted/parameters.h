// The ranges of the privacy parameters.
#pragma once

#include <string_view>

#include <absl/status/status.h>

#include <regula/core/internal/status.h>
#include <regula/core/rational.h>

namespace regula::internal {

inline absl::Status CheckPositive(std::string_view name, const Rational& value) {
  return value > 0 ? absl::OkStatus() : Invalid(name, " must be above 0, but is ", value);
}

inline absl::Status CheckEpsilonAndDelta(const Rational& epsilon, const Rational& delta) {
  REGULA_RETURN_IF_ERROR(CheckPositive("epsilon", epsilon));
  if (delta >= 0 && delta < 1) return absl::OkStatus();
  return Invalid("delta must be at least 0 and below 1, but is ", delta);
}

}  // namespace regula::internal
