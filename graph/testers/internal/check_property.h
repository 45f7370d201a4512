#pragma once

#include <cstdint>
#include <string_view>

#include <absl/status/status.h>
#include <absl/status/statusor.h>

#include <regula/graph/testers/property.h>

namespace regula::internal {

inline constexpr int kMostColors = 256;
inline constexpr uint64_t kMostPatternVertices = 12;
inline constexpr uint64_t kMostTestedParts = 64;
// Its adjacency matrix takes 200 MB.
inline constexpr uint64_t kLargestTestSample = 40'000;

// ParseProperty, with no check of the limits.
absl::StatusOr<Property> PropertyNamed(std::string_view text);

// Checks the limits that property.h states.
absl::Status CheckProperty(const Property& property);

}  // namespace regula::internal
