#pragma once

#include <cstdint>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/random.h>
#include <regula/functions/data/domain.h>

namespace regula::fn::internal {

// `count` independent uniform rows, or every row if there are no more than that. Takes time that
// follows `count` alone. Refuses weighted rows, and a label drawn that is not 0 or 1.
absl::StatusOr<std::vector<uint32_t>> DrawLabelledRows(const Domain& domain, int64_t count,
                                                       RandomStream& random);

// A sample size, rounded up, unless it is too large to mean anything.
absl::StatusOr<int64_t> WholeRows(double rows);

}  // namespace regula::fn::internal
