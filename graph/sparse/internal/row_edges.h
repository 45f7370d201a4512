// The last step of SampleLists: the edges that join two rows.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <absl/status/status.h>

#include <regula/graph/sparse/internal/list_sample.h>

namespace regula::internal {

// The columns that each row lists.
struct RowLists {
  static constexpr uint32_t kHeldOut = UINT32_MAX;

  std::span<uint32_t> Of(size_t row) {
    return std::span(columns).subspan(ends[row], ends[row + 1] - ends[row]);
  }

  std::vector<uint32_t> ends = {0};
  std::vector<uint32_t> columns;
};

// Fills `held_out` and `kept`, and marks the entries of held-out edges in `lists`. Fails unless
// the rows that were read whole list each other alike.
absl::Status HoldOutRowEdges(double hold_out, uint64_t key, RowLists& lists, ListSample& sample);

}  // namespace regula::internal
