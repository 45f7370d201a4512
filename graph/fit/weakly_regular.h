#pragma once

#include <cstdint>
#include <optional>

#include <absl/status/statusor.h>

#include <regula/graph/certify/cut_error.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>

namespace regula {

struct WeaklyRegularOptions {
  double cut_error = 0;  // In (0, 1]: a share of n^2. Required.
  int max_parts = 256;   // At most 256.
  std::optional<uint64_t> seed = {};
};

struct WeaklyRegularPartition {
  Partition partition;  // Its parts may have any sizes.
  // `lower` is at most the target. The target is proved only if `upper` is too.
  CutError cut_error;
};

// A Frieze-Kannan partition: few parts, whose densities misjudge no cut by more than `cut_error`.
// The regularity engine adds the worst cuts that it finds, and parts that come out alike are
// merged. FailedPrecondition means that `max_parts` were too few; its message gives the error they
// reached.
absl::StatusOr<WeaklyRegularPartition> FitWeaklyRegular(const Graph& graph,
                                                        const WeaklyRegularOptions& options);

}  // namespace regula
