// Recognises the headers of an edge's two ends.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>

namespace regula::internal {

// Opposites, such as source and target, src_ip and dst_ip, or :START_ID and :END_ID.
std::optional<std::array<size_t, 2>> FindOppositeHeaders(std::span<const std::string> row);

// Two of a kind, such as node1 and node2, or "Gene A" and "Gene B". Vertices are named so too. Past
// the first two columns, the kind must be one that vertices are known to have.
std::optional<std::array<size_t, 2>> FindPairedHeaders(std::span<const std::string> row);

}  // namespace regula::internal
