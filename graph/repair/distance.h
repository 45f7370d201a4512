#pragma once

#include <cstdint>
#include <optional>

#include <absl/status/statusor.h>

#include <regula/graph/graph.h>
#include <regula/graph/partition.h>
#include <regula/graph/template.h>

namespace regula {

struct DistanceOptions {
  // Fail, naming the largest size that works, unless every partition can be tried.
  bool exact = false;
  // A partition to try besides those that the search finds, with parts in the template's order.
  std::optional<Partition> hint = {};
  std::optional<uint64_t> seed = {};
};

// The fewest pairs to toggle, edge to non-edge or back, after which a graph satisfies a template.
struct Distance {
  // Whether any graph of this size satisfies the template; absent if neither could be proved.
  std::optional<bool> satisfiable;
  // Both are proved. An upper bound is present exactly when `satisfiable` is true.
  uint64_t lower = 0;
  std::optional<uint64_t> upper;
};

// The bounds meet on small graphs: at most 26 vertices for 2 parts, 16 for 3 and 13 for 4, and with
// a gamma at most four a part. Otherwise the upper bound is the cost of a repair, and the lower one
// comes from degrees and cuts. Takes templates of up to 256 parts.
absl::StatusOr<Distance> DistanceToTemplate(const Graph& graph, const Template& shape,
                                            const DistanceOptions& options = {});

}  // namespace regula
