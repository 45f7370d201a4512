#pragma once

#include <regula/privacy/internal/planning/strategy.h>
#include <regula/privacy/release_options.h>

namespace regula::internal {

// What to expect of a strategy, in words and figures.
ReleasePlan Forecast(const Strategy& strategy);

}  // namespace regula::internal
