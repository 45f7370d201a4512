#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

namespace regula::internal {

inline constexpr int kMostLabels = 256;

// The public parts of the `labels` method. Whole numbers come first, by value, and then other names
// by their bytes, so the order says nothing about the order of the vertices.
struct LabelGroups {
  std::vector<std::string> names;
  std::vector<uint64_t> sizes;
  std::vector<uint8_t> group_of;  // By vertex.

  // The number of pairs of vertices in cell (a, b).
  double Capacity(size_t a, size_t b) const {
    const auto size = static_cast<double>(sizes[a]);
    return a == b ? size * (size - 1) / 2 : size * sizes[b];
  }
};

// `labels` has one entry for each vertex. Fails on an empty label, and on too many different ones.
absl::StatusOr<LabelGroups> GroupByLabel(std::span<const std::string> labels);

}  // namespace regula::internal
