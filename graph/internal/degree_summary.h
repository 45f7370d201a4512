#pragma once

#include <regula/graph/degree_summary.h>

namespace regula::internal {

using regula::DegreeSummary, regula::SummarizeDegrees;

}  // namespace regula::internal
