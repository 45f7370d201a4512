#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/graph/certify/pair_regularity.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>
#include <regula/graph/template.h>

namespace regula {

struct RegularOptions {
  Rational gamma = {};  // In (0, 1]. Required.
  int min_parts = 2;    // One part would be regular for want of any pair.
  int max_parts = 128;  // At most 256.
  std::optional<uint64_t> seed = {};
};

struct RegularPartition {
  Partition partition;  // An equipartition.
  // Its template, with gamma. If `proved`, `irregular` lists every pair not proved regular, and the
  // graph satisfies the template. Otherwise it lists only the pairs that have a witness.
  Template shape;
  bool proved = false;
  std::vector<PairCertificate> pairs;
};

// A Szemeredi partition: an equipartition in which at most gamma k^2 / 2 pairs of parts are not
// gamma-regular. Small partitions are fitted afresh, and larger ones halve each part of an earlier
// one along its witnesses. The lemma's own bound on k is a tower, so a small gamma can well fail:
// FailedPrecondition means that no partition of up to `max_parts` parts was found.
absl::StatusOr<RegularPartition> FitRegular(const Graph& graph, const RegularOptions& options);

}  // namespace regula
