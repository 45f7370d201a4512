#pragma once

#include <cstdint>
#include <vector>

#include <regula/core/random.h>

namespace regula::internal {

// min(count, population) distinct numbers below `population`. Every ordered choice is exactly as
// likely as any other, which amplification by subsampling needs. Time and memory follow `count`.
std::vector<uint64_t> SampleDistinct(uint64_t population, uint64_t count, RandomStream& random);

}  // namespace regula::internal
