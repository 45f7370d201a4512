#pragma once

#include <absl/status/statusor.h>

#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula {

// An equipartition that differs from `partition` in as few vertices as any does. The vertices that
// move are those whose edges fit their new parts best. Takes up to 256 parts.
absl::StatusOr<Partition> Equalize(const Graph& graph, const Partition& partition);

}  // namespace regula
