// For tests that call a mechanism directly.
#pragma once

#include <cstdint>

#include <regula/privacy/internal/trusted/curator.h>

namespace regula::test {

// A budget that a test will not run out of.
inline internal::Curator SeededCurator(uint64_t seed) {
  return {1'000'000'000, 1'000'000'000, RandomStream::Seeded(seed)};
}

}  // namespace regula::test
